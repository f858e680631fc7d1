"""From pixels to channel values."""

from array import array

if False:
    from typing import Any


def pack(pixels: "Any", share: int) -> None:
    """Set the wired channels from the pixels, at `share` 16384ths, and note the pixels as packed.

    The curve has 16 bits and a gain 14, so their product stays a small integer on a 32-bit board.
    """
    level, curve = bytes(pixels._levels), pixels._curve
    brightness, value = pixels._gains
    share = (brightness * ((curve[value] >> 2) + (curve[value] >> 15)) >> 14) * share >> 14
    for chip, frame, sources, spans, count, trim in pixels._feeds:
        gain, shift = share * trim >> 8, chip._shift
        # A comprehension is the quickest loop that bytecode has, and each step left out counts.
        if pixels._gamma != 1:
            values = [curve[level[source]] * gain >> shift for source in sources]
        elif gain == 0x4000 and shift == 22:
            values = [level[source] for source in sources]
        else:
            gain *= 257
            values = [level[source] * gain >> shift for source in sources]
        packed = array("H", values)
        at = 0
        for span in range(0, count, 2):
            start, end = spans[span], spans[span + 1]
            frame[start:end] = packed[at : at + end - start]
            at += end - start
    pixels._packed[:] = pixels._colors


def fill(colors: "Any", color: int, count: int) -> None:
    """Set every pixel word to `color`."""
    colors[:] = array("I", [color] * count)
