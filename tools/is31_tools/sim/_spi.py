"""Stand-ins for `machine.SPI` and `busio.SPI`."""

from ._bus import Bus, Lock, outgoing, unportable, window
from ._chip import SimError
from ._pins import DigitalPin, MachinePin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Optional


def _check_bit(name: str, value: int) -> None:
    if value not in (0, 1):
        raise ValueError("%s must be 0 or 1, not %r" % (name, value))


class _Selection:
    """One chip, from the fall of its CS to the rise."""

    def __init__(self, chip: "Any") -> None:
        self.chip = chip
        self.written = b""
        self.used = False
        self.torn = False


class _SPI(Bus):
    def __init__(self, baudrate: int, miso: bool, idle: int) -> None:
        super().__init__()
        if idle not in (0x00, 0xFF):
            raise ValueError("idle must be 0x00 or 0xFF, not %r" % (idle,))
        self.chips: list[Any] = []
        self.miso = miso
        self.idle = idle
        self._baudrate = baudrate
        self._mode = 0
        self._plain_bytes = True
        self._selected: dict[int, _Selection] = {}

    def _cs_listener(self, chip: "Any") -> "Callable[[bool], None]":
        if chip in self.chips:
            raise ValueError("this chip is attached already; use the CS pin it was given")
        index = len(self.chips)
        self.chips.append(chip)
        return lambda level: self._deselect(index) if level else self._select(index)

    def _select(self, index: int) -> None:
        if index not in self._selected:
            self._selected[index] = _Selection(self.chips[index])
            self.chips[index].spi_select()

    def _deselect(self, index: int) -> None:
        selection = self._selected.pop(index, None)
        if selection is None:
            return
        if selection.used and self.log is not None:
            self.log.append((index, selection.written))
        chip = selection.chip
        chip._torn = selection.torn
        try:
            chip.spi_deselect()
        finally:
            chip._torn = False

    def _understands(self, chip: "Any") -> bool:
        if self._baudrate > chip.max_clock:
            chip._violate("SPI clock of %d Hz is above %d Hz" % (self._baudrate, chip.max_clock))
        elif self._mode not in chip._SPI_MODES:
            chip._violate("SPI mode %d is not mode %d" % (self._mode, chip._SPI_MODES[0]))
        elif not self._plain_bytes:
            chip._violate("SPI words must be 8 bits, the highest first")
        else:
            return True
        return False

    def _call(self, data: bytes, into: "Optional[memoryview]" = None, filler: bool = False) -> None:
        """Clock `data` out and the answer `into`. `filler` keeps `data` out of the log."""
        if into is not None and len(into) != len(data):
            raise ValueError("buffers of %d and %d bytes must be equal" % (len(data), len(into)))
        selections = list(self._selected.values())
        if into is not None and len(selections) > 1:
            raise SimError("SPI read with %d chips selected: all drive MISO" % len(selections))
        fault = self._next_fault()
        if fault:
            data = data[: int(len(data) * fault[1])]
        self.bytes += len(data)
        if data and not all(selection.used for selection in selections):
            self.transfers += 1
        answer = None
        for selection in selections:
            # Until proved whole: a SimError part way must not cause a second one as CS rises.
            selection.torn = True
            selection.used = selection.used or bool(data)
            if self.log is not None and not filler:
                selection.written += data
            if self._understands(selection.chip):
                exchange = selection.chip.spi_exchange
                answer = bytes(map(exchange, data))
            selection.torn = bool(fault)
        if into is not None:
            into[: len(data)] = bytes(answer if answer and self.miso else [self.idle] * len(data))
        if fault and fault[0] is not None:
            raise fault[0]


class MachineSPI(_SPI):
    """Like MicroPython's `machine.SPI`.

    With `miso=False`, or no chip selected, every byte read is `idle`: 0x00 or 0xFF.
    While `portable` is True, a transfer of no bytes raises `ValueError`, as on the ESP32.
    """

    MSB = 0
    LSB = 1

    portable = True

    def __init__(
        self,
        baudrate: int = 12_000_000,
        polarity: int = 0,
        phase: int = 0,
        miso: bool = True,
        idle: int = 0x00,
    ) -> None:
        super().__init__(baudrate, miso, idle)
        self._format = {"bits": 8, "firstbit": self.MSB}
        self.init(baudrate, polarity=polarity, phase=phase)

    def attach(self, chip: "Any") -> MachinePin:
        """Wire a simulated chip or chain to the bus, and return its CS pin."""
        pin = MachinePin(self._cs_listener(chip))
        pin.portable = self.portable
        return pin

    def init(self, baudrate: "Optional[int]" = None, **changes: int) -> None:
        """Change any of `baudrate`, `polarity`, `phase`, `bits` and `firstbit`."""
        for name in changes:
            if name not in ("polarity", "phase", "bits", "firstbit"):
                raise TypeError("%s is not baudrate, polarity, phase, bits or firstbit" % name)
            if name != "bits":
                _check_bit(name, changes[name])
        if baudrate is not None:
            self._baudrate = baudrate
        form = self._format
        form.update(changes)
        self._mode = 2 * form["polarity"] + form["phase"]
        self._plain_bytes = form["bits"] == 8 and form["firstbit"] == self.MSB

    def write(self, buf: "Any") -> None:
        """Send `buf`."""
        self._call(outgoing(buf))

    def readinto(self, buf: "Any", write: int = 0x00) -> None:
        """Fill `buf`, sending the byte `write` meanwhile."""
        self._call(bytes([write]) * len(buf), window(buf), filler=True)

    def read(self, nbytes: int, write: int = 0x00) -> bytes:
        """Read `nbytes` bytes, sending the byte `write` meanwhile."""
        buf = bytearray(nbytes)
        self.readinto(buf, write)
        return bytes(buf)

    def write_readinto(self, write_buf: "Any", read_buf: "Any") -> None:
        """Send one buffer while filling another of the same length."""
        self._call(outgoing(write_buf), window(read_buf))

    def _call(self, data: bytes, into: "Optional[memoryview]" = None, filler: bool = False) -> None:
        if self.portable and not data:
            raise ValueError(unportable("buffer too short: the ESP32 refuses an empty transfer"))
        super()._call(data, into, filler)


class BusioSPI(_SPI, Lock):
    """Like CircuitPython's `busio.SPI`. Use without the lock raises `RuntimeError`.

    With `miso=False` a read raises `ValueError`, as on the ESP32 and STM32. The RP2040 reads the
    idle level instead: to get that, give `idle` as 0x00 or 0xFF.
    """

    def __init__(self, miso: bool = True, idle: "Optional[int]" = None) -> None:
        super().__init__(250_000, miso, idle or 0x00)
        self._refuses_reads = idle is None

    def attach(self, chip: "Any") -> DigitalPin:
        """Wire a simulated chip or chain to the bus, and return its CS pin."""
        return DigitalPin(self._cs_listener(chip))

    @property
    def frequency(self) -> int:
        """The clock in hertz."""
        return self._baudrate

    def configure(
        self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8
    ) -> None:
        """Set the clock and the format. What is left out goes back to its default."""
        self._check_lock()
        _check_bit("polarity", polarity)
        _check_bit("phase", phase)
        if bits not in (8, 9):
            raise ValueError("bits must be 8 or 9, not %r" % (bits,))
        self._baudrate = baudrate
        self._mode = 2 * polarity + phase
        self._plain_bytes = bits == 8

    def write(self, buffer: "Any", *, start: int = 0, end: "Optional[int]" = None) -> None:
        """Send `buffer[start:end]`."""
        self._check_lock()
        self._call(outgoing(buffer, start, end))

    def readinto(
        self, buffer: "Any", *, start: int = 0, end: "Optional[int]" = None, write_value: int = 0
    ) -> None:
        """Fill `buffer[start:end]`, sending the byte `write_value` meanwhile."""
        self._check_read()
        into = window(buffer, start, end)
        self._call(bytes([write_value]) * len(into), into, filler=True)

    def write_readinto(
        self,
        out_buffer: "Any",
        in_buffer: "Any",
        *,
        out_start: int = 0,
        out_end: "Optional[int]" = None,
        in_start: int = 0,
        in_end: "Optional[int]" = None,
    ) -> None:
        """Send part of one buffer while filling an equal part of another."""
        self._check_read()
        self._call(outgoing(out_buffer, out_start, out_end), window(in_buffer, in_start, in_end))

    def _check_read(self) -> None:
        self._check_lock()
        if not self.miso and self._refuses_reads:
            raise ValueError("No miso pin")
