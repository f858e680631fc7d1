"""Stand-ins for `machine.I2C` and `busio.I2C`."""

from ._bus import Bus, Lock, outgoing, unportable, window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Optional

    from ._i2c_chip import I2CChip


class _I2C(Bus):
    _NO_ANSWER = 0  # The errno for an absent chip.

    def __init__(self, *chips: "I2CChip", frequency: int = 400_000) -> None:
        super().__init__()
        addresses = [chip.address for chip in chips]
        for address in addresses:
            if addresses.count(address) > 1:
                raise ValueError("two chips have address 0x%02X; each needs its own" % address)
        self.chips = list(chips)
        self.frequency = frequency
        self._active: Optional[I2CChip] = None

    def scan(self) -> "list[int]":
        """The addresses that answer."""
        return sorted(chip.address for chip in self.chips)

    def _call(
        self, address: int, data: "Optional[bytes]", into: "Optional[memoryview]", stop: bool = True
    ) -> int:
        """Write `data`, then read `into`; either may be None. Return the bytes acknowledged."""
        fault = self._next_fault()
        writes = len(data or b"")
        budget = writes + (0 if into is None else len(into))
        error = None
        if fault and (fault[0] or writes):
            error = fault[0]
            budget = int(budget * fault[1])
            if error is None:
                budget = min(budget, writes - 1)
            if data is not None and budget <= writes:
                data, into = data[:budget], None
        else:
            fault = None
        try:
            if data is not None:
                write = self._start(address, False, data, len(data)).i2c_write
                for byte in data:
                    write(byte)
            if into is not None:
                read = self._start(address, True, b"", budget - writes).i2c_read
                for i in range(budget - writes):
                    into[i] = read()
        except BaseException:
            self._stop(torn=True)
            raise
        if stop or fault:
            self._stop(torn=bool(fault))
        if error is not None:
            raise error
        return len(data or b"")

    def _start(self, address: int, read: bool, written: bytes, length: int) -> "I2CChip":
        self.bytes += 1
        self.transfers += 1
        if self._active and self._active.address != address:
            self._stop(torn=False)
        for chip in self.chips:
            if chip.address == address:
                break
        else:
            raise OSError(self._NO_ANSWER)
        if self.frequency > chip.max_clock:
            chip._violate("I2C clock of %d Hz is above %d Hz" % (self.frequency, chip.max_clock))
            raise OSError(self._NO_ANSWER)
        self.bytes += length
        if self.log is not None:
            self.log.append((address, written))
        self._active = chip
        chip.i2c_start(read)
        return chip

    def _stop(self, torn: bool) -> None:
        chip, self._active = self._active, None
        if chip:
            chip._torn = torn
            try:
                chip.i2c_stop()
            finally:
                chip._torn = False


class MachineI2C(_I2C):
    """Like MicroPython's `machine.I2C`, with the simulated chips in the list `chips` on it.

    An absent chip raises `OSError(5)`, as on the RP2040.

    While `portable` is True, a call that fails on any port raises `ValueError`: `stop=False`, and
    `writevto` with an empty first buffer. The `_mem` calls are one transaction on every port.
    """

    portable = True

    _NO_ANSWER = 5
    _CAN_NACK = True

    def writeto(self, addr: int, buf: "Any", stop: bool = True) -> int:
        """Write `buf`, and return how many of its bytes were acknowledged."""
        self._check_stop(stop)
        return self._call(addr, outgoing(buf), None, stop)

    def writevto(self, addr: int, vector: "Any", stop: bool = True) -> int:
        """Write several buffers as one transfer, and return the bytes acknowledged."""
        if not isinstance(vector, (tuple, list)):
            raise TypeError("vector must be a tuple or list, not %r" % (vector,))
        self._check_stop(stop)
        parts = [outgoing(buf) for buf in vector]
        if self.portable and not (parts and parts[0]):
            raise ValueError(unportable("ESP32 and Alif send no data if the first buffer is empty"))
        return self._call(addr, b"".join(parts), None, stop)

    def readfrom_into(self, addr: int, buf: "Any", stop: bool = True) -> None:
        """Fill `buf`."""
        self._check_stop(stop)
        self._call(addr, None, window(buf), stop)

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        """Read `nbytes` bytes."""
        buf = bytearray(nbytes)
        self.readfrom_into(addr, buf, stop)
        return bytes(buf)

    def writeto_mem(self, addr: int, memaddr: int, buf: "Any") -> None:
        """Write a register address, then `buf`. As on a board, a missing ACK goes unreported."""
        self._call(addr, bytes([memaddr & 0xFF]) + outgoing(buf), None)

    def readfrom_mem_into(self, addr: int, memaddr: int, buf: "Any") -> None:
        """Write a register address, then fill `buf`. A missing ACK leaves `buf` as it was."""
        self._call(addr, bytes([memaddr & 0xFF]), window(buf))

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int) -> bytes:
        """Write a register address, then read `nbytes` bytes."""
        buf = bytearray(nbytes)
        self.readfrom_mem_into(addr, memaddr, buf)
        return bytes(buf)

    def _check_stop(self, stop: bool) -> None:
        if self.portable and not stop:
            raise ValueError(unportable("Zephyr and Alif refuse stop=False: use readfrom_mem_into"))


class BusioI2C(_I2C, Lock):
    """Like CircuitPython's `busio.I2C`, with the simulated chips in the list `chips` on it.

    An absent chip raises `OSError(19)`, and use without the lock `RuntimeError`.
    """

    _NO_ANSWER = 19

    def scan(self) -> "list[int]":
        """The addresses that answer."""
        self._check_lock()
        return super().scan()

    def writeto(
        self, address: int, buffer: "Any", *, start: int = 0, end: "Optional[int]" = None
    ) -> None:
        """Write `buffer[start:end]`."""
        self._check_lock()
        self._call(address, outgoing(buffer, start, end), None)

    def readfrom_into(
        self, address: int, buffer: "Any", *, start: int = 0, end: "Optional[int]" = None
    ) -> None:
        """Fill `buffer[start:end]`."""
        self._read(address, None, window(buffer, start, end))

    def writeto_then_readfrom(
        self,
        address: int,
        out_buffer: "Any",
        in_buffer: "Any",
        *,
        out_start: int = 0,
        out_end: "Optional[int]" = None,
        in_start: int = 0,
        in_end: "Optional[int]" = None,
    ) -> None:
        """Write, then read after a repeated start."""
        data = outgoing(out_buffer, out_start, out_end)
        self._read(address, data, window(in_buffer, in_start, in_end))

    def _read(self, address: int, data: "Optional[bytes]", into: memoryview) -> None:
        self._check_lock()
        if not len(into):
            raise ValueError("the buffer to read into is empty; it needs at least 1 byte")
        self._call(address, data, into)
