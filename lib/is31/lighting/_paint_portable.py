"""From fields to pixels. `Canvas.paint` has the description."""

from array import array

from micropython import const

from is31 import _Later

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.lighting import _blend, _blend_ulab
    from is31.lighting._canvas import Canvas
else:
    _blend = _Later("is31.lighting._blend")
    _blend_ulab = _Later("is31.lighting._blend_ulab")

try:
    import ulab
except ImportError:
    ulab = None


def paint(
    canvas: "Canvas", hues: bytearray, shift: int, levels: "bytearray | int", under: int
) -> None:
    colors, table, leds = canvas._colors, canvas._table, canvas._leds
    whole = leds is canvas._zone._main._leds
    if levels != 255:
        if under >= 0 or levels != canvas._flat:  # or else it would leave all as it is
            (_blend_ulab if ulab and whole else _blend).blend(canvas, hues, shift, levels, under)
    elif not whole:
        for at in range(canvas._count):
            colors[leds[at]] = table[hues[at] + shift & 255]
    elif hues is canvas._flat:
        shift &= 255
        colors[:] = array("I", bytes(table[shift : shift + 1]) * canvas._count)
    else:
        at = 0
        for hue in hues:
            colors[at] = table[hue + shift & 255]
            at += 1
