"""One chip on an I2C bus."""

from micropython import const

from is31 import _Later

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._bus import busio_i2c, errors
    from is31._contracts import I2C, Buffer, I2CLink
else:
    busio_i2c = _Later("is31._bus.busio_i2c")
    errors = _Later("is31._bus.errors")

_len = len  # a builtin's name takes five times as long to look up as a module's own


def connect(bus: "I2C", address: int, first: int, last: int) -> "I2CLink":
    """A link to the chip at `address`, which its pins can set from `first` to `last`."""
    if not (isinstance(address, int) and first <= address <= last and hasattr(bus, "writeto")):
        errors.refuse_i2c(bus, address, first, last)
    return (busio_i2c.Link if hasattr(bus, "try_lock") else _Link)(bus, address)


class _Link:
    def __init__(self, bus: "I2C", address: int) -> None:
        self._bus = bus
        self.address = address

    def write(self, data: "Buffer") -> None:
        # A refused data byte is no exception here: it only shortens the count returned.
        if self._bus.writeto(self.address, data) != _len(data):
            raise OSError(5)

    def read(self, header: bytes, data: bytearray) -> None:
        # The only way to a repeated start on every port. If the register's address is refused, it
        # raises nothing and reads nothing, so a mark that is still there calls for a second try.
        data[0] = 0xA5
        self._bus.readfrom_mem_into(self.address, header[0], data)
        if data[0] == 0xA5:
            self.write(header)
            self._bus.readfrom_mem_into(self.address, header[0], data)
