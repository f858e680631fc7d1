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
    """A bus on `machine.Pin` or `digitalio` pins. `do` is needed only to read from the chip."""

    _ANY_EDGE = True  # DI is steady over both clock edges, and can be read

    def __init__(self, sclk: "Any", di: "Any", lat: "Any", do: "Any" = None) -> None:
        self._wires = (sclk, di, lat)
        self._do = None if do is None else sense(do)
        # SCLK, DI, LAT, the byte writer and its buffer, and a second chip's DI.
        self._pins: tuple = (output(sclk, 0), output(di, 0), output(lat, 0))
        self._pins += (_soft_spi(sclk, di), bytearray(5), None)
        self._begin(False)

    def _begin(self, plain: bool) -> None:
        for pin in self._wires:
            output(pin, 0)

    def _words(self, streams: list) -> None:
        # The 3747's words, 8 bytes each: clocks with LAT low, clocks with it high, 48 bits.
        try:
            _clock(self._pins, streams[0], streams[-1])
        except BaseException:
            self._begin(False)
            raise

    def _pair(self, other: "Any") -> "Any":
        # Returns a _words() that drives both buses' DI pins.
        ours, theirs = self._wires, getattr(other, "_wires", (None,) * 3)
        if ours[0] is not theirs[0] or ours[2] is not theirs[2] or ours[1] is theirs[1]:
            raise ValueError("a cascade needs two VSB objects that differ only in di and do")
        both = VSB(*ours)
        both._pins = both._pins[:3] + (None, both._pins[4], other._pins[1])
        return both._words

    def _send(self, data: "Any") -> None:
        # The 3749's bytes. Assumed: LAT rests low and is pulsed after the last clock.
        sclk, di, lat, write, _, _ = self._pins
        try:
            if write:
                write(data)
            else:
                _shift(sclk, di, data)
            lat(1)
            lat(0)
        except BaseException:
            self._begin(True)
            raise

    def _receive(self, count: int, on_di: bool) -> bytes:
        if not on_di and not self._do:
            raise OSError("cannot read with no DO line: give do= to the VSB")
        sclk, data = self._pins[0], bytearray(count)
        try:
            self._pins[1](0)
            level = sense(self._wires[1]) if on_di else self._do
            for bit in range(8 * count):
                data[bit >> 3] = data[bit >> 3] << 1 | level()  # type: ignore[misc]
                sclk(1)
                sclk(0)
        finally:
            self._begin(False)
        return bytes(data)
