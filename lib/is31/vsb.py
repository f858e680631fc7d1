"""VSB, the video serial bus of the IS31FL3747 and IS31FL3749, on any pins."""

from is31._kernels import load
from is31._pins import output, sense

if False:
    from typing import Any

_clock = load("vsb").clock
_shift = load("vsb").shift


def _soft_spi(sclk: "Any", di: "Any") -> "Any":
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

    def __init__(self, sclk: "Any", di: "Any", lat: "Any", do: "Any" = None) -> None:
        self._wires = (sclk, di, lat)
        self._do = None if do is None else sense(do)
        self._write, self._head = _soft_spi(sclk, di), bytearray(5)
        self._begin(False, False)

    def _begin(self, plain: bool, drive: bool = True) -> None:
        # Without `drive`, DI is left to the chip, which may answer on it as soon as LAT moves.
        sclk, di, lat = self._wires
        sclk = output(sclk, 0)
        self._di = None if drive else sense(di)
        di, write = (output(di, 0), self._write) if drive else (bool, None)
        # SCLK, DI, LAT, the byte writer and its buffer, and a second chip's DI.
        self._pins: tuple = (sclk, di, output(lat, 0), write, self._head, None)

    def _words(self, streams: list) -> None:
        # The 3747's words, 8 bytes each: clocks with LAT low, clocks with it high, 48 bits.
        try:
            _clock(self._pins, streams[0], streams[-1])
        except BaseException:
            self._begin(False, False)
            raise

    def _pair(self, other: "Any") -> "Any":
        # One bus that drives the DI pins of both.
        from is31._fl3747_two import Pair

        return Pair(self, other)

    def _send(self, data: "Any", drive: bool = True) -> None:
        # The 3749's bytes. Assumed: LAT rests low and is pulsed after the last clock.
        sclk, di, lat, write, _, _ = self._pins
        try:
            if write and data:
                write(data)
            else:
                _shift(sclk, di, data)
            if not drive:
                self._begin(True, False)
            lat(1)
            lat(0)
        except BaseException:
            self._begin(True, False)
            raise

    def _receive(self, count: int, on_di: bool) -> bytes:
        level = self._di if on_di else self._do
        if not level:
            raise OSError("cannot read with no DO line: give do= to the VSB")
        sclk, data = self._pins[0], bytearray(count)
        try:
            self._pins[1](0)
            for bit in range(8 * count):
                data[bit >> 3] = data[bit >> 3] << 1 | level()
                sclk(1)
                sclk(0)
        except BaseException:
            self._begin(False, False)
            raise
        return bytes(data)
