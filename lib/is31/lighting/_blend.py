"""The portable `paint`'s blending, one LED at a time."""

if False:
    from is31.lighting._canvas import Canvas


def blend(
    canvas: "Canvas", hues: bytearray, shift: int, levels: "bytearray | int", under: int
) -> None:
    """As `Canvas.paint`."""
    colors, table, leds = canvas._colors, canvas._table, canvas._leds
    # When every LED comes out the same, one is blended and the rest are copies.
    same = isinstance(levels, int) and under >= 0 and hues is canvas._flat
    at = 0
    for share in [levels] * (1 if same else len(leds)) if isinstance(levels, int) else levels:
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
