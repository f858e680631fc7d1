"""What an effect draws with."""

from is31._kernels import load
from is31._setting import integer
from is31.lighting import _layout

if False:
    from typing import Any

_kernels = load("canvas")
_paint, _shape, _add = _kernels.paint, _kernels.shape, _kernels.add


def dim(color: int, share: int) -> int:
    """`share` 256ths of a colour."""
    green = (color & 0xFF00) * share & 0xFF0000
    return ((color >> 16) * share & 0xFF00) << 8 | (green | (color & 255) * share) >> 8


class Canvas:
    """The LEDs of one zone. An effect is a generator that takes one, and yields after each frame.

    A field is a bytearray with a value for each LED, and a curve is one of 256 values. Make them
    before the loop; in it, every method below is free of allocation.
    """

    def __init__(self, lighting: "Any", leds: "Any", overlay: bool) -> None:
        self._colors = lighting._pixels._colors
        self._layout = lighting._layout
        self._leds = leds
        self._count = len(leds)
        self._whole = leds is lighting._leds
        self._overlay = overlay
        self._flat = bytearray(self._count)
        self._table: Any = None
        self._keys: Any = None
        self._hue = self._phase = self._rate = 0
        self._seed = 1
        self.time = 0
        """The effect's clock: milliseconds at speed 128. It wraps at 2**22."""
        self.step = 0
        """How far `time` has moved since the last frame."""
        self.speed = 0
        """The speed setting, for effects that stand still to find another use for."""
        self.white = 0
        """White at the zone's value."""

    def __len__(self) -> int:
        return self._count

    def field(self, source: "Any" = 0) -> bytearray:
        """A new field, from a value, a function of x and y (0 to 255 each), or a name: "x", "y",
        "angle" (clockwise from the top), "radius", "order", "noise" or "flags"."""
        if callable(source):
            places = zip(self.field("x"), self.field("y"))
            return bytearray([int(source(x, y)) & 255 for x, y in places])
        if source == "noise":
            return bytearray([self.random(256) for _ in self._leds])
        if isinstance(source, str):
            return _layout.field(self._layout, self._leds, source)
        return bytearray(bytes((integer("a field's value", source, 0, 255),)) * self._count)

    def curve(self, *points: tuple) -> bytearray:
        """A new curve through (input, output) points in rising order, and level beyond them.
        With no points: one smooth wave, from 0 up to 255 and back."""
        table = bytearray(256)
        if not points:
            for at in range(256):
                table[at] = 255 + self.sin(16 * at - 1024) >> 1
            return table
        start, level = -1, points[0][1]
        for end, goal in points + ((255, points[-1][1]),):
            integer("a curve's input", end, max(start, 0), 255)
            rise = integer("a curve's output", goal, 0, 255) - level
            for at in range(1, end - start + 1):
                table[start + at] = level + rise * at // (end - start)
            start, level = end, goal
        return table

    def keys(self, shape: str = "circle", **options: "Any") -> "Any":
        """Start following key presses. `Keys` has the options."""
        from is31.lighting._keys import Keys

        self._keys = Keys(self, shape, **options)
        return self._keys

    def paint(
        self, hue: "Any" = None, shift: int = 0, level: "Any" = 255, under: "int | None" = 0
    ) -> None:
        """Give each LED the palette's colour at the hue setting + the field `hue` + `shift`.

        `level`, a field or one value, blends that over the colour `under`, or with None over what
        is painted already. In an overlay it always blends over the layers below.
        """
        under = -1 if under is None or self._overlay else under & 0xFFFFFF
        _paint(self, self._flat if hue is None else hue, self._hue + shift, level, under)

    def color(self, shift: int = 0, level: int = 255) -> int:
        """The palette's colour at the hue setting + `shift`, dimmed to `level`."""
        return dim(self._table[self._hue + shift & 255], (level & 255) + 1)

    def shape(self, out: bytearray, field: bytearray, curve: bytearray, phase: int = 0) -> None:
        """out = curve[field + phase], wrapping."""
        _shape(self._count, out, field, curve, phase)

    # Bound as it is: a wrapper with so many arguments would take its variables from the heap.
    mix: "Any" = _kernels.mix
    """`mix(out, a, ka, b, kb, offset)`: out = (a * ka + b * kb) / 256 + offset, wrapping."""

    def add(self, out: bytearray, field: bytearray, weight: int = 256, offset: int = 0) -> None:
        """out += field * weight / 256 + offset, stopping at 0 and 255."""
        _add(self._count, out, field, weight, offset)

    def fade(self, field: bytearray, amount: int) -> None:
        """field -= amount, stopping at 0."""
        _add(self._count, field, field, 0, -amount)

    def multiply(self, out: bytearray, field: bytearray) -> None:
        """out *= field / 255."""
        _kernels.multiply(self._count, out, field)

    def every(self, period: int) -> int:
        """How many multiples of `period` the clock has passed since the last frame, at most 255."""
        count = self.time // period - (self.time - self.step) // period
        return count if count < 255 else 255

    def random(self, limit: int) -> int:
        """A number below `limit`, which is at most 4096. Each run gives the same sequence."""
        self._seed = seed = (self._seed * 1597 + 51749) % 244944
        return seed * limit // 244944

    def sin(self, phase: int) -> int:
        """A sine from -255 to 255, with a whole turn every 4096."""
        half = phase & 2047
        arch = half * (2048 - half) >> 8  # a parabola, then bent closer to a sine
        value = arch * (12649 + (arch * 3671 >> 12)) >> 18
        return -value if phase & 2048 else value
