"""One chip select on an SPI bus."""

from is31._pins import output
from is31._setting import integer

if False:
    from typing import Any


def connect(bus: "Any", cs: "Any", baudrate: "int | None", limit: int) -> "Any":
    """A link in mode 0. A `machine.SPI` keeps its owner's speed unless `baudrate` is given."""
    if not hasattr(bus, "write_readinto"):
        raise TypeError("expected a machine.SPI or a busio.SPI, not %r" % (bus,))
    if baudrate is not None:
        integer("baudrate", baudrate, 1, limit)
    select = output(cs, 1)
    if hasattr(bus, "try_lock"):
        from is31._busio import SPILink

        return SPILink(bus, select, baudrate or 12_000_000)
    if baudrate:
        bus.init(baudrate=baudrate, polarity=0, phase=0)
    return _Link(bus, select)


def write_page(link: "Any", command: int, address: int, data: "Any") -> None:
    """Write a 3746B's or 3747's registers from `address`, which is page << 8 | register."""
    link.write(bytes((command + (address >> 8), address & 0xFF)) + data)


def read_page(link: "Any", command: int, address: int, count: int) -> bytearray:
    """Read them. That no dummy byte comes first is inferred from sibling chips."""
    data = bytearray(count)
    link.read(bytes((0x80 + command + (address >> 8), address & 0xFF)), data)
    return data


class _Link:
    def __init__(self, bus: "Any", select: "Any") -> None:
        self._bus = bus
        self.select = select

    def write(self, data: "Any") -> None:
        try:
            self.select(0)
            if data:  # a bare latch: an ESP32 refuses to send no bytes
                self._bus.write(data)
        finally:
            self.select(1)

    def read(self, header: bytes, into: bytearray) -> None:
        try:
            self.select(0)
            if header:
                self._bus.write(header)
            self._bus.readinto(into)
        finally:
            self.select(1)
