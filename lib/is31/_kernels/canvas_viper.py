"""The loops that effects are made of. `Canvas` has the descriptions."""

from is31.lighting._check import misfit

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32

_type, _len, _bytearray = type, len, bytearray
_NONE = None  # viper cannot compare with the keyword


@micropython.viper
def check(size: int, one: object, two: object) -> object:
    # Fields come from the user's effect, which may pass anything, or resize one.
    if _type(one) is not _bytearray or int(_len(one)) != size:
        misfit(one, size)
    if two is not one and (_type(two) is not _bytearray or int(_len(two)) != size):
        misfit(two, size)


@micropython.viper
def paint(canvas: object, hues: object, shift: int, levels: object, under: int) -> object:
    count = int(canvas._count)
    colors = ptr32(canvas._colors)
    table = ptr32(canvas._table)
    leds = ptr16(canvas._leds)
    if levels is _NONE:
        check(count, hues, hues)
        hue = ptr8(hues)
        for at in range(count):
            colors[leds[at]] = table[hue[at] + shift & 255]
        return
    check(count, hues, levels)
    hue = ptr8(hues)
    level = ptr8(levels)
    for at in range(count):
        share = level[at]
        color = colors[leds[at]] if under < 0 else under
        if share:
            # Red and blue are far enough apart in a word to share one multiplication.
            share += share >> 7
            top = table[hue[at] + shift & 255]
            ends = (top & 0xFF00FF) * share + (color & 0xFF00FF) * (256 - share)
            green = (top & 0xFF00) * share + (color & 0xFF00) * (256 - share)
            color = ends >> 8 & 0xFF00FF | green >> 8 & 0xFF00
        colors[leds[at]] = color


@micropython.viper
def fill(out: ptr8, value: int, count: int) -> object:
    for at in range(count):
        out[at] = value


@micropython.viper
def shape(count: int, out: object, field: object, curve: object, phase: int) -> object:
    check(count, out, field)
    check(256, curve, curve)
    target = ptr8(out)
    source = ptr8(field)
    table = ptr8(curve)
    for at in range(count):
        target[at] = table[source[at] + phase & 255]


@micropython.viper
def mix(
    canvas: object, out: object, one: object, k1: int, two: object, k2: int, offset: int
) -> object:
    count = int(canvas._count)
    check(count, out, out)
    check(count, one, two)
    target = ptr8(out)
    first = ptr8(one)
    second = ptr8(two)
    for at in range(count):
        target[at] = (first[at] * k1 + second[at] * k2 >> 8) + offset


@micropython.viper
def add(count: int, out: object, field: object, weight: int, offset: int) -> object:
    check(count, out, field)
    target = ptr8(out)
    source = ptr8(field)
    for at in range(count):
        value = target[at] + (source[at] * weight >> 8) + offset
        if value >> 8:
            value = 0 if value < 0 else 255
        target[at] = value


@micropython.viper
def multiply(count: int, out: object, field: object) -> object:
    check(count, out, field)
    target = ptr8(out)
    source = ptr8(field)
    for at in range(count):
        target[at] = target[at] * (source[at] + 1) >> 8


@micropython.viper
def gradient(table: ptr32, stops: ptr32, count: int, saturation: int, value: int) -> object:
    saturation += saturation >> 7
    for at in range(256):
        place = at * 257 * count + 128 >> 8
        one = stops[place >> 8]
        two = stops[(place >> 8) + 1]
        color = 0
        for byte in range(0, 24, 8):
            low = one >> byte & 255
            level = low + (((two >> byte & 255) - low) * (place & 255) >> 8)
            level = 255 - ((255 - level) * saturation >> 8)
            color |= level * (value + 1) >> 8 << byte
        table[at] = color


@micropython.viper
def spot(colors: ptr32, leds: ptr16, start: int, end: int, color: int) -> object:
    for at in range(start, end):
        colors[leds[at]] = color
