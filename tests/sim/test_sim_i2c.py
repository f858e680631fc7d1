"""The simulated I2C buses."""

from array import array

import pytest
from adafruit_bus_device.i2c_device import I2CDevice

from is31_tools.sim import BusioI2C, MachineI2C, Sim3723, Sim3751, SimError

FOUR = b"\x90\x01\x02\x03"


def scaling(bus):
    return [bus.chips[0].registers()[0, 0x90 + i] for i in range(3)]


@pytest.fixture
def bus():
    return MachineI2C(Sim3751(), Sim3723())


def test_machine_calls_counters_and_log(bus):
    bus.log = []
    bus.portable = False
    assert bus.scan() == [0x50, 0x5C]
    assert bus.writevto(0x5C, [b"\x90", array("H", [0x0101])]) == 3
    bus.writeto_mem(0x5C, 0xC1, b"\x02")
    assert bus.writeto(0x5C, b"\xc1", False) == 1
    assert bus.readfrom(0x5C, 1) == b"\x02"
    assert scaling(bus) == [1, 1, 0]
    assert (bus.bytes, bus.transfers, bus.calls) == (11, 4, 4)
    assert bus.log == [(0x5C, data) for data in (b"\x90\x01\x01", b"\xc1\x02", b"\xc1", b"")]


def test_absent_chip(bus):
    with pytest.raises(OSError):
        bus.writeto(0x51, b"")
    with pytest.raises(ValueError, match="No I2C device"):
        I2CDevice(BusioI2C(), 0x50)


def test_clock_limit(bus):
    bus.frequency = 1_000_000
    bus.writeto(0x5C, FOUR)
    bus.frequency += 1
    with pytest.raises(SimError, match="1000001 Hz is above"):
        bus.writeto(0x5C, FOUR)


@pytest.mark.parametrize("error", [OSError(110), KeyboardInterrupt()])
def test_torn_writes(bus, error):
    bus.fail(after=1, error=error, sent=0.75, count=2)
    bus.writeto(0x5C, b"")
    for _ in range(2):
        with pytest.raises(type(error)):
            bus.writeto(0x5C, FOUR)
        assert scaling(bus) == [1, 2, 0]
    bus.writeto(0x5C, FOUR)
    assert scaling(bus) == [1, 2, 3]


@pytest.mark.parametrize("sent, acks, stored", [(0, 0, 0), (0.5, 2, 1), (1, 3, 3)])
def test_nack_gives_a_short_count(bus, sent, acks, stored):
    bus.fail(error=None, sent=sent)
    assert bus.writeto(0x5C, FOUR) == acks
    assert sum(scaling(bus)) == stored


def test_torn_read_fills_part_of_the_buffer(bus):
    buffer = bytearray(b"abc")
    bus.fail(sent=0.5)
    with pytest.raises(OSError):
        bus.readfrom_mem_into(0x5C, 0xC0, buffer)
    assert buffer == b"\x00bc"


def test_a_conflict_left_by_a_tear_is_no_violation(bus):
    bus.writeto(0x5C, b"\xc2\x08")
    bus.fail(sent=0.5)
    with pytest.raises(OSError):
        bus.writeto(0x5C, b"\xc0\x09\x00\x00")
    assert bus.chips[0].settings()["ABM_EN"]
    bus.writeto(0x5C, FOUR)


@pytest.mark.parametrize(
    "call",
    [
        lambda: MachineI2C(Sim3723(), Sim3723()),
        lambda: MachineI2C().fail(sent=1.5),
        lambda: MachineI2C().fail(after=-1),
        lambda: BusioI2C().fail(error=None),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ValueError):
        call()


def test_busio_needs_its_lock():
    bus = BusioI2C(Sim3751())
    for call in (bus.scan, lambda: bus.writeto(0x5C, b""), lambda: bus.readfrom_into(0x5C, b"")):
        with pytest.raises(RuntimeError, match="not locked"):
            call()
    assert bus.try_lock() and not bus.try_lock()
    with pytest.raises(ValueError, match="empty"):
        bus.readfrom_into(0x5C, bytearray())


def test_busio_under_the_real_bus_device():
    bus = BusioI2C(Sim3751())
    bus.fail()  # The probe falls back on a read, which lands on a write-only register.
    answer = bytearray(b"abc")
    with I2CDevice(bus, 0x5C) as device:
        device.write(b"x\xc1\x03x", start=1, end=3)
        device.write_then_readinto(b"x\xc1", answer, out_start=1, in_start=1, in_end=2)
    assert answer == b"a\x03c" and not bus.locked


@pytest.mark.parametrize(
    "call, rule",
    [
        (lambda bus: bus.writeto(0x5C, b"\xc1", False), "stop=False"),
        (lambda bus: bus.writevto(0x5C, [b"\xc1"], False), "stop=False"),
        (lambda bus: bus.readfrom(0x5C, 1, False), "stop=False"),
        (lambda bus: bus.writevto(0x5C, [b"", b"\xc1"]), "first buffer"),
        (lambda bus: bus.writevto(0x5C, []), "first buffer"),
    ],
)
def test_what_some_port_refuses(bus, call, rule):
    with pytest.raises(ValueError, match=rule):
        call(bus)
    assert bus.bytes == 0
    bus.portable = False
    call(bus)
    assert bus.transfers == 1


def test_a_register_read_is_one_transaction(bus):
    stops = []
    bus.writeto_mem(0x5C, 0xC1, b"\x02")
    bus.chips[0].on_change = lambda: stops.append(bus.transfers)
    assert bus.readfrom_mem(0x5C, 0xC1, 1) == b"\x02"
    assert stops == [3]  # The write's start, then a start and a repeated start.
