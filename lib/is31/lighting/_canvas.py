"""What an effect draws with."""

from micropython import const

import is31
from is31 import _kernels

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array
    from collections.abc import Callable, Iterator
    from typing import Any

    from is31._contracts import Scratch
    from is31.lighting import _arithmetic, _fields
    from is31.lighting._keys import Keys
    from is31.lighting._paint_portable import paint as _paint
    from is31.lighting._zone import Zone
else:
    _paint = _kernels("is31.lighting._paint").paint

_FULL = const(255)
_TICKS = const(0x1FFFFFFF)
# A builtin's name takes five times as long to look up as a module's own.
_type, _len, _bytearray = type, len, bytearray


class Canvas:
    """The LEDs of one zone. An effect is a generator that takes one, and yields after each frame.

    A field is a bytearray with a value for each LED, and a curve is one of 256 values. Make them
    before the loop; in it, no other method allocates.
    """

    time: int
    """The effect's clock: milliseconds at speed 128. It wraps at 2**22."""
    step: int
    """How far `time` has moved since the last frame."""
    speed: int
    """The speed setting, for effects that stand still to find another use for."""
    white: int
    """White at the zone's value."""

    _zone: "Zone"
    _colors: "array[int]"
    _leds: "array[int]"
    _count: int
    _overlay: bool
    _flat: bytearray
    _table: "array[int]"
    _keys: "Keys | None"
    _frames: "Iterator[object]"
    _hue: int
    _rate: int
    _phase: int  # `time`, in 128ths of a ms
    _seed: int
    _paused = False  # whether the effect is in the middle of a frame
    _half = False  # whether the layout goes on in the other half of a split keyboard
    _rest = 0  # the ms until an effect that failed is tried again
    _scratch: "Scratch | None" = None  # the ulab kernel's arrays

    def __len__(self) -> int:
        return self._count

    def field(self, source: "int | str | Callable[[int, int], float]" = 0) -> bytearray:
        """A new field, from a value, a function of x and y (0 to 255 each), or a name: "x", "y",
        "angle" (clockwise from the top), "radius", "order", "noise" or "flags"."""
        return is31.lighting._setup.field(self, source)

    def keys(self, shape: str = "circle", **options: "Any") -> "Keys":
        """Start following key presses."""
        return is31.lighting._follow.follow(self, shape, **options)

    def paint(
        self,
        hue: "bytearray | None" = None,
        shift: int = 0,
        level: "bytearray | int" = 255,
        under: "int | None" = 0,
    ) -> None:
        """Give each LED the palette's colour at the hue setting + the field `hue` + `shift`.

        `level`, a field or one value, blends that over the colour `under`, or with None over what
        is painted already. In an overlay it always blends over the layers below.
        """
        # The kernel checks no bounds, and an effect may pass anything, or resize a field.
        if hue is None:
            hue = self._flat
        elif _type(hue) is not _bytearray or _len(hue) != self._count:
            is31.lighting._fields.misfit(hue, self._count)
        if level is not _FULL and (_type(level) is not _bytearray or _len(level) != self._count):  # type: ignore[arg-type]
            if _type(level) is not int:
                is31.lighting._fields.misfit(level, self._count)
            level &= 255  # type: ignore[operator]
        under = -1 if under is None or self._overlay else under & 0xFFFFFF
        _paint(self._hue + shift, hue, under, level, self)

    if TYPE_CHECKING:
        curve, color, every = _fields.curve, _fields.color, _fields.every
        random, sin = _fields.random, _fields.sin
        shape, mix, add = _arithmetic.shape, _arithmetic.mix, _arithmetic.add
        fade, multiply = _arithmetic.fade, _arithmetic.multiply
    else:

        def __getattr__(self, name: str) -> object:
            # The methods that the simplest effects do without.
            is31.lighting._fields.lend(Canvas, name)
            return getattr(self, name)

    def _advance(self, elapsed: int) -> "Iterator[object]":
        elapsed = self._phase + elapsed * self._rate
        self.step = (elapsed >> 7) - self.time
        self._phase = elapsed = elapsed & _TICKS
        self.time = elapsed >> 7
        return self._frames
