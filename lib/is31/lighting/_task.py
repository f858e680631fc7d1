"""A `Lighting` as an `asyncio` task."""

import asyncio

from micropython import const

from is31._clock import ticks_ms

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.lighting import Lighting


async def run(lighting: "Lighting") -> None:
    """Tick for ever, and sleep while there is nothing to do."""
    state, sleep_ms = lighting._state, getattr(asyncio, "sleep_ms", None)
    while True:
        lighting.tick()
        last, _, _, idle, _ = state
        wait = max(0, idle - (ticks_ms() - last & 0x1FFFFFFF))
        await (sleep_ms(wait) if sleep_ms else asyncio.sleep(wait / 1000))
