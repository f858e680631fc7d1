"""The loops that effects are made of. `Canvas` has the descriptions."""

from is31._kernels.misfit import misfit

if False:
    from typing import Any


def check(size: int, one: "Any", two: "Any") -> None:
    """Refuse what the viper twin must, lest it write out of bounds."""
    if type(one) is not bytearray or len(one) != size:
        misfit(one, size)
    if two is not one and (type(two) is not bytearray or len(two) != size):
        misfit(two, size)


def paint(canvas: "Any", hues: "Any", shift: int, levels: "Any", under: int) -> None:
    count, colors, table, leds = canvas._count, canvas._colors, canvas._table, canvas._leds
    even = levels & 255 if type(levels) is int else -1
    check(count, hues, levels if even < 0 else hues)
    at = 0
    if even == 255:
        for hue in hues:
            colors[leds[at]] = table[hue + shift & 255]
            at += 1
        return
    # When every LED comes out the same, one is blended and the rest are copies.
    same = even >= 0 and under >= 0 and hues is canvas._flat
    for share in levels if even < 0 else bytes((even,)) * (1 if same else count):
        color = colors[leds[at]] if under < 0 else under
        if share:
            # Red is kept apart from blue, as the whole word times 256 would be no small integer.
            share += share >> 7
            top = table[hues[at] + shift & 255]
            red, green, blue = (top >> 16) * share, (top & 0xFF00) * share, (top & 255) * share
            if color:
                share = 256 - share
                red += (color >> 16) * share
                green += (color & 0xFF00) * share
                blue += (color & 255) * share
            color = (red & 0xFF00) << 8 | (green & 0xFF0000 | blue) >> 8
        colors[leds[at]] = color
        at += 1
    if same:
        for led in leds:
            colors[led] = color


def shape(count: int, out: "Any", field: "Any", curve: "Any", phase: int) -> None:
    check(count, out, field)
    check(256, curve, curve)
    for at in range(count):
        out[at] = curve[field[at] + phase & 255]


def mix(canvas: "Any", out: "Any", one: "Any", k1: int, two: "Any", k2: int, offset: int) -> None:
    check(canvas._count, one, two)
    check(canvas._count, out, out)
    for at in range(canvas._count):
        out[at] = (one[at] * k1 + two[at] * k2 >> 8) + offset & 255


def add(count: int, out: "Any", field: "Any", weight: int, offset: int) -> None:
    check(count, out, field)
    for at in range(count):
        value = out[at] + (field[at] * weight >> 8) + offset
        out[at] = 0 if value < 0 else 255 if value > 255 else value


def multiply(count: int, out: "Any", field: "Any") -> None:
    check(count, out, field)
    for at in range(count):
        out[at] = out[at] * (field[at] + 1) >> 8


def gradient(table: "Any", stops: "Any", count: int, saturation: int, value: int) -> None:
    """Fill 256 colours from a ring of `count` stops, after which the first two come again."""
    saturation += saturation >> 7
    for at in range(256):
        place = at * 257 * count + 128 >> 8
        one, two = stops[place >> 8], stops[(place >> 8) + 1]
        color = 0
        for byte in (0, 8, 16):
            low = one >> byte & 255
            level = low + (((two >> byte & 255) - low) * (place & 255) >> 8)
            level = 255 - ((255 - level) * saturation >> 8)
            color |= level * (value + 1) >> 8 << byte
        table[at] = color


def spot(colors: "Any", leds: "Any", start: int, end: int, color: int) -> None:
    """Set some of the listed LEDs to one colour."""
    for at in range(start, end):
        colors[leds[at]] = color
