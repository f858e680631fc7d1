"""The levels of single-colour LEDs."""

if False:
    from array import array


def brightest(levels: bytearray, colors: "array[int]", count: int) -> None:
    """Copy the pixel words, with each one's brightest colour in its spare byte."""
    levels[:] = bytes(colors)
    for at in range(0, 4 * count, 4):
        levels[at + 3] = max(levels[at], levels[at + 1], levels[at + 2])
