"""What setting a `Pixels`' brightness, gamma, current limit or white balance does."""

from array import array

from micropython import const

import is31
from is31._checks import number

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.pixels import Pixels


def brightness(pixels: "Pixels", value: float) -> None:
    """Set it."""
    if isinstance(value, float) and -0.001 < value < 1.001:
        value = min(max(value, 0.0), 1.0)  # a fade's rounding error
    pixels._brightness = number("brightness", value, 0, 1)
    pixels._full = int(value * 0x4000)
    _changed(pixels)


def gamma(pixels: "Pixels", value: float) -> None:
    """Set it."""
    if number("gamma", value, 0.1, 10) != pixels._gamma:
        pixels._curve = array("H", [round(0xFFFF * (i / 255) ** value) for i in range(256)])
    pixels._gamma = value
    _changed(pixels)


def current_limit(pixels: "Pixels", value: "float | None") -> None:
    """Set it."""
    if value is None:
        pixels._limiter = None
    else:
        pixels._limiter = is31.pixels._limiter.Limiter(
            pixels._chips, number("current_limit", value, 0, 100_000)
        )
    _changed(pixels)


def white_balance(pixels: "Pixels", white: int) -> None:
    """Set it."""
    is31._load("is31.pixels._balance").apply(pixels, white)
    _changed(pixels)


def _changed(pixels: "Pixels") -> None:
    pixels._dim(pixels._value)
    if pixels.auto_write:
        pixels.show()
