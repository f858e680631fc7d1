"""From pixels to channel values."""

from micropython import const

try:
    from ulab import numpy
except ImportError:
    numpy = None

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array

    from is31._contracts import Steps
    from is31.pixels import Pixels

_STEP = const(80)  # channels between pauses


def pack(pixels: "Pixels", share: int) -> "Steps":
    """Set the wired channels from the pixels, at `share` 16384ths, and note the pixels as packed.

    The curve has 16 bits and a gain 14, so their product stays a small integer on a 32-bit board.
    """
    levels, curve, feeds = bytes(pixels._levels), pixels._curve, pixels._feeds
    last = None if pixels._packed[0] >> 24 else pixels._last
    pixels._packed[:] = pixels._colors
    try:
        for chip, frame, _, channels, start, count, trim in feeds:
            gain, shift = (pixels._gain * share >> 14) * trim >> 8, chip._shift
            level = levels[start : start + count]
            if numpy and last and last[1] == share and chip._painter is feeds:
                old = numpy.frombuffer(last[0], dtype=numpy.uint8, offset=start, count=count)
                changed = numpy.nonzero(old != numpy.frombuffer(level, dtype=numpy.uint8))[0]
                places = changed.tolist() if len(changed) else []
            else:
                places = range(1, count)
            for first in range(0, len(places) or 1, _STEP):
                yield
                part = list(places[first : first + _STEP])
                part.append(0)  # which undoes the bytes that are not this chip's
                if curve:
                    for at in part:
                        frame[channels[at]] = curve[level[at]] * gain >> shift
                elif gain == 0x4000:
                    for at in part:
                        frame[channels[at]] = level[at]
                else:
                    linear = 257 * gain
                    for at in part:
                        frame[channels[at]] = level[at] * linear >> shift
    except BaseException:
        pixels._expire()
        raise
    for feed in feeds:
        feed[0]._painter = feeds
    pixels._last = levels, share


def fill(colors: "array[int]", color: int, count: int) -> None:
    """Set every pixel word to `color`."""
    for led in range(count):
        colors[led] = color
