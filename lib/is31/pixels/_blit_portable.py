"""From an image to pixels."""

if False:
    from array import array

    from is31._contracts import Buffer


def blit(colors: "array[int]", source: "Buffer", count: int, width: int) -> None:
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
