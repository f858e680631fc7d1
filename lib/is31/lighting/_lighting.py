"""The frame clock, and the layers that make up a frame."""

from array import array

from micropython import const

from is31._setting import integer
from is31.lighting import _effects, _layout
from is31.lighting._clock import ticks_ms
from is31.lighting._zone import Zone
from is31.pixels import _number

if False:
    from typing import Any

_TICKS = const(0x1FFFFFFF)
# These change every frame, and storing an attribute is slow on a class with properties.
_LAST = const(0)  # when the last frame was drawn
_WAIT = const(1)  # how long after that the next is due


def _layers() -> "Any":
    from is31.lighting import _layers

    return _layers


class Lighting(Zone):
    """Runs `effect` on `pixels` at `fps` frames a second.

    `layout` has for each LED (x, y, row, col, flags), with None for the row and col of an LED
    under no key; or it is a board module's `LAYOUT`. None puts the LEDs in a line, as row 0.
    `timeout` is the seconds without a key before going dark. `max_bytes` caps what one tick
    sends. `refresh_interval` is the seconds between repairs of a chip that may have reset. With
    `ignore_errors`, bus errors are counted in `errors` and not raised.
    """

    def __init__(
        self,
        pixels: "Any",
        layout: "Any" = None,
        *,
        effect: "Any" = "rainbow",
        fps: int = 60,
        timeout: "float | None" = None,
        max_bytes: "int | None" = None,
        refresh_interval: "float | None" = None,
        ignore_errors: bool = False,
    ) -> None:
        if not hasattr(pixels, "_colors"):
            raise TypeError("pixels must be an is31 Pixels, not %r" % (pixels,))
        super().__init__(self, array("H", range(len(pixels))), False, [0, 255, 255, 128])
        self._pixels = pixels
        self._layout = _layout.compact(layout, len(pixels))
        # A key is found by searching for FF, row, col: in C, and with no table of the matrix.
        self._keys = bytearray(b"\xff" * (3 * len(pixels)))
        for led in self._leds:
            self._keys[3 * led + 1 : 3 * led + 3] = self._layout[5 * led + 2 : 5 * led + 4]
        self._wanted = bytearray(b"\xff\0\0")
        self._state: list = [0, 0]
        self._zones: list = [self]
        self._marks: list = []
        self._reaction: Any = None
        self._power: Any = None
        self._pacer: Any = None
        self._started = False
        self.fps, self.timeout = fps, timeout
        if max_bytes is not None or refresh_interval is not None:
            from is31.lighting._pacer import Pacer

            self._pacer = Pacer(pixels, max_bytes, refresh_interval)
        self.ignore_errors = ignore_errors
        """Whether bus errors are only counted."""
        self.errors = 0
        """How many bus errors were ignored."""
        self.effect = effect
        self._tune()
        self._begin()

    @property
    def effects(self) -> tuple:
        """The names of the built-in effects."""
        return _effects.effect_names()

    @property
    def pixels(self) -> "Any":
        """The `Pixels` that are drawn on."""
        return self._pixels

    @property
    def fps(self) -> int:
        """Frames a second, 1 to 1000."""
        return self._fps

    @fps.setter
    def fps(self, fps: int) -> None:
        self._fps = integer("fps", fps, 1, 1000)
        self._state[_WAIT] = 0

    @property
    def timeout(self) -> "float | None":
        """The seconds without a key after which all goes dark until the next key, or None."""
        return self._power.timeout / 1000 if self._power and self._power.timeout else None

    @timeout.setter
    def timeout(self, seconds: "float | None") -> None:
        if seconds is not None or self._power:
            seconds = 0 if seconds is None else _number("timeout", seconds, 0.001, 86400)
            self._resting().timeout = round(1000 * seconds)
            self._power.stir()

    @property
    def reaction(self) -> "Any":
        """An effect laid over the main one and the zones, in a pale opposite hue; or None."""
        return self._reaction and self._reaction.effect

    @reaction.setter
    def reaction(self, effect: "Any") -> None:
        _layers().set_reaction(self, effect)

    @property
    def enabled(self) -> bool:
        """The user's on/off switch, which `save()` keeps. Off shuts the chips down."""
        return not self._power or self._power.enabled()

    @enabled.setter
    def enabled(self, on: bool) -> None:
        self._resting().switch(on)

    def sleep(self) -> None:
        """Go dark and shut the chips down until `wake()`. The effects stand still meanwhile."""
        self._resting().sleep(True)

    def wake(self) -> None:
        """End `sleep()`, `breathe()` or a time-out, with the picture as it was."""
        self._resting().sleep(False)

    def breathe(self, leds: "Any" = None, **pattern: "Any") -> None:
        """Let the chips breathe by themselves in the present colour, until a key or `wake()`.

        The processor may sleep meanwhile. `pattern` is as for `is31.breathing.start()`.
        """
        self._resting().breathe(
            self._leds if leds is None else _layers().choose(self, leds), pattern
        )

    def leds(self, flags: "int | None" = None, keys: "Any" = None) -> list:
        """The LEDs with any of `flags` (1 modifier, 2 underglow, 4 key, 8 indicator), or under
        any of `keys`, which are (row, col) pairs. With neither, all of them."""
        return _layers().find(self, flags, keys)

    def zone(self, leds: "Any", effect: "Any", *, overlay: bool = False, **settings: "Any") -> Zone:
        """Give `leds`, a list or flags, their own effect and `hue`, `saturation`, `value`, `speed`
        or `palette`. A later zone covers an earlier one; an `overlay` only where its effect lights.
        """
        return _layers().add_zone(self, leds, effect, overlay, settings)

    def indicator(self, leds: "Any", color: "Any", on: bool = False) -> "Any":
        """An indicator on `leds`, a list or flags: it shows `color` while its `on` is true."""
        from is31.lighting._indicator import Indicator

        self._marks.append(Indicator(_layers().choose(self, leds), color, on))
        return self._marks[-1]

    def gauge(self, leds: "Any", color: "Any", maximum: int = 100) -> "Any":
        """A bar along `leds` that shows its `level`, from 0 to `maximum`."""
        from is31.lighting._indicator import Gauge

        self._marks.append(Gauge(_layers().choose(self, leds), color, maximum))
        return self._marks[-1]

    def remove(self, layer: "Any") -> None:
        """Take a zone, indicator or gauge away."""
        _layers().remove(self, layer)

    def key(self, row: int, col: int, pressed: bool = True) -> None:
        """Report a key. It sends nothing. A key with no LED only counts as activity."""
        if self._power:
            self._power.stir()
        if (row | col) >> 8 or row == 255 or col == 255:
            return
        self._wanted[1] = row
        self._wanted[2] = col
        # This is kept small enough to need no heap: see _loop().
        zone = len(self._zones)
        while zone:
            zone -= 1
            keys = self._zones[zone]._canvas._keys
            if keys:
                keys._report(self, pressed)

    def tick(self, now: "int | None" = None) -> bool:
        """Draw and send a frame if one is due, or more of a frame that `max_bytes` cut short;
        return whether it did. `now`, in ms, replaces the clock."""
        state = self._state
        elapsed = (ticks_ms() if now is None else now) - state[_LAST] & _TICKS
        if elapsed < state[_WAIT]:
            return False
        return self._step(elapsed)

    async def run(self) -> None:
        """Tick for ever, as an `asyncio` task."""
        import asyncio

        state, sleep_ms = self._state, getattr(asyncio, "sleep_ms", None)
        while True:
            self.tick()
            wait = max(0, state[_WAIT] - (ticks_ms() - state[_LAST] & _TICKS))
            await (sleep_ms(wait) if sleep_ms else asyncio.sleep(wait / 1000))

    def save(self) -> bytes:
        """The user's settings as a few bytes, for NVM or a file."""
        from is31.lighting._storage import save

        return save(self)

    def load(self, data: "Any") -> None:
        """Take the settings from `save()`. Bytes after them are ignored."""
        from is31.lighting._storage import load

        load(self, data)

    def _begin(self) -> None:
        frames = self._loop()
        next(frames)
        self._step = frames.send

    def _loop(self) -> "Any":
        # A generator, because MicroPython takes a large function's variables from the heap at
        # each call, and finding room there can cost as much as the frame.
        state, pixels, pacer = self._state, self._pixels, self._pacer
        done, credit = None, 0
        try:
            while True:
                elapsed = yield done
                power, fps, done = self._power, self._fps, False
                try:
                    if not (pacer and pacer.busy) or (power and power.paused):
                        state[_LAST] = state[_LAST] + elapsed & _TICKS
                        if not self._started:
                            self._started, elapsed = True, 0
                        elif elapsed > 1_000_000:
                            elapsed = 1_000_000
                        # `credit` carries the odd part of a millisecond, in thousandths of a
                        # frame, and a little lateness. A frame that is very late is not made up.
                        credit += elapsed * fps - 1000
                        if not -1000 < credit < 500:
                            credit = 0
                        state[_WAIT] = (1000 - credit) // fps
                        if power:
                            elapsed = power.advance(elapsed)
                            if elapsed < 0:
                                continue
                        for zone in self._zones:
                            canvas = zone._canvas
                            phase = canvas._phase + elapsed * canvas._rate
                            canvas.step = (phase >> 7) - canvas.time
                            canvas._phase = phase = phase & _TICKS
                            canvas.time = phase >> 7
                            for _ in zone._frames:
                                break
                            else:
                                zone.effect = zone.effect  # it ended, or an error ended it
                        for mark in self._marks:
                            if mark.on:
                                mark._draw(pixels._colors)
                        if pacer:
                            pacer.begin(elapsed)
                    if pacer:
                        state[_WAIT] = 0
                        if not pacer.send():
                            state[_WAIT] = (1000 - credit) // fps
                    else:
                        pixels.show()
                    done = True
                except OSError:
                    if pacer and not pacer.busy:
                        state[_WAIT] = (1000 - credit) // fps
                    if not self.ignore_errors:
                        raise
                    self.errors += 1
        except GeneratorExit:
            raise
        except BaseException:
            self._begin()  # an error ends a generator, so the next tick needs a new one
            raise

    def _resting(self) -> "Any":
        if not self._power:
            from is31.lighting._power import Power

            self._power = Power(self)
        return self._power

    def _tune(self) -> None:
        pixels = self._pixels
        if pixels._gains[1] != self._values[2]:
            pixels._gains[1] = self._values[2]
            pixels._expire()
        for zone in self._zones:
            zone._tune_canvas(zone._canvas)
