"""From pixels to channel values, a run of neighbouring channels at a time."""

from array import array

from micropython import const

import is31

try:
    from ulab import numpy
except ImportError:
    numpy = None

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from is31._contracts import Steps
    from is31.pixels import Pixels

_STEP = const(56)  # channels between pauses


def pack(pixels: "Pixels", share: int) -> "Steps":
    """Set the wired channels from the pixels, at `share` 16384ths, and note the pixels as packed.

    The curve has 16 bits and a gain 14, so their product stays a small integer on a 32-bit board.
    """
    if not pixels._plan or pixels._plan[0] is not pixels._feeds:
        pixels._plan = is31.pixels._runs.plan(pixels, numpy)
        is31._forget("is31.pixels._runs")
    _, views, runs = pixels._plan
    levels = memoryview(numpy.concatenate(views)) if views else bytes(pixels._levels)
    curve, full, work = pixels._curve, pixels._gain * share >> 14, 0
    pixels._packed[:] = pixels._colors
    try:
        for feed, first, end, places in runs:
            if work >= _STEP:
                work = 0
                yield
            chip, frame, wide, _, _, _, trim = feed
            gain, shift = full * trim >> 8, chip._shift
            values: Sequence[int]
            if isinstance(places, int):
                values = levels[places:][: end - first]
                if curve:
                    values = [curve[level] * gain >> shift for level in values]
            elif curve:
                values = [curve[levels[at]] * gain >> shift for at in places]
            else:
                values = [levels[at] for at in places]
            if not curve and gain < 0x4000:
                values = [257 * level * gain >> shift for level in values]
            if type(values) is list:
                values = array("H", values) if wide else bytes(values)
                work += end - first
            frame[first:end] = values  # type: ignore[assignment]
            work += 4
    except BaseException:
        pixels._expire()
        raise


def fill(colors: "array[int]", color: int, count: int) -> None:
    """Set every pixel word to `color`."""
    colors[:count] = array("I", bytes(array("I", (color,))) * count)
