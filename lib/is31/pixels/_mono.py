"""Single-colour LEDs, each of which shows the highest of its red, green and blue."""

from micropython import const

from is31 import _kernels

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Steps
    from is31.pixels import Pixels
    from is31.pixels import _brightest_portable as _kernel
else:
    _kernel = _kernels("is31.pixels._brightest")


def add(pixels: "Pixels") -> None:
    """Have `pixels` pack a copy of its words, with that level in each one's spare byte."""
    levels, pack = bytearray(4 * pixels._count + 4), pixels._pack

    def pack_levels(pixels: "Pixels", share: int) -> "Steps":
        _kernel.brightest(levels, pixels._colors, pixels._count)
        return pack(pixels, share)

    pixels._levels, pixels._pack = levels, pack_levels
