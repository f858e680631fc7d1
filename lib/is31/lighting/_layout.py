"""Where the LEDs are: checking a layout, and the fields that follow from it."""

from is31._setting import integer, refuse

if False:
    from typing import Any

_NAMES = ("x", "y", "row", "col", "flags")


def compact(layout: "Any", count: int) -> bytes:
    """The layout as five bytes an LED: x, y, row, col, flags. Row and col are 255 for no key."""
    if layout is None:
        layout = [
            (255 * led // max(1, count - 1), 0) + ((0, led) if led < 255 else (None, None)) + (4,)
            for led in range(count)
        ]
    if not isinstance(layout, (bytes, bytearray)):
        layout = b"".join(_entry(led, entry) for led, entry in enumerate(layout))
    if len(layout) != 5 * count:
        raise ValueError(
            "the layout has %g LEDs, but the pixels have %d" % (len(layout) / 5, count)
        )
    return bytes(layout)


def _entry(led: int, entry: "Any") -> bytes:
    if not isinstance(entry, (tuple, list)) or len(entry) != 5:
        raise ValueError("LED %d needs (x, y, row, col, flags), not %r" % (led, entry))
    keyless = entry[2] is None and entry[3] is None
    values = []
    for name, value in zip(_NAMES, entry):
        key = name in ("row", "col")
        values.append(
            255 if key and keyless else integer("LED %d's %s" % (led, name), value, 0, 255 - key)
        )
    return bytes(values)


def column(layout: bytes, leds: "Any", offset: int) -> bytes:
    """One of the five bytes, for some LEDs."""
    return bytes([layout[5 * led + offset] for led in leds])


def _stretch(values: "Any") -> bytearray:
    low = min(values)
    span = max(values) - low
    return bytearray([(value - low) * 255 // span if span else 128 for value in values])


def field(layout: bytes, leds: "Any", name: str) -> bytearray:
    """A named field, 0 to 255 across these LEDs alone."""
    if name == "flags":
        return bytearray(column(layout, leds, 4))
    if name == "order":
        return bytearray([256 * at // len(leds) for at in range(len(leds))])
    xs, ys = column(layout, leds, 0), column(layout, leds, 1)
    wide, high = max(xs) - min(xs), max(ys) - min(ys)
    if name in ("x", "y"):
        # On a straight strip both run along it, so that every effect has a way to go.
        return _stretch(xs if (name == "x" and wide) or not high else ys)
    if name not in ("angle", "radius"):
        refuse("field", name, ("x", "y", "angle", "radius", "order", "noise", "flags"))
    from math import atan2, sqrt

    mid_x, mid_y = max(xs) + min(xs), max(ys) + min(ys)
    places = [(2 * x - mid_x, 2 * y - mid_y) for x, y in zip(xs, ys)]
    if name == "angle":
        if not wide or not high:
            return field(layout, leds, "x")
        return bytearray([round(atan2(x, -y) * 40.7437) & 255 for x, y in places])  # 256 a turn
    radii = [round(sqrt(x * x + y * y)) for x, y in places]
    most = max(radii) or 1
    return bytearray([radius * 255 // most for radius in radii])
