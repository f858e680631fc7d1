"""The simulated device: a script for MicroPython or CPython, which `_player` starts.

It reads a line of JSON that describes the device and then one for each frame, and answers each
with a line. The answers come from the simulators alone.
"""

import json
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Strip:
    """Has the buffer of MicroPython's `NeoPixel`. `shown` is what its WS2812s took from that."""

    ORDER = (1, 0, 2, 3)
    bpp = 3

    def __init__(self, count: int) -> None:
        self.buf, self.shown, self.bytes = bytearray(3 * count), [0] * 3 * count, 0

    def __len__(self) -> int:
        return len(self.buf) // 3

    def write(self) -> None:
        self.bytes += len(self.buf)
        for at in range(0, len(self.buf), 3):
            green, red, blue = self.buf[at : at + 3]
            self.shown[at : at + 3] = [red, green, blue]


def _find_packages(folders: dict) -> None:
    # A whole site-packages on MicroPython's path could hide its own modules.
    path = sys.path[:]
    for name in folders:
        sys.path[:] = [folders[name]]
        __import__(name)
    sys.path[:] = path


def _wire(simulator: str, places: list) -> "tuple[list, list, list]":
    """The simulated chips, their buses, and the arguments for the board module's `pixels()`."""
    from is31_tools import sim

    if not places:
        return [], [], []
    parts = [getattr(sim, simulator)(**place["options"]) for place in places]
    sims = getattr(parts[0], "chips", parts)
    if "address" not in places[0]["options"]:
        spi = sim.MachineSPI()
        return sims, [spi], [spi] + [spi.attach(part) for part in parts]
    buses = [sim.MachineI2C() for _ in range(1 + max(place["bus"] for place in places))]
    for place, part in zip(places, parts):
        buses[place["bus"]].chips.append(part)
    return sims, buses, buses


def _answer(message: "Any") -> None:
    print(json.dumps(message))
    sys.stdout.flush()


def _main() -> None:
    plan = json.loads(sys.stdin.readline())
    if sys.implementation.name == "micropython":
        _find_packages(plan["folders"])
    import is31
    from is31.lighting import Lighting

    sims, buses, arguments = _wire(plan["simulator"], plan["parts"])
    dots = [(chip, sw, cs) for chip in sims for sw, cs in plan["dots"]]
    strip = _Strip(plan["strip"])
    options = {"strip": strip} if plan["strip"] else {}
    board: dict = {"__name__": "board"}
    exec(plan["module"], board)
    try:
        pixels = board["pixels"](*arguments, gamma=plan["gamma"], **options)
        # At 1000 frames a second every tick draws: the player keeps the time.
        lighting = Lighting(pixels, board["LAYOUT"], fps=1000)
        _answer([sys.implementation.name, sys.implementation.version[:2], is31._viper])
        for line in sys.stdin:
            now, settings, keys = json.loads(line)
            for name in settings:
                if name == "zone":
                    lighting.zone(lighting.leds(), **settings[name])
                else:
                    setattr(lighting, name, settings[name])
            for key in keys:
                lighting.key(*key)
            lighting.tick(now)
            levels = [int(65535 * chip.level(sw, cs) + 0.5) for chip, sw, cs in dots]
            levels += [257 * level for level in strip.shown]
            current = sum(chip.total_current() for chip in sims) + sum(strip.shown) * 20 / 255
            _answer([levels, sum(bus.bytes for bus in buses) + strip.bytes, current])
    except ValueError as error:
        _answer(str(error))


if __name__ == "__main__":
    _main()
