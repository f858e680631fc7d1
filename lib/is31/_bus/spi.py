"""One chip select on an SPI bus."""

from is31 import _integer, _load

if False:
    from is31._contracts import SPI, Buffer, MachineSPI, Output, Pin, SPILink


def connect(bus: "SPI", cs: "Pin", baudrate: "int | None", limit: int) -> "SPILink":
    """A link in mode 0. A `machine.SPI` keeps its owner's speed unless `baudrate` is given."""
    if not hasattr(bus, "write_readinto"):
        raise TypeError("expected a machine.SPI or a busio.SPI, not %r" % (bus,))
    if baudrate is not None:
        _integer("baudrate", baudrate, 1, limit)
    select = _load("is31._bus.pins").output(cs, 1)
    if hasattr(bus, "try_lock"):
        return _load("is31._bus.busio_spi").Link(bus, select, baudrate or 12_000_000)
    if baudrate:
        bus.init(baudrate=baudrate, polarity=0, phase=0)
    return Link(bus, select)


class Link:
    """One chip select on a `machine.SPI`."""

    def __init__(self, bus: "MachineSPI", select: "Output") -> None:
        self._bus = bus
        self.select = select

    def write(self, data: "Buffer") -> None:
        try:
            self.select(0)
            if data:  # a bare latch: an ESP32 refuses to send no bytes
                self._bus.write(data)
        finally:
            self.select(1)

    def read(self, header: bytes, data: bytearray) -> None:
        try:
            self.select(0)
            if header:
                self._bus.write(header)
            self._bus.readinto(data)
        finally:
            self.select(1)
