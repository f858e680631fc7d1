"""One address on a shared `busio.I2C`, for CircuitPython and Blinka."""

from adafruit_bus_device.i2c_device import I2CDevice
from micropython import const

from is31 import _load

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Buffer, BusioI2C


class Link:
    """It takes the lock itself, as adafruit_bus_device would wait for ever."""

    def __init__(self, bus: "BusioI2C", address: int) -> None:
        self._bus = bus
        self._device = I2CDevice(bus, address, probe=False)
        self.address = address

    def write(self, data: "Buffer") -> None:
        if not self._bus.try_lock():
            _load("is31._bus.errors").held(self._bus)
        try:
            self._device.write(data)
        finally:
            self._bus.unlock()

    def read(self, header: bytes, data: bytearray) -> None:
        if not self._bus.try_lock():
            _load("is31._bus.errors").held(self._bus)
        try:
            self._device.write_then_readinto(header, data)
        finally:
            self._bus.unlock()
