"""For MicroPython: a `framebuf` drawn on a grid of 3 by 2 LEDs."""

import framebuf

from pixels.device import Device


def draw(mode):
    """What the grid shows. RGB565 passes the FrameBuffer itself, and GS8 its buffer."""
    wide = mode == "RGB565"
    colors = (0xF800, 0x07E0, 0x001F) if wide else (10, 20, 30)
    buffer = bytearray(12 if wide else 6)
    image = framebuf.FrameBuffer(buffer, 3, 2, getattr(framebuf, mode))
    image.hline(0, 0, 3, colors[0])
    image.pixel(1, 1, colors[1])
    image.pixel(2, 1, colors[2])
    grid = Device("3723", wiring=6)
    grid.pixels.blit(image if wide else buffer, mode)
    grid.pixels.show()
    return grid.picture()
