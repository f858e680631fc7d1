"""One chip on an I2C bus."""

if False:
    from typing import Any

_len = len  # a builtin's name takes five times as long to look up as a module's own


def connect(bus: "Any", address: int, first: int) -> "Any":
    """A link to the chip at `address`, which its pins can set from `first` to 0x5F."""
    if not isinstance(address, int) or not first <= address <= 0x5F:
        shown = hex(address) if isinstance(address, int) else repr(address)
        error = ValueError if isinstance(address, int) else TypeError
        raise error("address must be from 0x%X to 0x5F, not %s" % (first, shown))
    if not hasattr(bus, "writeto"):
        raise TypeError("expected a machine.I2C or a busio.I2C, not %r" % (bus,))
    if hasattr(bus, "try_lock"):
        from is31._busio import I2CLink

        return I2CLink(bus, address)
    return _Link(bus, address)


def absent(link: "Any", error: OSError) -> OSError:
    """The error for a chip that fails its first transfer."""
    return OSError(
        "no answer from I2C address 0x%X (%s): check power, VIO, SDA, SCL, their pull-ups "
        "and the ADDR pins" % (link.address, error)
    )


class _Link:
    def __init__(self, bus: "Any", address: int) -> None:
        self._bus = bus
        self.address = address

    def write(self, data: "Any") -> None:
        # A refused data byte is no exception here: it only shortens the count returned.
        if self._bus.writeto(self.address, data) != _len(data):
            raise OSError(5)

    def read(self, header: bytes, into: bytearray) -> None:
        # The only way to a repeated start on every port. If the register's address is refused, it
        # raises nothing and reads nothing, so a mark that is still there calls for a second try.
        into[0] = 0xA5
        self._bus.readfrom_mem_into(self.address, header[0], into)
        if into[0] == 0xA5:
            self.write(header)
            self._bus.readfrom_mem_into(self.address, header[0], into)
