"""One chip select on a shared `busio.SPI`, for CircuitPython and Blinka."""

from adafruit_bus_device.spi_device import SPIDevice
from micropython import const

from is31 import _load

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Buffer, BusioSPI, Output


class Link:
    """The bus's speed and mode are set again for each transfer."""

    def __init__(self, bus: "BusioSPI", select: "Output", baudrate: int) -> None:
        self._bus = bus
        # CircuitPython's built-in SPIDevice refuses an expander's pin, so it is given none.
        self._device = SPIDevice(bus, None, baudrate=baudrate)
        self.select = select

    def write(self, data: "Buffer") -> None:
        self.read(data, None)

    def read(self, header: "Buffer", data: "bytearray | None") -> None:
        bus = self._bus
        if not bus.try_lock():  # adafruit_bus_device would wait for ever
            _load("is31._bus.errors").held(bus)
        bus.unlock()
        try:
            # Not `with`: that keeps the lock if setting the speed fails.
            self._device.__enter__()
            self.select(0)
            if header:
                bus.write(header)
            if data:
                try:
                    bus.readinto(data)
                except ValueError as error:
                    raise OSError("cannot read with no MISO line (%s)" % error)
        finally:
            try:
                self.select(1)
            finally:
                bus.unlock()
