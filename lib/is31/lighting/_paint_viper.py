"""From fields to pixels. `Canvas.paint` has the description."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32, uint


@micropython.viper
def paint(at: int, hue: ptr8, share: int, levels: object, canvas: object) -> object:
    shift = at  # the first three variables get registers, and lend them to the loops
    under = share
    at = int(canvas._count)
    colors = ptr32(canvas._colors)
    table = ptr32(canvas._table)
    leds = ptr16(canvas._leds)
    level = ptr8(levels)  # of an integer, just that integer
    even = int(level) if uint(level) < uint(256) else -1
    if even == 255:
        while at:
            at -= 1
            colors[leds[at]] = table[hue[at] + shift & 255]
    while at:
        at -= 1
        share = level[at] if even < 0 else even
        if share:
            color = colors[leds[at]] if under < 0 else under
            # Red and blue are far enough apart in a word to share one multiplication.
            share += share >> 7
            top = table[hue[at] + shift & 255]
            ends = (top & 0xFF00FF) * share
            top = (top & 0xFF00) * share
            if color:
                ends += (color & 0xFF00FF) * (256 - share)
                top += (color & 0xFF00) * (256 - share)
            colors[leds[at]] = ends >> 8 & 0xFF00FF | top >> 8 & 0xFF00
        elif under >= 0:
            colors[leds[at]] = under
