"""One chip on a `machine.I2C`. It is outside `_bus`, to spare a board that package's import."""

if False:
    from is31._contracts import Buffer, MachineI2C

_len = len  # a builtin's name takes five times as long to look up as a module's own


class Link:
    """One address on a `machine.I2C`."""

    def __init__(self, bus: "MachineI2C", address: int) -> None:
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
