"""The methods of a `Canvas` that the simplest effects do without."""

from micropython import const

import is31
from is31 import _integer

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing import NoReturn

    from is31.lighting._canvas import Canvas

_HERE = ("curve", "color", "every", "random", "sin")
_THERE = ("shape", "mix", "add", "fade", "multiply")


def lend(canvas: type, wanted: str) -> None:
    """Give the class a method, and all that come with it: from here, or from `_arithmetic`."""
    here = wanted in _HERE
    if not here and wanted not in _THERE:
        raise AttributeError("a canvas has no %r" % wanted)
    for name in _HERE if here else _THERE:
        setattr(canvas, name, globals()[name] if here else getattr(is31.lighting._arithmetic, name))


def misfit(field: object, size: int) -> "NoReturn":
    """Raise the error for a field of the wrong kind."""
    if type(field) is not bytearray:
        raise TypeError("a field or curve must be a bytearray, not %r" % (field,))
    raise ValueError("this field or curve needs %d values, not %d" % (size, len(field)))


def dim(color: int, share: int) -> int:
    """`share` 256ths of a colour."""
    green = (color & 0xFF00) * share & 0xFF0000
    return ((color >> 16) * share & 0xFF00) << 8 | (green | (color & 255) * share) >> 8


def curve(self: "Canvas", *points: "tuple[int, int]") -> bytearray:
    """A new curve through (input, output) points in rising order, and level beyond them.
    With no points: one smooth wave, from 0 up to 255 and back."""
    if not points:
        crest = [sin(self, 16 * at) for at in range(65)]
        half = [255 - crest[64 - at] >> 1 for at in range(64)] + [255 + y >> 1 for y in crest]
        return bytearray(half + half[127:0:-1])
    table: list[int] = []
    level = points[0][1]
    for end, goal in points + ((255, points[-1][1]),):
        run = _integer("a curve's input", end, max(len(table) - 1, 0), 255) + 1 - len(table)
        rise = _integer("a curve's output", goal, 0, 255) - level
        table += [level + rise * at // run for at in range(1, run + 1)] if rise else [level] * run
        level = goal
    return bytearray(table)


def color(self: "Canvas", shift: int = 0, level: int = 255) -> int:
    """The palette's colour at the hue setting + `shift`, dimmed to `level`."""
    return dim(self._table[self._hue + shift & 255], (level & 255) + 1)


def every(self: "Canvas", period: int) -> int:
    """How many multiples of `period` the clock has passed since the last frame, at most 255."""
    count = self.time // period - (self.time - self.step) // period
    return count if count < 255 else 255


def random(self: "Canvas", limit: int) -> int:
    """A number below `limit`, which is at most 4096. Each run gives the same sequence."""
    self._seed = seed = (self._seed * 1597 + 51749) % 244944
    return seed * limit // 244944


def sin(self: "Canvas", phase: int) -> int:
    """A sine from -255 to 255, with a whole turn every 4096."""
    half = phase & 2047
    arch = half * (2048 - half) >> 8  # a parabola, then bent closer to a sine
    value = arch * (12649 + (arch * 3671 >> 12)) >> 18
    return -value if phase & 2048 else value
