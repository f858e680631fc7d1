"""From fields to pixels. `Canvas.paint` has the description."""

from array import array

from micropython import const

import is31

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.lighting._canvas import Canvas

try:
    import ulab
except ImportError:
    ulab = None


def paint(
    shift: int, hues: bytearray, under: int, levels: "bytearray | int", canvas: "Canvas"
) -> None:
    colors, table, leds = canvas._colors, canvas._table, canvas._leds
    whole = leds is canvas._zone._main._leds
    if levels != 255:
        # It loads at an effect's first frame, though that may be dark, and not at a key.
        kernel = is31.lighting._blend_ulab if ulab and whole else is31.lighting._blend
        if under >= 0 or levels != canvas._flat:  # or else it would leave all as it is
            kernel.blend(canvas, hues, shift, levels, under)
    elif not whole:
        for at in range(canvas._count):
            colors[leds[at]] = table[hues[at] + shift & 255]
    elif hues is canvas._flat:
        shift &= 255
        colors[:-1] = array("I", bytes(table[shift : shift + 1]) * canvas._count)
    else:
        at, shift = 0, shift | -256  # an index below 0 wraps by itself
        for hue in hues:
            colors[at] = table[hue + shift]
            at += 1
