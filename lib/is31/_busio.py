"""Links over `busio`, for CircuitPython and Blinka."""

from time import sleep

if False:
    from typing import Any


def _lock(bus: "Any") -> None:
    # adafruit_bus_device would wait for ever, so the waiting is done here.
    tries = 250
    while not bus.try_lock():
        tries -= 1
        if not tries:
            raise OSError("the bus stayed locked for 0.25 s: other code must call unlock()")
        sleep(0.001)


class I2CLink:
    """One address on a shared bus."""

    def __init__(self, bus: "Any", address: int) -> None:
        from adafruit_bus_device.i2c_device import I2CDevice

        self._bus = bus
        self._device = I2CDevice(bus, address, probe=False)
        self.address = address

    def write(self, data: "Any") -> None:
        _lock(self._bus)
        try:
            self._device.write(data)
        finally:
            self._bus.unlock()

    def read(self, header: bytes, into: bytearray) -> None:
        _lock(self._bus)
        try:
            self._device.write_then_readinto(header, into)
        finally:
            self._bus.unlock()


class SPILink:
    """One chip select on a shared bus, whose speed and mode are set again for each transfer."""

    def __init__(self, bus: "Any", select: "Any", baudrate: int) -> None:
        from adafruit_bus_device.spi_device import SPIDevice

        self._bus = bus
        # CircuitPython's built-in SPIDevice refuses an expander's pin, so it is given none.
        self._device = SPIDevice(bus, None, baudrate=baudrate)
        self.select = select

    def write(self, data: "Any") -> None:
        self.read(data, None)

    def read(self, header: "Any", into: "bytearray | None") -> None:
        bus = self._bus
        _lock(bus)
        bus.unlock()
        try:
            # Not `with`: that keeps the lock if setting the speed fails.
            self._device.__enter__()
            self.select(0)
            if header:
                bus.write(header)
            if into:
                try:
                    bus.readinto(into)
                except ValueError as error:
                    raise OSError("cannot read with no MISO line (%s)" % error)
        finally:
            try:
                self.select(1)
            finally:
                bus.unlock()
