"""From pixels to channel values."""

from array import array

if False:
    from typing import Any


def pack(levels: "Any", curve: "Any", gain: int, feed: tuple) -> None:
    """Set a chip's wired channels from the bytes of the pixel words.

    `curve` has 16 bits and `gain` 14, so their product stays a small integer on a 32-bit board.
    """
    chip, frame, sources, spans, count, trim = feed
    level, shift, gain = bytes(levels), chip._shift, gain * trim >> 8
    # A comprehension is the quickest loop that bytecode has, and each step left out counts.
    if gain == 0x4000 and shift == 22 and curve[1] == 257 and curve[128] == 257 * 128:
        values = array("H", [level[source] for source in sources])
    else:
        values = array("H", [curve[level[source]] * gain >> shift for source in sources])
    at = 0
    for span in range(0, count, 2):
        start, end = spans[span], spans[span + 1]
        frame[start:end] = values[at : at + end - start]
        at += end - start


def fill(colors: "Any", color: int, count: int) -> None:
    """Set every pixel word to `color`."""
    colors[:] = array("I", [color] * count)


def copy(target: "Any", source: "Any", count: int) -> None:
    """Copy the pixel words. In viper this needs no slice, which would allocate."""
    target[:] = source
