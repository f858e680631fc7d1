"""A whole image into the pixels at once."""

from micropython import const

from is31 import _kernels
from is31._checks import refuse

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Buffer
    from is31.pixels import Pixels
    from is31.pixels import _blit_portable as _kernel
else:
    _kernel = _kernels("is31.pixels._blit")

_WIDTHS = {"GS8": 1, "RGB565": 2, "RGB": 3}


def blit(pixels: "Pixels", image: "Buffer", mode: str) -> None:
    """Check the image's size, which the kernel does not, and copy it."""
    width, count = _WIDTHS.get(mode) or refuse("mode", mode, sorted(_WIDTHS)), pixels._count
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
    _kernel.blit(pixels._colors, image, count, width)
    if pixels.auto_write:
        pixels.show()
