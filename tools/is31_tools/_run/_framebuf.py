"""A stand-in for MicroPython's `framebuf`, in the two formats that `Pixels.blit` takes."""

from __future__ import annotations

from typing import Any

RGB565, GS8 = 1, 6


class FrameBuffer:
    """Lines and text are drawn by Pillow, so they can differ from a board's by some pixels."""

    def __init__(self, buffer: Any, width: int, height: int, format: int) -> None:
        if format not in (RGB565, GS8):
            raise ValueError(f"format must be GS8 or RGB565, not {format!r}")
        self._mask = 0xFF if format == GS8 else 0xFFFF
        self._pixels = memoryview(buffer).cast("B").cast("B" if format == GS8 else "H")
        self._size = (width, height)
        if len(self._pixels) < width * height:
            raise ValueError(f"the buffer is too small for {width} by {height} pixels")

    def pixel(self, x: int, y: int, color: int | None = None) -> int | None:
        """Read a pixel, or set it."""
        width, height = self._size
        if 0 <= x < width and 0 <= y < height:
            if color is None:
                return self._pixels[y * width + x]
            self._pixels[y * width + x] = color & self._mask
        return None

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        """Fill a rectangle."""
        for row in range(y, y + height):
            for column in range(x, x + width):
                self.pixel(column, row, color)

    def fill(self, color: int) -> None:
        """Set every pixel."""
        self.fill_rect(0, 0, *self._size, color)

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        """Draw a horizontal line."""
        self.fill_rect(x, y, width, 1, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        """Draw a vertical line."""
        self.fill_rect(x, y, 1, height, color)

    def rect(self, x: int, y: int, width: int, height: int, color: int, fill: bool = False) -> None:
        """Draw a rectangle."""
        self._draw(color, "rectangle", (x, y, x + width - 1, y + height - 1), int(fill), 1)

    def line(self, x1: int, y1: int, x2: int, y2: int, color: int) -> None:
        """Draw a line."""
        self._draw(color, "line", (x1, y1, x2, y2), 1)

    def text(self, text: str, x: int, y: int, color: int = 1) -> None:
        """Write text, 8 pixels a character."""
        for n, character in enumerate(text):
            self._draw(color, "text", (x + 8 * n, y - 2), character, 1)

    def _draw(self, color: int, shape: str, *arguments: object) -> None:
        from PIL import Image, ImageDraw

        stencil = Image.new("1", self._size)
        getattr(ImageDraw.Draw(stencil), shape)(*arguments)
        for at, covered in enumerate(stencil.convert("L").tobytes()):
            if covered:
                self._pixels[at] = color & self._mask
