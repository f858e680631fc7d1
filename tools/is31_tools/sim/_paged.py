"""The SPI port of the IS31FL3746B and IS31FL3747: a command byte, an address, then data."""

from ._registers import RegisterChip

_IGNORING, _COMMAND, _ADDRESS, _WRITING, _READING = range(5)


class PagedSPIChip(RegisterChip):
    """A chip whose command byte is a read bit, three ID bits and four page bits."""

    max_clock = 12_000_000
    """The fastest SPI clock in hertz."""

    _ID = 0  # The command byte that writes to page 0.
    _phase = _IGNORING
    _data_phase = _WRITING
    _addressed = False

    def spi_select(self) -> None:
        """CS falls."""
        self._phase = _COMMAND

    def spi_exchange(self, byte: int) -> int:
        """Take a byte from MOSI, and return the byte that was on MISO meanwhile."""
        phase = self._phase
        if phase == _WRITING:
            self._write_next(byte)
        elif phase == _READING:
            return self._read_next()
        elif phase == _ADDRESS:
            self._pointer = byte
            self._phase = self._data_phase
        elif phase == _COMMAND:
            self._command(byte)
        return 0

    def spi_deselect(self) -> None:
        """CS rises."""
        self._phase = _IGNORING
        if self._addressed:
            self._addressed = False
            self._finish()

    def power_cycle(self) -> None:
        """Lose power, and with it every register and any transfer under way."""
        self._phase = _IGNORING
        super().power_cycle()

    def _drop_transfer(self) -> bool:
        """Ignore the rest of this selection, and say whether there was one to listen to."""
        phase, self._phase = self._phase, _IGNORING
        return phase != _IGNORING

    def _command(self, byte: int) -> None:
        self._phase = _IGNORING
        last = self._ID + len(self._memory) - 1
        if not self._ID <= byte & 0x7F <= last:
            self._violate(
                "command byte 0x%02X is not 0x%02X-0x%02X (write) or 0x%02X-0x%02X (read)"
                % (byte, self._ID, last, self._ID | 0x80, last | 0x80)
            )
            return
        self._page = byte & 0x0F
        self._data_phase = _READING if byte & 0x80 else _WRITING
        self._phase = _ADDRESS
        self._addressed = True
