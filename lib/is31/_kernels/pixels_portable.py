"""From pixels to channel values."""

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
        done = 0
        for span in range(0, count, 2):
            at = spans[span]
            size = spans[span + 1] - at
            part = sources if count == 2 else memoryview(sources)[done : done + size]
            done += size
            # In bytecode every step counts, so the usual cases leave out what they can.
            if pixels._gamma != 1:
                for source in part:
                    frame[at] = curve[level[source]] * gain >> shift
                    at += 1
            elif gain == 0x4000 and shift == 22:
                for source in part:
                    frame[at] = level[source]
                    at += 1
            else:
                linear = 257 * gain
                for source in part:
                    frame[at] = level[source] * linear >> shift
                    at += 1
    pixels._packed[:] = pixels._colors


def fill(colors: "Any", color: int, count: int) -> None:
    """Set every pixel word to `color`."""
    for led in range(count):
        colors[led] = color
