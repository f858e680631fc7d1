"""From fields to pixels. `Canvas.paint` has the description."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32

_type, _int = type, int


@micropython.viper
def paint(canvas: object, hue: ptr8, at: int, levels: object, under: int) -> object:
    shift = at  # which lends its register to the loops
    at = int(canvas._count)
    colors = ptr32(canvas._colors)
    table = ptr32(canvas._table)
    leds = ptr16(canvas._leds)
    level = ptr8(levels)  # of an integer, just that integer
    even = int(level) if _type(levels) is _int else -1
    if even == 255:
        while at:
            at -= 1
            colors[leds[at]] = table[hue[at] + shift & 255]
    while at:
        at -= 1
        share = level[at] if even < 0 else even
        color = colors[leds[at]] if under < 0 else under
        if share:
            # Red and blue are far enough apart in a word to share one multiplication.
            share += share >> 7
            top = table[hue[at] + shift & 255]
            ends = (top & 0xFF00FF) * share + (color & 0xFF00FF) * (256 - share)
            top = (top & 0xFF00) * share + (color & 0xFF00) * (256 - share)
            color = ends >> 8 & 0xFF00FF | top >> 8 & 0xFF00
        colors[leds[at]] = color
