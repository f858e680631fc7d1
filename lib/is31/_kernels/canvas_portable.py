"""The loops that effects are made of. `Canvas` has the descriptions.

A comprehension is the quickest loop that bytecode has, so these use one where they can.
"""

from array import array

from is31.lighting._check import misfit

if False:
    from typing import Any


def check(size: int, *fields: "Any") -> None:
    for field in fields:
        if type(field) is not bytearray or len(field) != size:
            misfit(field, size)


def paint(canvas: "Any", hues: "Any", shift: int, levels: "Any", under: int) -> None:
    count, colors, table, leds = canvas._count, canvas._colors, canvas._table, canvas._leds
    even = type(levels) is int
    check(count, hues, hues if even else levels)
    if even and levels & 255 == 255:
        words = [table[hue + shift & 255] for hue in hues]
    elif even and hues is canvas._flat and under >= 0:
        words = _blend([table[shift & 255]], (levels & 255,), (under,)) * count
    else:
        words = _blend(
            [table[hue + shift & 255] for hue in hues],
            bytes((levels & 255,)) * count if even else levels,
            [colors[led] for led in leds] if under < 0 else [under] * count,
        )
    if canvas._whole:
        colors[:] = array("I", words)
    else:
        for at in range(count):
            colors[leds[at]] = words[at]


def _blend(tops: list, levels: "Any", below: "Any") -> list:
    # Red is kept apart from blue, as the whole word times 256 would be no small integer.
    words = list(below)
    at = 0
    for share in levels:
        if share:
            top, color = tops[at], words[at]
            share += share >> 7
            red, green = (top >> 16) * share, (top & 0xFF00) * share
            blue = (top & 255) * share
            if color:
                share = 256 - share
                red += (color >> 16) * share
                green += (color & 0xFF00) * share
                blue += (color & 255) * share
            words[at] = (red & 0xFF00) << 8 | (green & 0xFF0000 | blue) >> 8
        at += 1
    return words


def shape(count: int, out: "Any", field: "Any", curve: "Any", phase: int) -> None:
    check(count, out, field)
    check(256, curve)
    out[:] = bytes([curve[value + phase & 255] for value in field])


def mix(canvas: "Any", out: "Any", one: "Any", k1: int, two: "Any", k2: int, offset: int) -> None:
    count = canvas._count
    check(count, out, one, two)
    out[:] = bytes([(one[at] * k1 + two[at] * k2 >> 8) + offset & 255 for at in range(count)])


def add(count: int, out: "Any", field: "Any", weight: int, offset: int) -> None:
    check(count, out, field)
    sums = [out[at] + (field[at] * weight >> 8) + offset for at in range(count)]
    out[:] = bytes([0 if value < 0 else 255 if value > 255 else value for value in sums])


def multiply(count: int, out: "Any", field: "Any") -> None:
    check(count, out, field)
    out[:] = bytes([out[at] * (field[at] + 1) >> 8 for at in range(count)])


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
