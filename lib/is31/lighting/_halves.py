"""One half of a split keyboard: its layout goes on with the LEDs of the other half.

Those are never drawn. They give fields their extent, and their keys send out waves.
"""

from array import array

from micropython import const

import is31

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable

    from is31.lighting._canvas import Canvas


def field(canvas: "Canvas", source: "int | str | Callable[[int, int], float]") -> bytearray:
    """This half's part of a field of the whole board. A zone that is a list keeps to its half."""
    zone, own, count = canvas._zone, canvas._leds, canvas._count
    layout, first = zone._main._layout, len(zone._main._leds)
    other = list(range(first, len(layout) // 5))
    # The left half comes first on both, so that they agree on "order" and "noise".
    xs = is31.lighting._setup.column(layout, range(first + len(other)), 0)
    left = sum(xs[:first]) * len(other) <= sum(xs[first:]) * first
    if zone._flags or count < first:
        other = [led for led in other if layout[5 * led + 4] & zone._flags & 127]
    canvas._leds = array("H", list(own) + other if left else other + list(own))
    canvas._count, canvas._half = count + len(other), False
    try:
        values = canvas.field(source)
    finally:
        canvas._leds, canvas._count, canvas._half = own, count, True
    return values[:count] if left else values[-count:]
