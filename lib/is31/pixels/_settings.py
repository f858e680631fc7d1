"""What setting a `Pixels`' brightness, gamma, current limit or white balance does."""

from array import array

from micropython import const

import is31
from is31 import _forget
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
    """Set it: in the scaling registers where a chip has them, or else in the PWM values."""
    trims = (white & 0xFF, white >> 8 & 0xFF, white >> 16, 255)  # by a word's bytes
    feeds = []
    for chip, table in is31.pixels._wiring.tables(pixels):
        if hasattr(type(chip), "scaling"):
            scales = bytearray(chip._tables.get("scaling") or b"\xff" * len(chip))
            for channel, at in enumerate(table):
                if at & 3 < 3:  # neither a single colour nor unwired
                    scales[channel] = trims[at & 3]
            chip._defer({"scaling": scales})  # sent now, it could pass the current limit
        elif white != 0xFFFFFF:
            for byte in range(4):
                lane = [at if at & 3 == byte else -1 for at in table]
                if max(lane) >= 0:
                    feeds += is31.pixels._wiring.feeds(chip, lane, trims[byte])
            continue
        feeds += is31.pixels._wiring.feeds(chip, table)
    _forget("is31.pixels._wiring")
    pixels._feeds, pixels._white = feeds, white
    _changed(pixels)


def _changed(pixels: "Pixels") -> None:
    pixels._dim(pixels._value)
    if pixels.auto_write:
        pixels.show()
