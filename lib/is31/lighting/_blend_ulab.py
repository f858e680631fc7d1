"""The portable `paint`'s blending for a canvas of all the LEDs, a whole colour at a time.

Only operators in place are used: ulab assigns to a slice through floats, five times as slowly.
"""

from array import array

from ulab import numpy

if False:
    from is31._contracts import Matrix, Scratch
    from is31.lighting._canvas import Canvas


def _planes(words: "array[int]", count: int) -> "Matrix":
    # A row each for blue, green and red.
    return (
        numpy.frombuffer(words, dtype=numpy.uint8).reshape((count + 1, 4)).transpose()[:3, :count]
    )


def _scratch(canvas: "Canvas") -> "Scratch":
    count = canvas._count
    words, sums = array("I", canvas._colors), bytearray(6 * count)
    return (
        words,
        _planes(words, count),
        _planes(canvas._colors, count),
        numpy.frombuffer(sums, dtype=numpy.uint16).reshape((3, count)),
        numpy.frombuffer(sums, dtype=numpy.uint8).reshape((3, 2 * count))[:, 1::2],
    )


def blend(
    canvas: "Canvas", hues: bytearray, shift: int, levels: "bytearray | int", under: int
) -> None:
    """As `Canvas.paint`: each byte moves by (top - under) * share / 256, modulo 256."""
    if not canvas._scratch:
        canvas._scratch = _scratch(canvas)
    words, top, colors, sums, high_bytes = canvas._scratch
    table, count = canvas._table, canvas._count
    if not under:
        colors -= colors
    elif under > 0:
        canvas._colors[:-1] = array("I", (under,)) * count
    if hues is canvas._flat:
        shift &= 255
        words[:-1] = table[shift : shift + 1] * count
    else:
        at, shift = 0, shift | -256  # an index below 0 wraps by itself
        for hue in hues:
            words[at] = table[hue + shift]
            at += 1
    share = numpy.zeros(count, dtype=numpy.uint16)
    level = numpy.frombuffer(
        bytes((levels,)) * count if isinstance(levels, int) else levels, dtype=numpy.uint8
    )
    share += level
    share += level > 127
    sums -= sums
    sums += top
    if under:
        sums -= colors
    sums *= share
    colors += high_bytes
