"""Two `VSB` objects as one bus with two data lines, for a cascade."""

from micropython import const

from is31 import _kernels, _load
from is31._bus.pins import sense

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from is31 import vsb
    from is31._contracts import Buffer, Wires


class Pair:
    """Two `VSB` objects that share SCLK and LAT, as one bus."""

    _LINES = 2

    def __init__(self, one: "vsb.VSB", two: "vsb.VSB") -> None:
        if not hasattr(one, "_head"):
            raise ValueError(
                "for a data line each, use a PIOVSBPair, or two VSB objects on plain pins"
            )
        ours, theirs = one._wires, two._wires if hasattr(two, "_head") else (None,) * 3
        if ours[0] is not theirs[0] or ours[2] is not theirs[2] or ours[1] is theirs[1]:
            raise ValueError("a cascade needs two VSB objects that differ only in di and do")
        self._one, self._two, self._PIECE = one, two, one._PIECE
        self._clock = _kernels("is31._bus._clock").clock

    def _begin(self, plain: bool, drive: bool = True) -> None:
        one, two = self._one, self._two
        if not drive:
            sense(two._wires[1])  # before the first bus lowers LAT
        one._begin(plain, drive)
        two._begin(plain, drive)
        self._pins: Wires = one._pins[:3] + (None, one._pins[4], two._pins[1])

    def _words(self, streams: "Sequence[Buffer]") -> None:
        try:
            self._clock(self._pins, streams[0], streams[1])
        except BaseException:
            self._begin(False, False)
            raise

    def _receive(self, count: int, on_di: bool) -> bytes:
        levels = [bus._di if on_di else bus._do for bus in (self._one, self._two)]
        return _load("is31._bus.listen").pins(self, levels, count)
