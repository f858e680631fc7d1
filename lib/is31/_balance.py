"""White balance: in the scaling registers where a chip has them, or else in the PWM values."""

from is31._wiring import feed

if False:
    from typing import Any


def balance(pixels: "Any", white: int) -> None:
    """Give each colour of every RGB LED its byte of `white`, from the next `show()` on."""
    feeds = []
    for chip, owners in pixels._owners():
        if hasattr(type(chip), "scaling"):
            scales = bytearray(chip._scales())
            for channel, owner in enumerate(owners):
                if owner & 3:  # not a single colour
                    scales[channel] = white >> 8 * ((owner & 3) - 1) & 0xFF
            # Sent now, it would brighten a frame that the current limit has not seen.
            chip._regs, chip._stale = bytearray(chip._regs), True
            chip._stage({"scaling": scales})
        elif white != 0xFFFFFF:
            for byte in range(4):
                trim = white >> 8 * byte & 0xFF if byte < 3 else 255
                feeds.append(feed(chip, owners, 1 << byte, trim))
            continue
        feeds.append(feed(chip, owners))
    pixels._feeds = feeds
    pixels._white = white
