"""The two VSB wirings of an IS31FL3747 cascade. Both are assumed."""

from is31._fl3747_vsb import VSBPort
from is31._kernels import load
from is31._pins import sense

if False:
    from typing import Any

_clock = load("vsb").clock


class ChainPort(VSBPort):
    """Chip 1's DO feeds chip 2's DI, so a command has 96 clocks, and chip 2's word goes first."""

    def __init__(self, chip: "Any", bus: "Any") -> None:
        # A state machine takes both words as one. On pins, the first has no clocks under LAT.
        self._step = 14 if hasattr(bus, "_pio") else 16
        super().__init__(chip, bus)

    def read(self, command: int, count: int) -> bytes:
        # The chip next to the pin answers first.
        data = super().read(command, 6 + count)
        first, second = data[:count], data[6:]
        return first + second if self._chip.read_pin == "di" else second + first

    def _encode(self, command: int, data: "Any" = None) -> list:
        near, far = super()._encode(command, data)
        skip = 16 - self._step
        head = bytes((96 - command, command) if skip else (48, 0))
        starts = range(0, len(near), 8)
        return [b"".join(head + far[at + 2 : at + 8] + near[at + skip : at + 8] for at in starts)]

    def _lanes(self) -> list:
        stream = self._streams[0]
        return [memoryview(stream)[self._step - 8 :], stream]


class Pair:
    """Two `VSB` objects that share SCLK and LAT, as one bus."""

    def __init__(self, one: "Any", two: "Any") -> None:
        ours, theirs = one._wires, two._wires if hasattr(two, "_head") else (None,) * 3
        if ours[0] is not theirs[0] or ours[2] is not theirs[2] or ours[1] is theirs[1]:
            raise ValueError("a cascade needs two VSB objects that differ only in di and do")
        self._one, self._two = one, two

    def _begin(self, plain: bool, drive: bool = True) -> None:
        one, two = self._one, self._two
        if not drive:
            sense(two._wires[1])  # before the first bus lowers LAT
        one._begin(plain, drive)
        two._begin(plain, drive)
        self._pins = one._pins[:3] + (None, one._pins[4], two._pins[1])

    def _words(self, streams: list) -> None:
        try:
            _clock(self._pins, streams[0], streams[1])
        except BaseException:
            self._begin(False, False)
            raise

    def _receive(self, count: int, on_di: bool) -> bytes:
        # Each chip's bytes in turn.
        levels = [bus._di if on_di else bus._do for bus in (self._one, self._two)]
        if not all(levels):
            raise OSError("cannot read with no DO line: give do= to each VSB")
        sclk, data = self._pins[0], bytearray(2 * count)
        try:
            for bit in range(8 * count):
                for at, level in zip((bit >> 3, count + (bit >> 3)), levels):
                    data[at] = data[at] << 1 | level()
                sclk(1)
                sclk(0)
        except BaseException:
            self._begin(False, False)
            raise
        return bytes(data)
