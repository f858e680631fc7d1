"""Animated, key-reactive lighting on a `Pixels`."""

from micropython import const

import is31
from is31 import _integer
from is31.lighting._zone import Zone

try:  # as `_clock` would, but this spares MicroPython an import
    from time import ticks_ms  # type: ignore[attr-defined]
except ImportError:
    from is31._clock import ticks_ms

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Generator, Iterable

    from typing_extensions import Unpack

    from is31._contracts import (
        Buffer,
        Color,
        Effect,
        Layout,
        Leds,
        NeoPixels,
        Pattern,
        Strip,
        ZoneSetting,
    )
    from is31.lighting import (  # noqa: F401
        _arithmetic,
        _blend,
        _blend_ulab,
        _effects,
        _fields,
        _follow,
        _halves,
        _handoff,
        _indicator,
        _kmk_controls,
        _kmk_keymap,
        _kmk_link,
        _kmk_nvm,
        _kmk_start,
        _lamp_setup,
        _layers,
        _layout,
        _mono,
        _pacer,
        _port,
        _power,
        _setup,
        _several,
        _shapes,
        _status,
        _storage,
        _task,
    )
    from is31.lighting._pacer import Pacer
    from is31.pixels import Pixels

__all__ = ("Lighting", "effect_names")

_TICKS = const(0x1FFFFFFF)
# These change every frame, and storing an attribute is slow on a class with properties.
_LAST = const(0)  # when the last frame was drawn
_WAIT = const(1)  # how long after that the next is due; -1 before the first
_CREDIT = const(2)  # the odd part of a ms and a little lateness, in thousandths of a frame
_IDLE = const(3)  # the same, or 0 if there is work before then
_TIDY = const(4)  # ms until set-up code is dropped, plus one; 0 if there is none


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # Private modules load when they are first touched.
        if name[0] != "_" or name[1] == "_":
            raise AttributeError(name)
        return is31._load("%s.%s" % (__name__, name))


def effect_names(reactive: "bool | None" = None) -> "tuple[str, ...]":
    """The built-in effects: all, those that react to keys (True), or the others (False)."""
    return is31.lighting._effects.names(reactive)


class Lighting(Zone):
    """Runs `effect` on `pixels`, or on a NeoPixel strip, at `fps` frames a second.

    `layout` has for each LED (x, y, row, col, flags), or is a board module's `LAYOUT`.
    `max_bytes` caps what one tick sends, and `refresh_interval` is the seconds between repairs.
    """

    ignore_errors: bool
    """Whether `tick()` only counts the errors of a bus or an effect."""
    errors: int
    """How many errors were ignored."""
    last_error: "Exception | None"
    """The latest error of a bus or an effect, ignored or not."""

    _pixels: "Strip"
    _layout: bytes
    _state: "list[int]"
    _fps: int
    _zones: "list[Zone]"
    _marks: "list[_indicator.Indicator]"
    _reaction: "Zone | None"
    _pacer: "Pacer | None"
    _survey: "tuple[bytearray, bytes] | None" = None  # where the keys are, for every `Keys`

    def __init__(
        self,
        pixels: "Pixels | NeoPixels",
        layout: "Layout | None" = None,
        *,
        effect: "Effect" = "rainbow",
        fps: int = 60,
        timeout: "float | None" = None,
        max_bytes: "int | None" = None,
        max_ms: "int | None" = None,
        refresh_interval: "float | None" = None,
        ignore_errors: bool = False,
    ) -> None:
        is31.lighting._setup.attach(self, pixels, layout)  # type: ignore[arg-type]
        limits = timeout, max_bytes, max_ms, refresh_interval
        is31.lighting._setup.begin(self, effect, fps, ignore_errors, limits)

    @property
    def effects(self) -> "tuple[str, ...]":
        """The names of the built-in effects."""
        return effect_names()

    @property
    def pixels(self) -> "Pixels":
        """The `Pixels` that are drawn on."""
        return self._pixels  # type: ignore[return-value]

    @property
    def fps(self) -> int:
        """Frames a second, 1 to 1000."""
        return self._fps

    @fps.setter
    def fps(self, value: int) -> None:
        self._fps = _integer("fps", value, 1, 1000)
        self._state[_IDLE] = self._state[_WAIT] = min(0, self._state[_WAIT])

    @property
    def max_ms(self) -> "int | None":
        """The time that one tick may take, or None. A longer frame goes on in the next ticks."""
        return self._pacer.max_ms if self._pacer else None

    @max_ms.setter
    def max_ms(self, value: "int | None") -> None:
        self._paced().limit(value)

    @property
    def timeout(self) -> "float | None":
        """The seconds without a key after which all goes dark until the next key, or None."""
        return self._pacer.timeout if self._pacer else None

    @timeout.setter
    def timeout(self, value: "float | None") -> None:
        self._paced().time_out(value)

    @property
    def reaction(self) -> "Effect | None":
        """An effect laid over the main one and the zones, in a pale opposite hue; or None."""
        return self._reaction.effect if self._reaction else None

    @reaction.setter
    def reaction(self, effect: "Effect | None") -> None:
        self._change(self, effect, True)

    @property
    def enabled(self) -> bool:
        """The user's on/off switch, which `save()` keeps. Off shuts the chips down."""
        return not self._pacer or self._pacer.enabled

    @enabled.setter
    def enabled(self, value: bool) -> None:
        if self._pacer or not value:
            self._paced().power().switch(value)

    def sleep(self) -> None:
        """Go dark and shut the chips down until `wake()`. The effects stand still meanwhile."""
        self._paced().power().sleep(True)

    def wake(self) -> None:
        """End `sleep()`, `breathe()` or a time-out, with the picture as it was."""
        self._paced().power().sleep(False)

    def breathe(self, leds: "Leds | None" = None, **pattern: "Unpack[Pattern]") -> None:
        """Let the chips breathe by themselves in the present colour, until a key or `wake()`."""
        self._paced().power().breathe(leds, pattern)

    def leds(
        self, flags: "int | None" = None, keys: "Iterable[tuple[int, int]] | None" = None
    ) -> "list[int]":
        """The LEDs with any of `flags` that are under any of the (row, col) `keys`."""
        return is31.lighting._setup.find(self, flags, keys)

    def zone(
        self, leds: "Leds", effect: "Effect", *, overlay: bool = False, **settings: "ZoneSetting"
    ) -> Zone:
        """Give `leds`, a list or flags, their own effect and settings, above earlier zones."""
        return is31.lighting._layers.add_zone(self, leds, effect, overlay, settings)

    def indicator(
        self, leds: "Leds", color: "Color", on: bool = False, always: bool = False
    ) -> "_indicator.Indicator":
        """An indicator on `leds`, a list or flags: it shows `color` while its `on` is true.

        With `always`, it does so even while the lighting is switched off or at value 0.
        """
        return is31.lighting._indicator.Indicator(self, leds, color, on, always)

    def gauge(
        self, leds: "Leds", color: "Color", maximum: int = 100, always: bool = False
    ) -> "_layers.Gauge":
        """A bar along `leds` that shows its `level`, from 0 to `maximum`."""
        return is31.lighting._layers.Gauge(self, leds, color, maximum, always)

    def remove(self, layer: "Zone | _indicator.Indicator") -> None:
        """Take a zone, indicator or gauge away."""
        is31.lighting._layers.remove(self, layer)

    def save(self) -> bytes:
        """The user's settings as a few bytes, for NVM or a file."""
        return is31.lighting._storage.save(self)

    def load(self, data: "Buffer") -> None:
        """Take the settings from `save()`. Bytes after them are ignored."""
        is31.lighting._storage.load(self, data)

    async def run(self) -> None:
        """Tick for ever, as an `asyncio` task."""
        await is31.lighting._task.run(self)

    def activity(self) -> None:
        """Report input that is no key, such as a knob. It puts off or ends a time-out."""
        if self._pacer:
            self._pacer.stir()

    def key(self, row: int, col: int, pressed: bool = True) -> None:
        """Report a key. It is only noted: `tick()` does the work."""
        if self._pacer:
            self._pacer.stir()
        zone = len(self._zones)
        while zone:  # `for` would take this function's variables from the heap
            zone -= 1
            keys = self._zones[zone]._canvas._keys
            if keys and keys._note(row, col, pressed):
                self._state[_IDLE] = 0

    def tick(self, now: "int | None" = None) -> bool:
        """Draw and send a frame if one is due, or go on with one; return whether it did.

        `now`, in ms, replaces the clock.
        """
        state = self._state
        elapsed = (ticks_ms() if now is None else now) - state[_LAST] & _TICKS
        if elapsed < state[_IDLE]:
            return False
        return self._step(elapsed)

    def _begin(self) -> None:
        # Drops any frame that is under way.
        steps = self._pacer.restart() if self._pacer else self._loop()
        next(steps)
        self._step = steps.send

    def _loop(self) -> "Generator[bool, int, None]":
        # A whole frame a tick; `Pacer` has the form that can pause. It is a generator because
        # MicroPython takes a large function's variables from the heap at each call.
        state, pixels, due = self._state, self._pixels, False
        # Finding a method through its object takes some 10 us, and through its class a third.
        schedule, show, kind = self._schedule, pixels.show, type
        while True:
            elapsed = yield due
            due = elapsed >= state[_WAIT]
            try:
                if state[_IDLE] <= 0:
                    state[_IDLE] = state[_WAIT]
                    for zone in self._zones:
                        if zone._canvas._keys:
                            zone._canvas._keys._catch_up()
                if due:
                    elapsed = schedule(elapsed)
                    for zone in self._zones:
                        for pause in kind(zone._canvas)._advance(zone._canvas, elapsed):
                            if pause is not ...:
                                break
                        else:
                            zone.effect = zone.effect  # it ended, or an error ended it
                    for mark in self._marks:
                        if mark.on:
                            mark._draw(pixels._colors)
                    show()
            except BaseException as error:
                due = False
                self._begin()  # an error ends a generator, so the next tick needs a new one
                if not (isinstance(error, Exception) and self._paced().ignores(error)):
                    raise

    def _schedule(self, elapsed: int) -> int:
        # Sets when the next frame is due, and returns the ms by which the effects move on.
        state = self._state
        state[_LAST] = state[_LAST] + elapsed & _TICKS
        if state[_TIDY]:
            elapsed = is31.lighting._setup.tidy(state, elapsed)
        credit = state[_CREDIT] + elapsed * self._fps - 1000
        if not -1000 < credit < 500:  # a frame that is very late is not made up
            credit, elapsed = 0, elapsed if elapsed < 1_000_000 else 1_000_000
        state[_CREDIT] = credit
        state[_IDLE] = state[_WAIT] = (1000 - credit) // self._fps
        return elapsed

    def _paced(self) -> "Pacer":
        if not self._pacer:
            self._pacer = is31.lighting._pacer.Pacer(self)
            self._begin()
        return self._pacer

    def _change(self, zone: Zone, effect: "Effect | None", reaction: bool = False) -> None:
        try:
            is31.lighting._setup.change(self, zone, effect, reaction)
        except MemoryError as error:
            self.last_error = error
            if not self.ignore_errors:
                raise
            self.errors += 1

    def _tune(self) -> None:
        if self._pixels._value != self._values[2]:
            self._pixels._dim(self._values[2])
        for zone in self._zones:
            zone._tune_canvas(zone._canvas)
