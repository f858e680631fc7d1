"""The I2C port of a chip: a register address, then data."""

from ._registers import RegisterChip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Optional

    from ._chip import Clock, Dot

_IDLE, _ADDRESS, _WRITING, _READING, _PROBING = range(5)


class I2CChip(RegisterChip):
    """A chip that answers at the 7-bit `address`."""

    max_clock = 1_000_000
    """The fastest I2C clock in hertz."""

    _ADDRESSES: range
    _aimed = False  # A register address has come, and no data since.
    _used = False  # More than the chip address has come since the last stop.

    def __init__(
        self, address: int, dots: "Iterable[Dot]", r_set: float, clock: "Optional[Clock]"
    ) -> None:
        if address not in self._ADDRESSES:
            raise ValueError(
                "address must be 0x%02X-0x%02X, not %s"
                % (self._ADDRESSES[0], self._ADDRESSES[-1], hex(address))
            )
        self.address = address
        super().__init__(dots, r_set, clock)

    def i2c_start(self, read: bool) -> None:
        """A start or repeated start, with this chip's address."""
        if not read:
            self._phase = _ADDRESS
        else:
            self._phase = _READING if self._aimed else _PROBING
        self._aimed = False

    def i2c_write(self, byte: int) -> None:
        """Take a byte."""
        if self._phase == _WRITING:
            self._aimed = False
            self._write_next(byte)
        elif self._phase == _ADDRESS:
            self._pointer = byte
            self._phase = _WRITING
            self._aimed = self._used = True

    def i2c_read(self) -> int:
        """Give a byte."""
        if self._phase == _READING:
            self._used = True
            return self._read_next()
        if self._phase != _PROBING:
            return 0xFF
        # Some hosts look for a chip by reading with no register address, wherever that lands.
        self._torn = self._used = True
        try:
            return self._read_next()
        finally:
            self._torn = False

    def i2c_stop(self) -> None:
        """A stop."""
        self._phase = _IDLE
        if self._used:
            self._used = False
            self._finish()

    def power_cycle(self) -> None:
        """Lose power, and with it every register and any transfer under way."""
        self._drop_transfer()
        super().power_cycle()

    def _drop_transfer(self) -> None:
        self._phase = _IDLE
        self._aimed = self._used = False
