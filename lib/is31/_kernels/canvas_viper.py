"""The loops that effects are made of. `Canvas` has the descriptions."""

from is31._kernels.misfit import misfit

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32

_type, _len, _bytearray, _int = type, len, bytearray, int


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
    even = -1
    if _type(levels) is _int:
        even = int(levels) & 255
        levels = hues
    check(count, hues, levels)
    hue = ptr8(hues)
    if even == 255:
        while count:
            count -= 1
            colors[leds[count]] = table[hue[count] + shift & 255]
    level = ptr8(levels)
    while count:
        count -= 1
        share = level[count] if even < 0 else even
        color = colors[leds[count]] if under < 0 else under
        if share:
            # Red and blue are far enough apart in a word to share one multiplication.
            share += share >> 7
            top = table[hue[count] + shift & 255]
            ends = (top & 0xFF00FF) * share
            green = (top & 0xFF00) * share
            if color:
                ends += (color & 0xFF00FF) * (256 - share)
                green += (color & 0xFF00) * (256 - share)
            color = ends >> 8 & 0xFF00FF | green >> 8 & 0xFF00
        colors[leds[count]] = color


@micropython.viper
def shape(count: int, out: object, field: object, curve: object, phase: int) -> object:
    check(count, out, field)
    if _type(curve) is not _bytearray or int(_len(curve)) != 256:
        misfit(curve, 256)
    target = ptr8(out)
    source = ptr8(field)
    table = ptr8(curve)
    while count:
        count -= 1
        target[count] = table[source[count] + phase & 255]


@micropython.viper
def mix(
    canvas: object, out: object, one: object, k1: int, two: object, k2: int, offset: int
) -> object:
    count = int(canvas._count)
    check(count, one, two)
    if out is not one:
        check(count, out, out)
    target = ptr8(out)
    first = ptr8(one)
    second = ptr8(two)
    while count:
        count -= 1
        target[count] = (first[count] * k1 + second[count] * k2 >> 8) + offset


@micropython.viper
def add(count: int, out: object, field: object, weight: int, offset: int) -> object:
    check(count, out, field)
    target = ptr8(out)
    source = ptr8(field)
    while count:
        count -= 1
        value = target[count] + (source[count] * weight >> 8) + offset
        if value >> 8:
            value = 0 if value < 0 else 255
        target[count] = value


@micropython.viper
def multiply(count: int, out: object, field: object) -> object:
    check(count, out, field)
    target = ptr8(out)
    source = ptr8(field)
    while count:
        count -= 1
        target[count] = target[count] * (source[count] + 1) >> 8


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
