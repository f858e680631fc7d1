"""White balance: in the scaling registers where a chip has them, or else in the PWM values."""

from is31._wiring import feed

if False:
    from typing import Any


def balance(pixels: "Any", white: int) -> None:
    """Give each colour of every RGB LED its byte of `white`."""
    feeds, done = [], []
    try:
        for chip, owners in pixels._owners():
            if hasattr(type(chip), "scaling"):
                scales = bytearray(chip._scales())
                done.append((chip, chip._tables))
                for channel, owner in enumerate(owners):
                    if owner & 3:  # not a single colour
                        scales[channel] = white >> 8 * ((owner & 3) - 1) & 0xFF
                chip.scaling = scales
                feeds.append(feed(chip, owners))
            elif white == 0xFFFFFF:
                feeds.append(feed(chip, owners))
            else:
                for byte in range(4):
                    feeds.append(
                        feed(
                            chip, owners, 1 << byte, (white >> 8 * byte & 0xFF) if byte < 3 else 255
                        )
                    )
    except BaseException:
        for chip, tables in done:
            chip._regs, chip._tables, chip._stale = bytearray(chip._regs), tables, True
        raise
    pixels._feeds = feeds
    pixels._white = (white >> 16, white >> 8 & 0xFF, white & 0xFF)
