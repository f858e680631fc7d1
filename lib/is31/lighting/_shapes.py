"""The shapes of wave other than a circle."""

from array import array

from micropython import const

from is31 import _kernels
from is31._checks import refuse

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Measure, Steps
    from is31.lighting import _shapes_portable as _kernel
    from is31.lighting._keys import Keys
else:
    _kernel = _kernels("is31.lighting._shapes")

_SHAPES = ("circle", "cross", "row", "drip", "diamond", "wall", "x", "trail")
_LED = const(1)  # in the plan of `Keys`
_LAST_LED = const(2)
# The aim: the shape; where its distances start from; and for a trail its direction in 256ths,
# its length, and what scales that to 100. Viper reads no sign, so the direction has 4096 added.
_SHAPE = const(0)
_X = const(1)
_Y = const(2)
_RUN = const(3)
_RISE = const(4)
_LENGTH = const(5)
_SCALE = const(6)
_TRAIL = const(7)


def measure(shape: str) -> "Measure":
    """A function like the kernel `circle`."""
    if shape not in _SHAPES:
        refuse("shape", shape, _SHAPES)
    aim = array("H", [_SHAPES.index(shape)] * 7)

    def distances(keys: "Keys", out: bytearray, copy: bytearray) -> "Steps":
        _aim(aim, keys._places, keys._plan[_LED], keys._plan[_LAST_LED])
        return _kernel.measure(keys, out, copy, aim)

    return distances


def _aim(aim: "array[int]", places: bytes, led: int, last: int) -> None:
    # A trail runs from the last key to this one, and is 100 long whatever their distance.
    if aim[_SHAPE] != _TRAIL or last == 0xFFFF:
        last = led
    aim[_X], aim[_Y] = places[2 * last], places[2 * last + 1]
    run, rise = places[2 * led] - aim[_X], places[2 * led + 1] - aim[_Y]
    square, length = run * run + rise * rise, abs(run) + abs(rise)
    while length * length > square:
        length = (length + square // length) >> 1
    aim[_RUN] = 4096 + ((run << 8) // length if length else 256)
    aim[_RISE] = 4096 + ((rise << 8) // length if length else 0)
    aim[_LENGTH] = length
    aim[_SCALE] = 25600 // length if length else 0
