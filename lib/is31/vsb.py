"""VSB, the video serial bus, on any pins.

A chip takes either words, whose last clocks have LAT high, or plain bytes and then a pulse on LAT.
"""

from micropython import const

from is31 import _kernels, _load
from is31._bus.pins import output, sense

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from is31._contracts import Buffer, Output, Pin, Wires, Write


def _soft_spi(sclk: "Pin", di: "Pin") -> "Write | None":
    # MicroPython can clock whole bytes out in C, given its own pins.
    try:
        from machine import SoftSPI

        # It insists on a MISO pin and makes that an input; _begin() undoes it.
        return SoftSPI(baudrate=20_000_000, sck=sclk, mosi=di, miso=di).write
    except (ImportError, TypeError, ValueError):
        return None


class VSB:
    """A bus on `machine.Pin` or `digitalio` pins. `do` is needed only to read on that pin."""

    _ANY_EDGE = True  # DI is steady over both clock edges
    _LINES = 1
    _PIECE = 6  # bytes that are a step's work
    _clock: "Callable[[Wires, Buffer, Buffer], None] | None" = None

    def __init__(self, sclk: "Pin", di: "Pin", lat: "Pin", do: "Pin | None" = None) -> None:
        self._wires = (sclk, di, lat)
        self._do = None if do is None else sense(do)
        self._write, self._head = _soft_spi(sclk, di), bytearray(5)
        self._begin(False, False)

    def _begin(self, plain: bool, drive: bool = True) -> None:
        # Without `drive`, DI is left to the chip, which may answer on it as soon as LAT moves.
        sclk: Pin | Output
        di: Pin | Output
        sclk, di, lat = self._wires
        sclk = output(sclk, 0)
        self._di = None if drive else sense(di)
        di, write = (output(di, 0), self._write) if drive else (bool, None)
        # SCLK, DI, LAT, the byte writer and its buffer, and a second chip's DI.
        self._pins: Wires = (sclk, di, output(lat, 0), write, self._head, None)

    def _words(self, streams: "Sequence[Buffer]") -> None:
        # 8 bytes each: clocks with LAT low, clocks with it high, 48 bits.
        if not self._clock:
            self._clock = _kernels("is31._bus._clock").clock
        try:
            self._clock(self._pins, streams[0], streams[-1])
        except BaseException:
            self._begin(False, False)
            raise

    def _shift(self, data: "Buffer") -> None:
        # Plain bytes, the highest bit first.
        if self._pins[3] and data:
            return self._pins[3](data)  # type: ignore[return-value]
        sclk, di = self._pins[0], self._pins[1]
        for byte in data:
            for bit in (7, 6, 5, 4, 3, 2, 1, 0):
                di(byte >> bit & 1)
                sclk(1)
                sclk(0)

    def _send(self, data: "Buffer", drive: bool = True) -> None:
        # Assumed: LAT rests low and is pulsed after the last clock.
        # With one more variable, or a call of _shift(), MicroPython would go to the heap.
        try:
            if self._pins[3] and data:
                self._pins[3](data)
            elif data:
                self._shift(data)
            if not drive:
                self._begin(True, False)
            self._pins[2](1)
            self._pins[2](0)
        except BaseException:
            self._begin(True, False)
            raise

    def _receive(self, count: int, on_di: bool) -> bytes:
        return _load("is31._bus.listen").pins(self, (self._di if on_di else self._do,), count)
