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
# What changes every frame lives in a list: storing an attribute is slow on a class with
# properties.
_LAST = const(0)  # when the last frame was drawn
_WAIT = const(1)  # how long after that the next is due
_CREDIT = const(2)  # what the whole milliseconds have left over, in thousandths of a frame
_PAUSED = const(3)  # the time since _LAST is not the effects'
_IDLE = const(4)  # ms since the last key
_REST = const(5)  # the reasons to be dark, below
_POWER = const(6)  # whether the chips are running; None after a failed attempt to change that
_OFF = const(1)
_ASLEEP = const(2)
_TIMED_OUT = const(4)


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
        self._state: list = [0, 0, 0, True, 0, 0, True]
        self._zones: list = [self]
        self._marks: list = []
        self._reaction: Any = None
        self._handoff: Any = None
        self._pacer: Any = None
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
        self._state[_WAIT] = self._state[_CREDIT] = 0

    @property
    def timeout(self) -> "float | None":
        """The seconds without a key after which all goes dark until the next key, or None."""
        return self._timeout / 1000 if self._timeout else None

    @timeout.setter
    def timeout(self, seconds: "float | None") -> None:
        self._timeout = (
            0 if seconds is None else round(1000 * _number("timeout", seconds, 0.001, 86400))
        )
        self._stir()

    @property
    def reaction(self) -> "Any":
        """An effect laid over the main one and the zones, in the opposite hue; or None."""
        return self._reaction and self._reaction.effect

    @reaction.setter
    def reaction(self, effect: "Any") -> None:
        self._set_reaction(self._new_reaction(effect))

    @property
    def enabled(self) -> bool:
        """The user's on/off switch, which `save()` keeps. Off shuts the chips down."""
        return not self._state[_REST] & _OFF

    @enabled.setter
    def enabled(self, on: bool) -> None:
        self._rest(_OFF, not on)

    def sleep(self) -> None:
        """Go dark and shut the chips down until `wake()`. The effects stand still meanwhile."""
        self._rest(_ASLEEP, True)

    def wake(self) -> None:
        """End `sleep()`, `breathe()` or a time-out, with the picture as it was."""
        self._rest(_ASLEEP, False)

    def breathe(self, leds: "Any" = None, **pattern: "Any") -> None:
        """Let the chips breathe by themselves in the present colour, until a key or `wake()`.

        The processor may sleep meanwhile. `pattern` is as for `is31.breathing.start()`.
        """
        from is31.lighting._handoff import Handoff

        handoff = Handoff(self, self._leds if leds is None else self._led_list(leds), pattern)
        self.wake()
        self._handoff, self._state[_PAUSED] = handoff, True
        handoff.start()

    def leds(self, flags: "int | None" = None, keys: "Any" = None) -> list:
        """The LEDs with any of `flags` (1 modifier, 2 underglow, 4 key, 8 indicator), or under
        any of `keys`, which are (row, col) pairs. With neither, all of them."""
        layout, keys = self._layout, None if keys is None else [tuple(key) for key in keys]
        return [
            led
            for led in self._leds
            if (flags is None or layout[5 * led + 4] & flags)
            and (keys is None or (layout[5 * led + 2], layout[5 * led + 3]) in keys)
        ]

    def zone(self, leds: "Any", effect: "Any", *, overlay: bool = False, **settings: "Any") -> Zone:
        """Give `leds`, a list or flags, their own effect and `hue`, `saturation`, `value`, `speed`
        or `palette`. A later zone covers an earlier one; an `overlay` only where its effect lights.
        """
        zone = Zone(self, self._led_list(leds), overlay, [None, None, 255, None])
        for name in settings:
            if name not in ("hue", "saturation", "value", "speed", "palette"):
                raise TypeError("a zone has no setting %r" % name)
            setattr(zone, name, settings[name])
        zone.effect = effect
        self._zones.insert(len(self._zones) - (1 if self._reaction else 0), zone)
        return zone

    def indicator(self, leds: "Any", color: "Any", on: bool = False) -> "Any":
        """An indicator on `leds`, a list or flags: it shows `color` while its `on` is true."""
        from is31.lighting._indicator import Indicator

        self._marks.append(Indicator(self._led_list(leds), color, on))
        return self._marks[-1]

    def gauge(self, leds: "Any", color: "Any", maximum: int = 100) -> "Any":
        """A bar along `leds` that shows its `level`, from 0 to `maximum`."""
        from is31.lighting._indicator import Gauge

        self._marks.append(Gauge(self._led_list(leds), color, maximum))
        return self._marks[-1]

    def remove(self, layer: "Any") -> None:
        """Take a zone, indicator or gauge away."""
        layers = self._marks if layer in self._marks else self._zones
        if layer is self or layer not in layers:
            raise ValueError("%r is no zone, indicator or gauge of this Lighting" % (layer,))
        layers.remove(layer)

    def key(self, row: int, col: int, pressed: bool = True) -> None:
        """Report a key. It sends nothing. A key with no LED only counts as activity."""
        self._stir()
        if (row | col) >> 8 or row == 255 or col == 255:
            return
        wanted = self._wanted
        wanted[1] = row
        wanted[2] = col
        at = first = self._keys.find(wanted)
        while at >= 0:
            for zone in self._zones:
                keys = zone._canvas._keys
                if keys:
                    keys._hold(at // 3, pressed)
                    if pressed and at == first:
                        keys._press(at // 3)
            at = self._keys.find(wanted, at + 3)

    def tick(self, now: "int | None" = None) -> bool:
        """Draw and send a frame if one is due, or more of a frame that `max_bytes` cut short;
        return whether it did. `now`, in ms, replaces the clock."""
        state = self._state
        elapsed = (ticks_ms() if now is None else now) - state[_LAST] & _TICKS
        if elapsed < state[_WAIT]:
            return False
        try:
            return self._step(state, elapsed)
        except OSError as error:
            return self._failed(error)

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

    def _step(self, state: list, elapsed: int) -> bool:
        pacer = self._pacer
        if not (pacer and pacer.busy) or state[_PAUSED]:
            # A late frame is not made up for: its lateness carries over only if it is small.
            credit = state[_CREDIT] + (elapsed if elapsed < 2000 else 2000) * self._fps - 1000
            state[_CREDIT] = credit = credit if -1000 < credit < 500 else 0
            state[_LAST] = state[_LAST] + elapsed & _TICKS
            state[_WAIT] = (1000 - credit) // self._fps
            if state[_PAUSED] or self._timeout:
                elapsed = self._awake(state, elapsed)
                if elapsed < 0:
                    return False
            self._draw(elapsed if elapsed < 1_000_000 else 1_000_000)
            if not pacer:
                self._pixels.show()
                return True
            pacer.begin(elapsed)
        state[_WAIT] = (1000 - state[_CREDIT]) // self._fps
        if pacer.send():
            state[_WAIT] = 0
        return True

    def _draw(self, elapsed: int) -> None:
        for zone in self._zones:
            canvas = zone._canvas
            phase = canvas._phase + elapsed * canvas._rate
            canvas.step = (phase >> 7) - (canvas._phase >> 7)
            canvas._phase = phase = phase & _TICKS
            canvas.time = phase >> 7
            for _ in zone._frames:
                break
            else:
                zone.effect = zone.effect  # it ended, or an error ended it
        for zone in self._marks:
            if zone.on:
                zone._draw(self._pixels._colors)

    def _awake(self, state: list, elapsed: int) -> int:
        # Returns the time that the effects have to move on, or -1 while they rest.
        if state[_PAUSED]:
            elapsed = 0
        elif state[_IDLE] < 0:
            state[_IDLE] = 0  # the key came at some time since the last frame
        else:
            state[_IDLE] += elapsed
            if state[_IDLE] >= self._timeout:
                state[_REST] |= _TIMED_OUT
        state[_PAUSED] = True
        self._power()
        if state[_REST] or self._handoff:
            return -1
        state[_PAUSED] = False
        return elapsed

    def _stir(self) -> None:
        state = self._state
        state[_IDLE] = -1
        state[_REST] &= ~_TIMED_OUT
        if self._handoff:
            self._handoff.over = True

    def _rest(self, reason: int, on: bool) -> None:
        self._stir()
        state = self._state
        state[_REST] = state[_REST] | reason if on else state[_REST] & ~reason
        if state[_REST] or not state[_POWER] or self._handoff:
            state[_PAUSED] = True
            try:
                self._power()
            except OSError as error:
                self._failed(error)

    def _power(self) -> None:
        # Brings the chips in line with the state. If that fails, the next tick tries again.
        state = self._state
        if self._handoff and self._handoff.over:
            self._handoff.stop()
            self._handoff = None
        if state[_POWER] != (not state[_REST]):
            state[_POWER] = None
            self._switch(not state[_REST])
            state[_POWER] = not state[_REST]

    def _switch(self, on: bool) -> None:
        self._pixels._each(lambda chip: chip.configure(enabled=on))

    def _failed(self, error: OSError) -> bool:
        if not self.ignore_errors:
            raise error
        self.errors += 1
        return False

    def _tune(self) -> None:
        pixels = self._pixels
        if pixels._gains[1] != self._values[2]:
            pixels._gains[1] = self._values[2]
            pixels._packed[0] = 0x1000000  # no colour, so the next frame is packed again
        for zone in self._zones:
            zone._tune_canvas(zone._canvas)

    def _new_reaction(self, effect: "Any") -> "Zone | None":
        if effect is None:
            return None
        zone = Zone(self, self._leds, True, [None, None, 255, None])
        zone._turn = 128
        zone.effect = effect
        return zone

    def _set_reaction(self, zone: "Zone | None") -> None:
        if self._reaction:
            self._zones.pop()
        self._reaction = zone
        if zone:
            self._zones.append(zone)

    def _led_list(self, leds: "Any") -> "array[int]":
        found = self.leds(leds) if isinstance(leds, int) else leds
        found = [integer("an LED", led, 0, len(self._leds) - 1, IndexError) for led in found]
        if not found or len(set(found)) < len(found):
            raise ValueError("a list or flags must name some LEDs, each once, not %r" % (leds,))
        return array("H", found)
