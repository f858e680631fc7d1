"""A `Pixels`' white balance."""

import is31
from is31 import _forget

if False:
    from is31.pixels import Pixels


def apply(pixels: "Pixels", white: int) -> None:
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
