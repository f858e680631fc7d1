"""Sim3733, Sim3741, Sim3743A and Sim3731 against bytes and figures worked out by hand."""

import pytest
from pytest import approx

from is31_tools.sim import MachineI2C, ManualClock, Sim3731, Sim3733, Sim3741, Sim3743A, SimError

LOCKED = [Sim3733, Sim3741, Sim3743A]


class Rig:
    """A running chip with every dot on at full current, and all PWM at 0."""

    def __init__(self, kind):
        self.clock = ManualClock()
        self.chip = kind(clock=self.clock)
        self.bus = MachineI2C(self.chip)
        if kind is Sim3733:
            self.page(0, "00" + "ff" * 24)
            self.page(3, "00 01 ff")
        elif kind is Sim3741:
            self.page(2, "00" + "ff" * 180)
            self.page(3, "00" + "ff" * 171)
            self.page(4, "00 01 ff")
        elif kind is Sim3743A:
            self.page(1, "01" + "ff" * 198)
            self.page(2, "00 09 ff")
        else:
            self.page(0, "00" + "ff" * 18 + "00" * 162)
            self.page(11, "0a 01")

    def send(self, *transfers):
        for transfer in transfers:
            self.bus.writeto(self.chip.address, bytes.fromhex(transfer))

    def page(self, page, *transfers):
        if not isinstance(self.chip, Sim3731):
            self.send("fe c5")
        self.send("fd %02x" % page, *transfers)

    def read(self, address, count=1):
        return self.bus.readfrom_mem(self.chip.address, address, count)

    def results(self, first, count):
        return {first + i: byte for i, byte in enumerate(self.read(first, count)) if byte}

    def lit(self):
        return [dot for dot in self.chip.dots() if self.chip.current(*dot)]

    def full_pwm(self):
        if isinstance(self.chip, Sim3741):
            self.page(0, "00" + "ff" * 180)
            self.page(1, "00" + "ff" * 171)
        else:
            self.page(0, "01" + "ff" * 198)


@pytest.mark.parametrize(
    "kind, first, last, rows, columns, hertz",
    [
        (Sim3733, 0x50, 0x5F, 12, 16, 1_000_000),
        (Sim3741, 0x30, 0x33, 9, 39, 1_000_000),
        (Sim3743A, 0x20, 0x2F, 11, 18, 1_000_000),
        (Sim3731, 0x74, 0x77, 9, 16, 400_000),
    ],
)
def test_addresses_dots_and_clock(kind, first, last, rows, columns, hertz):
    chip = kind()
    assert chip.address == first and not chip.lit and chip.total_current() == 0
    assert len(chip.dots()) == rows * columns and chip.dots()[-1] == (rows, columns)
    with pytest.raises(ValueError, match="0x%02X-0x%02X, not" % (first, last)):
        kind(last + 1)
    with pytest.raises(SimError, match="above %d Hz" % hertz):
        MachineI2C(chip, frequency=hertz + 1).writeto(first, b"")


@pytest.mark.parametrize(
    "kind, page, address, dot",
    [
        (Sim3733, 1, 0x26, (3, 7)),
        (Sim3733, 1, 0xBF, (12, 16)),
        # The corners of the datasheet's figure 8.
        (Sim3741, 0, 0x00, (1, 1)),
        (Sim3741, 0, 0x1D, (1, 30)),
        (Sim3741, 0, 0x1E, (2, 1)),
        (Sim3741, 0, 0xB3, (6, 30)),
        (Sim3741, 1, 0x00, (7, 1)),
        (Sim3741, 1, 0x59, (9, 30)),
        (Sim3741, 1, 0x5A, (1, 31)),
        (Sim3741, 1, 0x62, (1, 39)),
        (Sim3741, 1, 0x63, (2, 31)),
        (Sim3741, 1, 0xAA, (9, 39)),
        (Sim3743A, 0, 0x01, (1, 1)),
        (Sim3743A, 0, 0x12, (1, 18)),
        (Sim3743A, 0, 0x5D, (6, 3)),
        (Sim3743A, 0, 0xC6, (11, 18)),
        (Sim3731, 0, 0x24, (1, 1)),
        (Sim3731, 0, 0x2C, (1, 9)),
        (Sim3731, 0, 0x34, (2, 1)),
        (Sim3731, 0, 0xB3, (9, 16)),
    ],
)
def test_a_pwm_register_lights_its_dot(kind, page, address, dot):
    rig = Rig(kind)
    rig.page(page, "%02x b5" % address)
    assert rig.lit() == [dot] and rig.chip.pwm(*dot) == 181
    # By the datasheets' examples. The 3741's multiplies out to 2.65, though it prints 2.54.
    # The 3731 gives 3.2 mA at full PWM.
    milliamps = {Sim3733: 2.34, Sim3741: 2.65, Sim3743A: 2.115, Sim3731: 3.2 * 181 / 255}[kind]
    assert rig.chip.current(*dot) == approx(milliamps, rel=0.01)


@pytest.mark.parametrize(
    "kind, page, write, dot, peak",
    [
        (Sim3733, 0, "05 fd", (3, 10), 0),
        (Sim3741, 2, "3b 7f", (2, 30), 18.93),
        (Sim3741, 3, "6b 7f", (2, 39), 18.93),
        (Sim3743A, 1, "25 7f", (3, 1), 16.95),  # 34.3 * 255/256 * 127/256; the sheet has 16.8.
        (Sim3731, 0, "05 fd", (3, 10), 0),
    ],
)
def test_scaling_or_an_off_bit_dims_one_dot_unless_sdb_is_low(kind, page, write, dot, peak):
    rig = Rig(kind)
    chip = rig.chip
    full, before = chip.peak_current(1, 1), chip.registers()
    chip.sdb = False
    rig.page(page, write)
    assert chip.registers() == before and chip.peak_current(1, 1) == 0
    chip.sdb = True
    rig.send(write)
    assert [it for it in chip.dots() if chip.peak_current(*it) != full] == [dot]
    assert chip.peak_current(*dot) == approx(peak, abs=0.01)


@pytest.mark.parametrize(
    "kind, page, write, meanings",
    [
        (Sim3733, 3, "0f 02 04", {"PUR": 1000, "PDR": 4000}),
        (Sim3733, 3, "00 80 2a", {"SYNC": "slave", "SSD": True, "GCC": 42}),
        (Sim3741, 4, "00 38 2a 17", {"SWS": 6, "LGC": 2.4, "GCC": 42, "PDR": 500, "PUR": 32000}),
        (Sim3741, 4, "00 f0", {"SWS": 9, "SSD": True}),
        (Sim3741, 4, "36 07", {"PFS": 1800}),
        (Sim3743A, 2, "00 7e 2a d1", {"SWS": 4, "OSDE": None, "PHC": 180, "SWPDR": 2000}),
        (Sim3743A, 2, "24 06 d9", {"TS": 120, "TROF": 0.55, "SYNC": "master", "RNG": 0.24}),
        (Sim3731, 11, "01 06", {"PFS": 6, "MODE": "picture"}),
        (Sim3731, 11, "c2 10", {"GEN": True}),
    ],
)
def test_settings_are_taken_even_with_sdb_low(kind, page, write, meanings):
    rig = Rig(kind)
    rig.chip.sdb = False
    rig.page(page, write)
    assert meanings.items() <= rig.chip.settings().items()


@pytest.mark.parametrize(
    "kind, page, write, message",
    [
        (Sim3733, 3, "00 09", "IS31FL3733.*reserved bits 0x08"),
        (Sim3741, 0, "b3 00 00", "page 0 register B4h, which does not exist"),
        (Sim3741, 3, "ab 00", "page 3 register ABh, which does not exist"),
        (Sim3741, 4, "36 01", "reserved PFS"),
        (Sim3741, 4, "02 08", "reserved bits 0x08"),
        (Sim3741, 4, "3f 00", "is not 0xAE"),
        (Sim3741, 1, "f0 08", "reserved bits 0x08"),
        (Sim3741, 5, "", "highest value, 0x04"),
        (Sim3741, 4, "00 03", "GCC .* is 0xFF, not 0x01"),
        (Sim3743A, 0, "00 00", "register 00h, which does not exist"),
        (Sim3743A, 1, "c7 00", "register C7h, which does not exist"),
        (Sim3743A, 2, "00 01", "reserved D3"),
        (Sim3743A, 2, "00 b9", "reserved SWS"),
        (Sim3743A, 2, "e2 20", "locked until PFEN"),
        (Sim3743A, 3, "", "is not 0x00 or 0x01 or 0x02"),
        (Sim3731, 8, "", "not 0x00-0x07 or 0x0B"),
        (Sim3731, 0, "fe c5", "register FEh, which does not exist"),
        (Sim3731, 7, "b4 00", "register B4h, which does not exist"),
        (Sim3731, 11, "01 08", "reserved bits 0x08"),
        (Sim3731, 11, "07 01", "is not 0x00"),
        (Sim3731, 11, "00 08", "only a still picture"),
        (Sim3731, 11, "05 08", "only a still picture"),
        (Sim3731, 11, "06 01", "only a still picture"),
        (Sim3731, 11, "09 10", "only a still picture"),
    ],
)
def test_forbidden_writes(kind, page, write, message):
    with pytest.raises(SimError, match=message):
        Rig(kind).page(page, write)
    lax = Rig(kind)
    lax.chip.strict = False
    lax.page(page, write)
    assert len(lax.chip.violations) == 1 and lax.chip.total_current() == 0


@pytest.mark.parametrize("kind", LOCKED)
def test_the_page_locks_after_each_change(kind):
    with pytest.raises(SimError, match="FDh is locked"):
        Rig(kind).send("fd 00")


@pytest.mark.parametrize("kind, identity, reset", [(Sim3741, 0x60, "3f"), (Sim3743A, 0x40, "2f")])
def test_identity_read_back_and_reset(kind, identity, reset):
    rig = Rig(kind)
    assert rig.read(0xFC)[0] == identity
    assert rig.read(0x00, 3).hex() == {Sim3741: "01ff55", Sim3743A: "09ff33"}[kind]
    rig.send(reset + "ae")
    assert rig.chip.registers() == kind().registers() and rig.read(0xFC)[0] == identity
    rig.send("01 07")
    assert rig.chip.registers()[0, 0x01] == 7


@pytest.mark.parametrize("kind", [Sim3741, Sim3743A])
def test_a_rise_of_sdb_ends_a_transfer(kind):
    chip = Rig(kind).chip
    chip.sdb = False
    chip.i2c_start(read=False)
    chip.i2c_write(0x01)
    chip.sdb = True
    chip.i2c_write(0x07)
    assert chip.settings()["GCC"] == 255


@pytest.mark.parametrize(
    "kind, page, config, columns, milliamps",
    [(Sim3741, 4, "51", 39, 3.738 * 9 / 4), (Sim3743A, 2, "79", 18, 2.980 * 11 / 4)],
)
def test_four_rows_are_brighter_and_the_rest_dark(kind, page, config, columns, milliamps):
    rig = Rig(kind)
    rig.full_pwm()
    rig.page(page, "00" + config)
    assert rig.lit() == rig.chip.dots()[: 4 * columns]
    assert rig.chip.current(4, 1) == approx(milliamps, rel=1e-3)


@pytest.mark.parametrize("kind", LOCKED + [Sim3731])
def test_scramble_is_legal_and_a_power_cycle_undoes_it(kind):
    chip = kind()
    fresh = chip.registers()
    changed = set()
    for seed in range(12):
        chip.scramble(seed)
        assert "reserved" not in chip.settings().values()
        assert all(0 <= chip.level(*dot) <= 1 for dot in chip.dots())
        changed.update(key for key, byte in chip.registers().items() if byte != fresh[key])
    assert changed == set(fresh)
    chip.power_cycle()
    assert chip.registers() == fresh


def test_3733_breathes_at_one_rate_and_with_no_rest():
    rig = Rig(Sim3733)
    assert "PFS" not in rig.chip.settings()
    rig.page(2, "00 01")
    rig.page(3, "02 42 00", "00 03", "0e 00")  # Up in 0.84 s, hold 0.21 s, down in 0.21 s.
    levels = []
    for seconds in (0.42, 0.5, 0.34):
        rig.clock.advance(seconds)
        levels.append(rig.chip.level(1, 1))
    assert levels == approx([0.25, 1, 0])


@pytest.mark.parametrize(
    "kind, page, setup, start, seconds, count, expected",
    [
        (Sim3741, 4, ["01 01"], "03", 648e-6, 45, {0x03: 0x01, 0x0E: 0x02, 0x2F: 0x40}),
        (Sim3741, 4, ["01 01", "36 0b"], "05", 20.736e-3, 45, {0x0B: 0x80}),
        (Sim3743A, 2, ["01 0f 00"], "0b", 750.86e-6, 33, {0x03: 0x01, 0x0A: 0x08, 0x23: 0x20}),
        (Sim3743A, 2, ["01 01 30"], "0d", 750.86e-6, 33, {0x08: 0x02}),
    ],
)
def test_open_and_short(kind, page, setup, start, seconds, count, expected):
    rig = Rig(kind)
    rig.chip.open.update([(1, 1), (3, 10), rig.chip.dots()[-1]])
    rig.chip.short.add((2, 32) if kind is Sim3741 else (2, 14))
    rig.full_pwm()
    rig.page(page, *setup, "00" + start)
    rig.clock.advance(seconds - 1e-6)
    with pytest.raises(SimError, match="before two scans end"):
        rig.read(0x03)
    rig.clock.advance(1e-6)
    assert rig.results(0x03, count) == expected


@pytest.mark.parametrize(
    "setup, message",
    [("0e 00", "0x0E, not 0x0F-0x40"), ("41 30", "0x41, not 0x01-0x40"), ("0f 33", "is 0x33")],
)
def test_3743a_test_conditions(setup, message):
    with pytest.raises(SimError, match=message):
        Rig(Sim3743A).send("01" + setup, "00 0b")


@pytest.mark.parametrize(
    "mask, start, wait, status",
    [
        ("01", "03", 0.02, 1),
        ("02", "05", 0.02, 2),
        ("02", "03", 0.02, 0),
        ("11", "03", 0.008, 1),
        ("11", "03", 0.009, 0),
    ],
)
def test_3741_interrupts(mask, start, wait, status):
    rig = Rig(Sim3741)
    rig.chip.open.add((1, 1))
    rig.chip.short.add((1, 2))
    rig.full_pwm()
    rig.page(4, "f0" + mask, "01 01", "00" + start)
    rig.clock.advance(wait)
    assert rig.chip.intb == (not status)
    assert rig.read(0xF1)[0] == status and rig.chip.intb


def test_3743a_frequency_and_roll_off():
    rig = Rig(Sim3743A)
    rig.send("e0 01", "e2 c0", "e0 00", "24 0b")
    assert rig.chip.settings()["PF"] == 488
    cool = rig.chip.peak_current(1, 1)
    rig.chip.temperature = 100
    assert rig.chip.peak_current(1, 1) == approx(0.3 * cool)


def test_3731_shows_the_chosen_frame_and_the_others_start_with_rubbish():
    rig = Rig(Sim3731)
    rig.page(5, "00" + "ff" * 18 + "00" * 18 + "40" + "00" * 143)
    assert rig.lit() == [] and rig.read(0xFD) == b"\x05" and rig.read(0x24) == b"\x40"
    rig.page(11, "01 05")
    assert rig.lit() == [(1, 1)]
    rig.send("01 06")
    assert len(rig.lit()) == 72
