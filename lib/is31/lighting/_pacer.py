"""The frame loop that can pause: within a budget of time or bytes, for errors, and to sleep."""

import sys

from micropython import const

import is31
from is31._checks import number
from is31._clock import ticks_ms

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Generator, Iterator, Sequence

    from is31._contracts import Chip, Steps
    from is31.lighting import Lighting
    from is31.lighting._canvas import Canvas
    from is31.lighting._indicator import Indicator
    from is31.lighting._power import Power
    from is31.lighting._status import Status
    from is31.lighting._zone import Zone

_TICKS = const(0x1FFFFFFF)
_WAIT = const(1)  # in the Lighting's state
_IDLE = const(3)
_RETRY = const(2000)  # ms before an effect that failed is started again
_PAGE = const(88)  # bytes of a repair that are a step's work on a fast bus
# A stage yields one of these before each step, and _DONE after its last.
_SHORT = const(0)
_LONG = const(1)  # a ms more, where there is no viper
_NEXT_TICK = const(2)
_DONE = const(3)
_SLOW = sys.implementation.name != "cpython"  # then every step without viper is long


class Pacer:
    """Makes each frame in stages. They are endless generators, as a new one would allocate."""

    max_ms: "int | None" = None
    timeout: "float | None" = None
    enabled = True
    """The user's switch."""
    _power: "Power | None" = None
    _max_bytes = _interval = _waited = _elapsed = _patience = 0
    _idle = -1  # ms since the last key; -1 if that came after the last frame

    def __init__(self, lighting: "Lighting") -> None:
        self._lighting, self.sender = lighting, lighting._pixels._sending()
        self.zones: Sequence[Zone] = lighting._zones
        self.marks: Sequence[Indicator | Status] = lighting._marks
        """With `zones`, the layers that are drawn."""
        self.chores: dict[Zone, Steps] = {}
        """Tables of colours that have yet to be filled."""
        self._failure: Exception | None = None
        self._halfway = self._sent = False  # a frame is being made; this tick has sent something

    def configure(self, max_bytes: "int | None", interval: "float | None") -> None:
        """Take the `Lighting`'s keywords."""
        if max_bytes is not None:
            self._max_bytes = is31._integer("max_bytes", max_bytes, 40, 65535)
        if interval is not None:
            self._interval = round(1000 * number("refresh_interval", interval, 0.001, 86400))

    def limit(self, max_ms: "int | None") -> None:
        """Set the time that a tick may take."""
        self.max_ms = None if max_ms is None else is31._integer("max_ms", max_ms, 1, 1000)

    def time_out(self, seconds: "float | None") -> None:
        """Set the time without a key before going dark."""
        if seconds is not None:
            number("timeout", seconds, 0.001, 86400)
        self.timeout, self._patience = seconds, round(1000 * (seconds or 0))
        self.stir()

    def power(self) -> "Power":
        """What keeps the chips in line with the reasons to rest. It loads with the first."""
        if not self._power:
            self._power = is31.lighting._power.Power(self._lighting, self)
        return self._power

    def stir(self) -> None:
        """Note activity."""
        self._idle = -1
        if self._power:
            self._power.stir()

    def ignores(self, error: Exception) -> bool:
        """Note an error, and return whether it is only counted."""
        lighting = self._lighting
        lighting.last_error = error
        if lighting.ignore_errors or (
            isinstance(error, OSError) and lighting._pixels.ignore_errors
        ):
            lighting.errors += 1
            return True
        return False

    def report(self) -> bool:
        """Raise the error that a stage has kept, unless it is ignored; return if there was none."""
        failure = self._failure or self.sender.failure
        if failure:
            self._failure = self.sender.failure = None
            if not self.ignores(failure):
                raise failure
        return not failure

    def restart(self) -> "Generator[bool, int, None]":
        """A new loop. A frame that was half made is made again."""
        if self._halfway:
            self._lighting._pixels._expire()
            self.hurry()
            for zone in self._lighting._zones:
                if zone._canvas._keys:
                    zone._canvas._keys._ahead = 0
        return self._loop()

    def hurry(self) -> None:
        """Make the next frame due."""
        state = self._lighting._state
        state[_IDLE] = state[_WAIT] = min(0, state[_WAIT])

    def _loop(self) -> "Generator[bool, int, None]":
        state, prepare, send = self._lighting._state, self._prepare(), self._send()
        frame, between, resting = (prepare, self._draw(), self._pack(), send), (prepare,), (send,)
        stages: tuple[Iterator[int], ...] = ()
        at, worked = 0, False
        try:
            while True:
                elapsed = yield worked
                began, fresh, self._sent = ticks_ms(), at == len(stages), False
                if fresh:
                    at, stages, state[_IDLE] = 0, between, state[_WAIT]
                    if elapsed >= state[_WAIT]:
                        stages = frame if self._begin(elapsed) else resting
                worked = stages is frame
                while at < len(stages):
                    step = next(stages[at])
                    if step == _DONE:
                        at += 1
                    elif step == _NEXT_TICK or not (fresh or self._fits(began, step)):
                        state[_IDLE] = 0
                        if self._halfway:
                            self.sender.draft = bytes(self._lighting._pixels._colors)
                        break
                    else:
                        fresh = False
                else:
                    worked = self.report() and worked
        except GeneratorExit:
            raise
        except BaseException:
            self._lighting._begin()  # an error ends a generator, so the next tick needs a new one
            raise

    def _fits(self, began: int, step: int) -> bool:
        # The clock may be a ms behind, and without viper a step takes one or two.
        if not self.max_ms:
            return True
        left = self.max_ms - (1 if is31._viper else 2 + (step | _SLOW))
        return left > 0 and ticks_ms() - began & _TICKS < left

    def _begin(self, elapsed: int) -> bool:
        # Moves the clocks on, and returns whether there is a frame to draw.
        elapsed = self._lighting._schedule(elapsed)
        self.sender.rest(elapsed)
        if self._idle < 0:
            self._idle = 0
        elif self._patience and not (self._power and self._power._paused):
            self._idle += elapsed
            if self._idle >= self._patience:
                self.power().time_out()
        self._elapsed = self._power.advance(elapsed) if self._power else elapsed
        if self._elapsed >= 0 < self._interval:
            self._waited += elapsed
            if self._waited >= self._interval:
                self._waited = 0
                for chip in self._lighting._pixels._chips:
                    chip._stale = True
        return self._elapsed >= 0

    def _prepare(self) -> "Iterator[int]":
        # Fills new tables of colours, and works out the waves of the keys that were noted.
        while True:
            while self.chores:
                zone = next(iter(self.chores))
                steps = self.chores[zone]
                for _ in steps:
                    yield _SHORT
                if self.chores[zone] is steps:
                    del self.chores[zone]
            for zone in self._lighting._zones:
                keys = zone._canvas._keys
                while keys and keys._waiting():
                    yield _SHORT
                    try:
                        for _ in keys._next():
                            yield _SHORT
                        keys._launch()
                    except Exception as error:
                        self._fail(zone._canvas, error)
                        break
            yield _DONE

    def _draw(self) -> "Iterator[int]":
        lighting = self._lighting
        while True:
            self._halfway, whole = True, True
            for zone in self.zones:
                canvas = zone._canvas
                if canvas._rest > 0:
                    canvas._rest -= self._elapsed
                    canvas.paint(None, 0, 0)
                    continue
                try:
                    frames, keys = canvas._advance(self._elapsed), canvas._keys
                    if self.max_ms and keys and keys._ahead:
                        # update() would do this in one piece.
                        yield _SHORT
                        for _ in keys._spread():
                            yield _SHORT
                        keys._ahead = 2
                    yield _LONG
                    # If it had paused in a frame that was dropped, it only finishes that one.
                    whole &= not canvas._paused
                    for pause in frames:
                        canvas._paused = pause is ...
                        if not canvas._paused:
                            break
                        yield _LONG
                    else:
                        is31.lighting._setup.start(zone, zone.effect)  # it ended, or failed
                    if keys and keys._ahead == 2:
                        keys._ahead = 0
                except Exception as error:
                    self._fail(canvas, error)
                    whole = False
            if whole:
                yield _SHORT
                for mark in self.marks:
                    if mark.on:
                        mark._draw(lighting._pixels._colors)
                yield _DONE
            else:
                self._elapsed = 0

    def _fail(self, canvas: "Canvas", error: Exception) -> None:
        # Its LEDs stay dark for a while, as starting it again takes time from the keys.
        self._failure = self._failure or error
        canvas._rest, canvas._keys, canvas._frames = _RETRY, None, iter(())
        canvas._paused = False

    def _pack(self) -> "Iterator[int]":
        pixels = self._lighting._pixels
        while True:
            share = pixels._first_share()
            while share >= 0:
                for _ in pixels._pack(pixels, share):
                    yield _SHORT
                share = pixels._limiter.check(share) if pixels._limiter else -1
                if share >= 0:
                    yield _SHORT
            self._halfway, self.sender.draft = False, None
            yield _DONE

    def _send(self) -> "Iterator[int]":
        sender, chips = self.sender, self._lighting._pixels._chips
        while True:
            for n in range(len(chips)):
                while sender.owes(n):
                    yield _NEXT_TICK if self._sent and self._max_bytes else _SHORT
                    self._sent = True
                    if sender.owes(n) and not sender.serve(n, self._room(chips[n])):
                        break
            yield _DONE

    def _room(self, chip: "Chip") -> int:
        # A piece is the bytes that are a step's work on a slow bus. Under a cap of the user's own,
        # it counts only where even the least cap is more than that.
        piece = chip._piece or (_PAGE if chip._stale else 0)
        if self.max_ms and piece and (piece < 40 or not self._max_bytes):
            return piece
        return self._max_bytes
