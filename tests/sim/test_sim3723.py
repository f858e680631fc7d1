"""Sim3723 against bytes and figures worked out from the datasheet."""

import pytest
from pytest import approx

from is31_tools.sim import MachineI2C, ManualClock, Sim3723, SimError

FULL = "00" + "ff" * 192


class Rig:
    def __init__(self):
        self.clock = ManualClock()
        self.chip = Sim3723(clock=self.clock)
        self.bus = MachineI2C(self.chip)

    def send(self, *transfers):
        for transfer in transfers:
            self.bus.writeto(0x50, bytes.fromhex(transfer))

    def page(self, page, *transfers):
        self.send("fe c5", "fd %02x" % page, *transfers)

    def read(self, address, count=1):
        return self.bus.readfrom_mem(0x50, address, count)

    def breathe(self, pattern, config=0x01):
        """Put SW1, CS1 on breath mode 2."""
        self.page(2, "00 02")
        self.page(3, "06" + pattern, "00 %02x" % config, "00 %02x" % (config | 2), "0e 00")

    def level_after(self, seconds):
        self.clock.advance(seconds)
        return self.chip.level(1, 1)


@pytest.fixture
def rig():
    """Running, with every dot on and the global current at full."""
    rig = Rig()
    rig.page(0, "00" + "ff" * 24)
    rig.page(3, "00 01 ff")
    return rig


def test_powers_up_dark_with_all_registers_zero():
    chip = Sim3723()
    assert not chip.lit and chip.intb and chip.bits == 8
    assert len(chip.dots()) == 192 and chip.dots()[15:17] == [(1, 16), (2, 1)]
    assert len(chip.registers()) == 24 + 1 + 192 + 192 + 16
    assert set(chip.registers().values()) == {0}


def test_worked_current_examples(rig):
    rig.page(1, "00 ff", "26 b5")
    assert rig.chip.current(1, 1) == approx(3.27, abs=0.005)
    assert rig.chip.current(3, 7) == approx(2.34, rel=0.01)  # The sheet rounds 41.84 mA to 42.
    assert rig.chip.peak_current(3, 7) == approx(42 * 255 / 256)
    assert rig.chip.level(3, 7) == approx(181 / 255)
    rig.send("00" + "ff" * 192)
    assert rig.chip.total_current() == approx(632.5 * (255 / 256) ** 2, rel=1e-3)


def test_on_off_bit_darkens_one_dot(rig):
    rig.page(1, "00" + "ff" * 192)
    rig.page(0, "05 fd")
    assert [dot for dot in rig.chip.dots() if not rig.chip.current(*dot)] == [(3, 10)]
    assert rig.chip.pwm(3, 10) == 255


def test_settings(rig):
    rig.send("00 59 80", "0f 04 07", "f0 09")
    expected = dict(SYNC="master", PFS=2100, SSD=False, GCC=128, IAC=True, IO=True, IS=False)
    expected.update(PUR=4000, PUR_ALWAYS=True, PDR=32000, PDR_ALWAYS=False)
    assert expected.items() <= rig.chip.settings().items()


def test_unlock_lasts_for_one_page_change(rig):
    rig.send("fe c5")
    assert rig.read(0xFE) == b"\xc5"
    rig.send("fd 01")
    assert rig.read(0xFE) == b"\x00"
    with pytest.raises(SimError, match="IS31FL3723.*FDh is locked"):
        rig.send("fd 02")


def test_lenient_chip_stays_on_its_page_when_locked(rig):
    rig.chip.strict = False
    rig.send("fd 01", "01 07")
    assert len(rig.chip.violations) == 1
    assert rig.chip.registers()[3, 1] == 7


@pytest.mark.parametrize(
    "page, transfer, rule",
    [
        (4, "", "FDh.*not 0x00 or 0x01"),
        (0, "fe c4", "not 0x00 or 0xC5"),
        (0, "17 00 00", "18h.*read-only"),
        (2, "f1 00", "read-only"),
        (1, "f0 10", "reserved bits 0x10"),
        (1, "bf 00 00", "C0h.*does not exist"),
        (2, "00 04", "breath mode"),
        (3, "00 28", "reserved PFS"),
        (3, "02 01", "reserved bits 0x01"),
        (3, "02 12", "reserved T2_1"),
        (3, "0b 16", "reserved T4_3"),
        (3, "04 80", "reserved LE_1"),
        (3, "0e 01", "not 0x00"),
        (3, "10 08", "reserved bits"),
        (3, "11 00", "read-only"),
    ],
)
def test_bad_writes(rig, page, transfer, rule):
    with pytest.raises(SimError, match=rule):
        rig.page(page, transfer)


@pytest.mark.parametrize("page, address", [(0, 0x11), (1, 0x00), (3, 0x00), (2, 0xF0), (0, 0xFD)])
def test_write_only_registers(rig, page, address):
    rig.page(page)
    with pytest.raises(SimError, match="write-only"):
        rig.read(address)


def test_reading_11h_on_page_3_resets(rig):
    rig.read(0x11)
    assert rig.chip.registers() == Sim3723().registers()


def test_open_and_short(rig):
    rig.chip.open.update({(1, 1), (2, 1)})
    rig.chip.short.add((12, 16))
    rig.chip.open.add((1, 2))
    rig.page(1, FULL, "01 fe")  # SW1, CS2 is below full PWM, so it is not tested.
    rig.page(0, "02 fe")  # Nor is SW2, CS1, which is off.
    rig.page(3, "01 01", "00 05")
    rig.page(0)
    rig.clock.advance(0.0032)
    with pytest.raises(SimError, match="before two scans"):
        rig.read(0x18)
    rig.clock.advance(0.000064)
    assert rig.read(0x18, 48) == b"\x01" + bytes(46) + b"\x80"
    assert rig.chip.intb


def test_detection_is_slower_at_a_low_frequency(rig):
    rig.send("01 01", "00 25")
    rig.page(0)
    rig.clock.advance(0.022)
    with pytest.raises(SimError, match="0.440 ms before"):
        rig.read(0x47)


def test_detection_needs_the_lowest_current(rig):
    with pytest.raises(SimError, match="0xFF, not 0x01"):
        rig.send("00 05")


@pytest.mark.parametrize("mask, status", [("01", 1), ("02", 2), ("03", 3)])
def test_fault_interrupt_clears_on_read(rig, mask, status):
    rig.chip.open.add((1, 1))
    rig.chip.short.add((1, 2))
    rig.page(1, FULL)
    rig.page(3, "f0" + mask, "01 01", "00 05")
    assert rig.chip.intb
    rig.clock.advance(1)
    assert not rig.chip.intb
    assert rig.read(0xF1)[0] == status
    assert rig.chip.intb and rig.read(0xF1)[0] == 0


def test_interrupt_clears_itself_after_8_ms(rig):
    rig.page(1, FULL)
    rig.page(3)
    rig.chip.open.add((1, 1))
    rig.send("f0 09", "01 01", "00 05")
    rig.clock.advance(0.003264 + 0.0079)
    assert not rig.chip.intb
    rig.clock.advance(0.0002)
    assert rig.chip.intb


def test_breath_follows_its_four_times(rig):
    rig.breathe("24 46 00 00")  # 0.42, 0.42, 0.84 and 0.84 s, for ever.
    levels = [rig.level_after(step) for step in (0, 0.21, 0.42, 0.63, 0.84, 0.63)]
    assert levels == approx([0, 0.25, 1, 0.25, 0, 0.25])
    assert rig.chip.level(1, 2) == 0


@pytest.mark.parametrize(
    "loop, seconds, last",
    [
        ("00 02", 2.52 + 1.68, 0),
        ("10 01", 1.26, 0),
        ("20 01", 0.84, 0),
        ("30 01", 2.52, 0),
        ("40 01", 2.52 + 0.42, 1),
        ("02 64", 612 * 2.52 - 0.84, 0),
    ],
)
def test_breath_finishes(rig, loop, seconds, last):
    rig.send("f0 04")
    rig.breathe("24 46" + loop)
    rig.clock.advance(seconds - 0.01)
    assert rig.chip.intb
    rig.clock.advance(0.02)
    assert rig.read(0xF1) == b"\x08"
    assert [rig.level_after(1) for _ in range(3)] == [last] * 3
    assert rig.chip.intb


def test_breath_times_scale_with_frequency_and_wait_for_the_update(rig):
    rig.breathe("24 46 00 00", config=0x09)
    assert rig.level_after(0.42) == approx(0.25)
    rig.send("06 e0")
    assert rig.chip.settings()["T1_2"] == 0.84
    rig.send("0e 00")
    assert rig.chip.settings()["T1_2"] == 53.76
    assert rig.level_after(0) == approx((0.42 / 53.76) ** 2)  # No restart: B_EN stayed set.


def test_shutdown_pauses_breathing(rig):
    rig.breathe("24 46 00 00")
    rig.clock.advance(0.21)
    rig.chip.sdb = False
    assert rig.level_after(1) == 0
    rig.chip.sdb = True
    assert rig.level_after(0) == approx(0.25)


def test_no_rest_is_forbidden_at_the_highest_frequency(rig):
    rig.breathe("00 02 00 00", config=0x11)
    assert rig.chip.settings()["T4_2"] == 0.07
    with pytest.raises(SimError, match="T4 of breath mode 2"):
        rig.send("07 00")


def test_with_sdb_low_only_page_3_takes_writes(rig):
    rig.page(1, "00 11")
    before = rig.chip.registers()
    rig.chip.sdb = False
    for page in range(3):
        rig.page(page, "00 02")
    rig.send("f0 01")
    rig.page(3, "01 07")
    rig.chip.sdb = True
    assert rig.chip.registers() == {**before, (3, 1): 7}
