"""The simulated SPI buses."""

import pytest
from adafruit_bus_device.spi_device import SPIDevice

from is31_tools.sim import BusioSPI, MachineSPI, Sim3746B, SimError

READ_PULLS = b"\xc1\x52"  # 0x33 after reset.


def select(bus):
    """Attach a new chip, and lower its CS."""
    cs = bus.attach(Sim3746B())
    cs.init(cs.OUT, value=0)
    return cs


def test_only_selected_chips_listen():
    bus = MachineSPI()
    bus.log = []
    first, second = select(bus), select(bus)
    bus.write(b"\x40\x01")
    bus.write(b"\x07")
    first(1)
    bus.write(b"\x08")
    second(1)
    assert [(chip.pwm(1, 1), chip.pwm(1, 2)) for chip in bus.chips] == [(7, 0), (7, 8)]
    assert (bus.bytes, bus.transfers, bus.calls) == (4, 1, 3)
    assert bus.log == [(0, b"\x40\x01\x07"), (1, b"\x40\x01\x07\x08")]


def test_reading_two_chips_at_once():
    bus = MachineSPI()
    select(bus), select(bus)
    with pytest.raises(SimError, match="2 chips"):
        bus.read(1)


@pytest.mark.parametrize(
    "wiring, byte", [({}, 0x33), ({"miso": False}, 0), ({"miso": False, "idle": 0xFF}, 0xFF)]
)
def test_miso(wiring, byte):
    bus = MachineSPI(**wiring)
    select(bus)
    bus.write(READ_PULLS)
    assert bus.read(1)[0] == byte


@pytest.mark.parametrize(
    "change, rule",
    [
        ({"baudrate": 12_000_001}, "above 12000000"),
        ({"phase": 1}, "mode 1"),
        ({"polarity": 1}, "mode 2"),
        ({"firstbit": MachineSPI.LSB}, "highest first"),
        ({"bits": 16}, "8 bits"),
    ],
)
def test_wrong_clock_or_format(change, rule):
    bus = MachineSPI()
    bus.init(**change)
    select(bus)
    with pytest.raises(SimError, match=rule):
        bus.write(b"\x40")


def test_torn_write_keeps_what_arrived():
    bus = MachineSPI()
    cs = select(bus)
    bus.fail(sent=0.75)
    with pytest.raises(OSError):
        bus.write(b"\x40\x01\x07\x08")
    cs(1)
    assert (bus.chips[0].pwm(1, 1), bus.chips[0].pwm(1, 2), bus.bytes) == (7, 0, 3)


def test_bad_arguments():
    bus = MachineSPI()
    select(bus)
    with pytest.raises(ValueError, match="attached already"):
        bus.attach(bus.chips[0])
    with pytest.raises(ValueError, match="1 and 2 bytes"):
        bus.write_readinto(b"a", bytearray(2))
    with pytest.raises(ValueError, match="phase must be 0 or 1"):
        bus.init(phase=2)
    with pytest.raises(ValueError, match="idle"):
        MachineSPI(idle=1)
    with pytest.raises(TypeError):
        bus.write([0x40])


def read_with_bus_device(bus, **settings):
    answer = bytearray(b"ab")
    with SPIDevice(bus, bus.attach(Sim3746B()), **settings) as spi:
        spi.write(b"x" + READ_PULLS, start=1)
        spi.readinto(answer, start=1)
    return answer


def test_busio_under_the_real_bus_device():
    bus = BusioSPI()
    assert read_with_bus_device(bus, baudrate=12_000_000) == b"a\x33"
    assert bus.frequency == 12_000_000
    with pytest.raises(SimError, match="mode 3"):
        read_with_bus_device(bus, polarity=1, phase=1)
    for call in (bus.configure, lambda: bus.write(b"a"), lambda: bus.readinto(bytearray(1))):
        with pytest.raises(RuntimeError, match="not locked"):
            call()


def test_busio_without_miso():
    with pytest.raises(ValueError, match="miso"):
        read_with_bus_device(BusioSPI(miso=False))
    assert read_with_bus_device(BusioSPI(miso=False, idle=0xFF)) == b"a\xff"


@pytest.mark.parametrize(
    "call",
    [
        lambda bus: bus.write(b""),
        lambda bus: bus.read(0),
        lambda bus: bus.readinto(bytearray()),
        lambda bus: bus.write_readinto(b"", bytearray()),
    ],
)
def test_an_empty_transfer_is_refused_as_on_the_esp32(call):
    bus = MachineSPI()
    with pytest.raises(ValueError, match="buffer too short"):
        call(bus)
    bus.portable = False
    call(bus)


def test_busio_takes_an_empty_transfer_but_not_long_words():
    bus = BusioSPI()
    bus.try_lock()
    bus.write(b"")
    with pytest.raises(ValueError, match="8 or 9"):
        bus.configure(bits=16)
