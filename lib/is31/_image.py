"""A whole image into the pixels at once."""

from is31._kernels import load
from is31._setting import refuse

if False:
    from typing import Any

_blit = load("extras").blit
_WIDTHS = {"GS8": 1, "RGB565": 2, "RGB": 3}


def blit(colors: "Any", count: int, image: "Any", mode: str) -> None:
    """Check the image's size, which the kernel does not, and copy it."""
    width = _WIDTHS.get(mode) or refuse("mode", mode, sorted(_WIDTHS))
    kind = type(image)
    if kind is not bytearray and kind is not bytes:
        # Only these two have a length that is surely their size in bytes. Others are copied.
        try:
            image = bytes(memoryview(image))
        except TypeError:
            raise TypeError("an image is a buffer, such as a bytearray, not %r" % (image,))
    if len(image) != count * width:
        raise ValueError(
            "%d LEDs in %s need %d bytes, not %d" % (count, mode, count * width, len(image))
        )
    _blit(colors, image, count, width)
