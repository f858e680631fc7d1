"""What only some users of `Pixels` need."""

if False:
    from typing import Any


def blit(colors: "Any", source: "Any", count: int, width: int) -> None:
    """Fill the pixel words from an image of `width` bytes a pixel: GS8, RGB565 or RGB."""
    source = bytes(source)
    for led in range(count):
        at = width * led
        if width == 3:
            color = source[at] << 16 | source[at + 1] << 8 | source[at + 2]
        elif width == 1:
            color = source[at] * 0x010101
        else:
            word = source[at] | source[at + 1] << 8
            color = (word & 0xF800) << 8 | (word & 0x07E0) << 5 | (word & 0x001F) << 3
            # The top bits repeat below, so that full stays full.
            color |= color >> 5 & 0x070007 | color >> 6 & 0x000300
        colors[led] = color


def brightest(levels: bytearray, colors: "Any", count: int) -> None:
    """Copy the pixel words, with each one's brightest colour in its spare byte."""
    levels[:] = bytes(colors)
    for at in range(0, 4 * count, 4):
        levels[at + 3] = max(levels[at], levels[at + 1], levels[at + 2])


def load(frame: "Any", scales: bytes, count: int) -> int:
    """The sum of a frame's values, each weighted by its scaling and rounded up."""
    total = 0
    for at in range(count):
        total += frame[at] * (scales[at] + 1) + 255 >> 8
    return total
