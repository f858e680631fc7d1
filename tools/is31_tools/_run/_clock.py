"""Simulated time, and the `time` and `asyncio` that run on it."""

from __future__ import annotations

import asyncio
import selectors
import time
from collections.abc import Callable
from typing import Any

from .._preview._show import FPS

_STEP = 20e-6  # what a turn of a loop or a look at the clock costs, so that waiting loops end
_TICKS = 1 << 30


class Stop(SystemExit):
    """Ends the program. As a `SystemExit` it passes through `except Exception` and asyncio."""


class Clock:
    """Calls `on_frame` at each 60th of a second, and stops the program once that returns False."""

    def __init__(self, on_frame: Callable[[], bool]) -> None:
        self.now = 0.0
        self.stopped = False
        self._on_frame = on_frame
        self._frames = 0

    def __call__(self) -> float:
        return self.now

    def sleep(self, seconds: float) -> None:
        """Let time pass."""
        end = self.now + max(0, seconds)
        while not self.stopped and end >= (self._frames + 1) / FPS:
            self._frames += 1
            self.now = max(self.now, self._frames / FPS)
            self.stopped = not self._on_frame()
        if self.stopped:
            raise Stop
        self.now = end

    def step(self) -> float:
        """Let a moment pass, and return the time."""
        self.sleep(_STEP)
        return self.now

    def halt(self, *_: object) -> None:
        """End the program, as a reset does."""
        raise Stop


def time_names(clock: Clock, micropython: bool) -> dict[str, Any]:
    """CPython's `time` on the simulated clock, with or without MicroPython's additions."""
    start = time.time()
    names = dict(
        vars(time),
        sleep=clock.sleep,
        monotonic=clock.step,
        monotonic_ns=lambda: int(clock.step() * 1e9),
        time=lambda: start + clock.step(),
        time_ns=lambda: int((start + clock.step()) * 1e9),
    )
    if micropython:
        names.update(
            sleep_ms=lambda ms: clock.sleep(ms / 1e3),
            sleep_us=lambda us: clock.sleep(us / 1e6),
            ticks_ms=lambda: int(clock.step() * 1e3) % _TICKS,
            ticks_us=lambda: int(clock.step() * 1e6) % _TICKS,
            ticks_add=lambda ticks, delta: (ticks + delta) % _TICKS,
            ticks_diff=lambda one, two: (one - two + _TICKS // 2) % _TICKS - _TICKS // 2,
        )
    return names


class Loop(asyncio.SelectorEventLoop):
    """An event loop that waits in simulated time."""

    def __init__(self, clock: Clock) -> None:
        class Selector(selectors.SelectSelector):
            def select(self, timeout: float | None = None) -> list:
                clock.sleep(_STEP + (1 if timeout is None else timeout))
                return []

        super().__init__(Selector())
        self._simulated = clock
        self._failure: Exception | None = None

    def time(self) -> float:
        """The simulated time."""
        return self._simulated.now

    def call_exception_handler(self, context: dict[str, Any]) -> None:
        """A task's error ends the program. That tasks are left over at the end is no error."""
        error = context.get("exception")
        if isinstance(error, Exception) and self.is_running():
            self._failure = error
            self.stop()

    def run_forever(self) -> None:
        """Run until stopped, or until a task fails."""
        super().run_forever()
        if self._failure:
            raise self._failure

    def names(self) -> dict[str, Any]:
        """CPython's `asyncio` on this loop, with MicroPython's additions."""
        return dict(
            vars(asyncio),
            run=self.run_until_complete,
            create_task=self.create_task,
            get_event_loop=lambda: self,
            new_event_loop=lambda: self,
            sleep_ms=lambda ms: asyncio.sleep(ms / 1000),
        )
