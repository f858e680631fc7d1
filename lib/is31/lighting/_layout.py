"""A layout that is given as a list, and the fields that are neither "x" nor "y"."""

from math import atan2, sqrt

from micropython import const

from is31 import _integer
from is31._checks import refuse

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from is31._contracts import Place
    from is31.lighting._canvas import Canvas


def compact(layout: "Iterable[Place] | None", count: int) -> bytes:
    """The layout as five bytes an LED: x, y, row, col, flags. Row and col are 255 for no key."""
    if layout is None:
        layout = [
            (255 * led // max(1, count - 1), 0) + ((0, led) if led < 255 else (None, None)) + (4,)
            for led in range(count)
        ]
    return b"".join(_entry(led, entry) for led, entry in enumerate(layout))


def _entry(led: int, entry: "Place") -> bytes:
    if not isinstance(entry, (tuple, list)) or len(entry) != 5:
        raise ValueError("LED %d needs (x, y, row, col, flags), not %r" % (led, entry))
    keyless = entry[2] is None and entry[3] is None
    values = []
    for name, value in zip(("x", "y", "row", "col", "flags"), entry):
        key = name in ("row", "col")
        values.append(
            255 if key and keyless else _integer("LED %d's %s" % (led, name), value, 0, 255 - key)  # type: ignore[arg-type]
        )
    return bytes(values)


def field(canvas: "Canvas", name: str) -> bytearray:
    """A named field."""
    layout, leds = canvas._zone._main._layout, canvas._leds
    if name == "noise":
        return bytearray([canvas.random(256) for _ in leds])
    if name == "flags":
        return bytearray([layout[5 * led + 4] for led in leds])
    if name == "order":
        return bytearray([256 * at // len(leds) for at in range(len(leds))])
    if name not in ("angle", "radius"):
        refuse("field", name, ("x", "y", "angle", "radius", "order", "noise", "flags"))
    xs, ys = [layout[5 * led] for led in leds], [layout[5 * led + 1] for led in leds]
    mid_x, mid_y = max(xs) + min(xs), max(ys) + min(ys)
    places = [(2 * x - mid_x, 2 * y - mid_y) for x, y in zip(xs, ys)]
    if name == "angle":
        if min(xs) == max(xs) or min(ys) == max(ys):
            return canvas.field("x")
        return bytearray([round(atan2(x, -y) * 40.7437) & 255 for x, y in places])  # 256 a turn
    radii = [round(sqrt(x * x + y * y)) for x, y in places]
    most = max(radii) or 1
    return bytearray([radius * 255 // most for radius in radii])
