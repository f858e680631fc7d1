"""From fields to pixels. `Canvas.paint` has the description."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32


@micropython.viper
def paint(at: int, hue: ptr8, under: int, levels: object, canvas: object) -> object:
    shift = at  # only the first two variables get registers, so this one lends its own to the loops
    at = int(canvas._count)
    colors = ptr32(canvas._colors)
    table = ptr32(canvas._table)
    leds = ptr16(canvas._leds)
    level = ptr8(levels)  # of an integer, just that integer
    field = int(level) >> 8
    share = int(level)
    if share == 255:
        while at:
            at -= 1
            colors[leds[at]] = table[hue[at] + shift & 255]
    over = under >> 24
    while at:
        at -= 1
        if field:
            share = level[at]
        if share:
            color = colors[leds[at]] if over else under
            top = table[hue[at] + shift & 255]
            # Red and blue are far enough apart in a word to share one multiplication.
            ends = color & 0xFF00FF
            color &= 0xFF00
            weight = (share >> 7) + share
            ends = (((top & 0xFF00FF) - ends) * weight >> 8) + ends & 0xFF00FF
            colors[leds[at]] = (((top & 0xFF00) - color) * weight >> 8) + color & 0xFF00 | ends
        elif not over:
            colors[leds[at]] = under
