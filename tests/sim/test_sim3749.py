"""Sim3749 and Chain3749 against bytes worked out from the datasheet."""

import pytest

from is31_tools.sim import Chain3749, MachineSPI, ManualClock, Sim3749, SimError

FC0 = 0x003B_FFFF_FE02
FC1 = 0x8000_0000_0080
EIGHT_BIT = FC0 | 0b110
LOW_CURRENT = 0x003A_1E1E_1E06  # 8-bit, each GCC at 0x0F.
OPEN, SHORT, ROW = 3 << 37, 2 << 37, 1 << 35


def fc0(word):
    return "20%012x" % word


def fc1(word):
    return "22%012x" % word


class SPI:
    def __init__(self, chip):
        self.bus = MachineSPI(33_000_000)
        self.cs = self.bus.attach(chip)
        self.cs.init(self.cs.OUT, value=1)

    def send(self, *frames):
        for frame in frames:
            data = bytearray.fromhex(frame)
            self.cs(0)
            try:
                self.bus.write_readinto(data, data)
            finally:
                self.cs(1)
        return data.hex()

    def read(self, commands):
        return self.send(commands, "00" * 3 * len(commands))


class VSB:
    def __init__(self, chip):
        self.chip = chip

    def clock(self, value, count, line="do", while_high=False):
        seen = 0
        for bit in reversed(range(count)):
            di = bool(value >> bit & 1)
            self.chip.vsb_pins(False, di, False)
            before = getattr(self.chip, line)
            self.chip.vsb_pins(True, di, False)
            seen = seen << 1 | (getattr(self.chip, line) if while_high else before)
            self.chip.vsb_pins(False, di, False)
        return seen

    def latch(self):
        self.chip.vsb_pins(False, False, True)
        self.chip.vsb_pins(False, False, False)

    def send(self, *frames):
        for frame in frames:
            self.clock(int(frame, 16), 4 * len(frame))
            self.latch()


@pytest.fixture
def chip():
    return Sim3749(clock=ManualClock())


@pytest.fixture
def spi(chip):
    return SPI(chip)


@pytest.fixture(params=[SPI, VSB])
def wire(request):
    return request.param


def test_reset_state(chip, spi):
    assert (spi.read("a0"), spi.read("a3")) == ("003bfffffe02", "800000000080")
    assert chip.lit and chip.faultb and chip.bits == 16 and len(chip.dots()) == 96
    assert len(chip.registers()) == 194 and chip.registers()["SL", 3, 23] == 255


@pytest.mark.parametrize("mode, value", [(0, 0xABCD), (1, 0xABCD), (2, 0xABC), (3, 0xAB)])
def test_cs23_goes_first_and_shows_after_an_update(chip, wire, mode, value):
    bus = wire(chip)
    bus.send(fc0(FC0 & ~6 | 8 | mode << 1), "64abcd" + "00" * 44 + "0102")
    assert chip.total_current() == 0
    bus.send("08")
    assert chip.pwm(2, 23) == value
    assert chip.registers()["PWM", 2, 0] == 0x0102


def test_worked_current_examples(chip, spi):
    spi.send(fc0(EIGHT_BIT), "40" + "ff" * 23 + "7f", "60" + "b500" * 24, "08")
    assert chip.peak_current(0, 0) == pytest.approx(29.6, abs=0.05)
    assert chip.peak_current(0, 1) == pytest.approx(59.5, abs=0.05)
    assert chip.current(0, 1) == pytest.approx(59.53 / 4.27 * 181 / 256, rel=1e-3)
    spi.send(fc0(FC0 & ~6 | 8))
    assert chip.current(0, 1) == pytest.approx(59.53 / 4.001 * 181 / 256, rel=1e-3)


def test_each_colour_has_its_global_current(chip, spi):
    spi.send(fc0(0x003A_0000_0006 | 0x80 << 9 | 0x40 << 17 | 0x20 << 25))
    peaks = [chip.peak_current(1, cs) for cs in (21, 22, 23)]
    assert peaks == pytest.approx([29.88, 14.94, 7.47], abs=0.01)


@pytest.mark.parametrize(
    "code, rows", list(enumerate(["0123", "012", "01", "01", "0", "1", "2", "3"]))
)
def test_scan(chip, spi, code, rows):
    spi.send(fc0(EIGHT_BIT | code << 6), fc1(FC1 | 3 << 12))
    assert "".join(str(row) for row in range(4) if chip.level(row, 0) == 1) == rows
    assert chip.total_current() == pytest.approx(24 * 59.53 * 4 / 4.27 * 255 / 256, rel=1e-3)


def test_gpwm_power_saving_and_heat(chip, spi):
    spi.send(fc0(EIGHT_BIT), "60" + "ff" * 48, "08", fc1(FC1 | 2 << 12))
    assert chip.total_current() == 0
    spi.send(fc1(FC1 | 1 << 28))
    assert chip.peak_current(0, 0) == pytest.approx(17, abs=0.05)
    spi.send(fc1(FC1 | 0b0111 << 8))
    chip.temperature = 120
    assert chip.level(0, 0) == pytest.approx(0.3)


def test_settings(chip, spi):
    spi.send(fc0(0x0050_4081_00AD), fc1(0x0019_B1FA_9E47))
    expected = dict(SSD=True, PWMM="8+4", OSC=24e6, PSWS=(0, 1), GCCR=0.5, GCCG=0.25, GCCB=0.125)
    expected.update(PNR=0, DIE="rising", DOE="falling", TDO=2e-9, RDMEN=True)
    expected.update(MS="master", SCLT=1200e-6, SSP=True, TSD=False, TROF=0.55, TS=90, GPWM=None)
    expected.update(PSWPD=1.4, PSWTS="de-ghost time", DTS=30, CSRPU=1.0, CSGBPU=10.8, PSM=True)
    expected.update(ODRNT=0.2, SDRNT=0.907, OSDS=3, OSDE=None, SIOM="DI")
    assert chip.settings() == expected


def test_update_and_reset_are_ignored_in_shutdown(chip, spi):
    spi.send(fc0(EIGHT_BIT | 1), "60" + "ff" * 48, "08", "0e")
    assert chip.registers()["FC0"] == EIGHT_BIT | 1 and chip.pwm(0, 0) == 0
    spi.send(fc0(EIGHT_BIT), "0e")
    assert chip.registers() == Sim3749().registers()


@pytest.mark.parametrize(
    "frames, rule",
    [
        (["00"], "not a command"),
        (["60" + "00" * 47], "49 bytes"),
        (["0808"], "1 bytes"),
        ([fc0(FC0 | 1 << 39)], "reserved bits"),
        ([fc1(FC1 | 1 << 4)], "reserved bits"),
        ([fc1(FC1 | 1 << 33)], "reserved bits"),
        ([fc1(FC1 | 2 << 2)], "reserved SCLT"),
        ([fc1(FC1 | 3 << 18)], "reserved DTS"),
        ([fc0(FC0 & ~6)], "24 or 32 MHz"),
        ([fc0(FC0 & ~6 | 0b011_10_0)], "6 MHz or more"),
        (["60" + "01" * 48, "08"], "24 or 32 MHz"),
        ([fc0(FC0 | 1 << 34)], "DIE"),
        ([fc1(0x80), "a0"], "SIOM"),
        (["a0", "08"], "answer"),
        ([fc0(LOW_CURRENT | 1), fc1(FC1 | OPEN)], "running"),
        ([fc0(LOW_CURRENT | 1 << 31), fc1(FC1 | OPEN)], "GCCB"),
        ([fc0(LOW_CURRENT), fc1(FC1 | OPEN | 1 << 24)], "CSGBPU"),
        ([fc0(LOW_CURRENT), "60" + "6600" * 24, "08", fc1(FC1 | OPEN)], "40%"),
        ([fc0(LOW_CURRENT), fc1(FC1 | OPEN | 3 << 12), "b4"], "fault clear"),
        ([fc0(LOW_CURRENT), fc1(FC1 | OPEN | 3 << 12), "02", "b4"], "two scans"),
    ],
)
def test_rules(spi, frames, rule):
    for frame in frames[:-1]:
        spi.send(frame)
    with pytest.raises(SimError, match=rule):
        spi.send(frames[-1])


def test_open_and_short(chip, spi):
    def result(test):
        spi.send(fc1(FC1 | test), "02")
        chip.clock.advance(2 * 70.4e-6)
        return spi.read("b4")[6:], spi.read("de")[10:]

    chip.open = {(1, 0), (1, 1), (1, 23), (2, 5)}
    chip.short = {(1, 8)}
    spi.send(fc0(LOW_CURRENT), "62" + "6700" * 22 + "6600" + "6700", "08")  # CS1 is too dim.
    assert result(OPEN | ROW) == ("800001", "04")
    assert result(SHORT | ROW) == ("000100", "08")
    assert not chip.faultb
    spi.send(fc1(FC1), "02")
    assert chip.faultb


def test_flags_stay_until_cleared(chip, spi):
    chip.temperature = 165
    assert not chip.lit
    chip.temperature = 25
    chip.overcurrent.add(2)
    chip.iset_short = True
    assert chip.lit and spi.read("de") == "000000000043"
    chip.iset_short = False
    spi.send("02")
    assert spi.read("de") == "000000000040"


def test_the_farthest_chip_is_written_first(wire):
    chain = Chain3749(2)
    seen = []
    chain.on_change = lambda: seen.append([chip.pwm(3, 0) for chip in chain.chips])
    bus = wire(chain)
    bus.send(fc0(EIGHT_BIT) * 2, "66" + "22" * 48 + "66" + "11" * 48, "0802", "0208")
    assert seen == [[0, 0], [0, 0], [0, 0x22], [0x11, 0x22]]


def test_the_farthest_chip_answers_first():
    spi = SPI(Chain3749(2))
    assert spi.read("a2a0") == "800000000080003bfffffe02"


@pytest.mark.parametrize(
    "frames, rule",
    [
        (["08"], "2 bytes"),
        (["0800"], r"chips\[0\]: 0x00 is not a command"),
        ([fc0(FC0) + "08" * 7], "not a command of 7"),
        (["a008"], "all must be"),
        ([fc1(FC1) + fc1(0x80), "a0a0"], "differ in SIOM"),
    ],
)
def test_chain_rules(wire, frames, rule):
    bus = wire(Chain3749(2))
    with pytest.raises(SimError, match=rule):
        bus.send(*frames)


def test_a_chain_acts_as_one():
    chain = Chain3749(2)
    chain.scramble(1)
    assert chain.chips[0].registers() != chain.chips[1].registers()
    chain.power_cycle()
    assert [chip.registers() for chip in chain.chips] == [Sim3749().registers()] * 2
    chain.chips[1].iset_short = True
    assert not chain.faultb
    chain.sdb = chain.strict = False
    SPI(chain).send(fc1(FC1 | 16) * 2)
    assert len(chain.violations) == 2 and not any(chip.lit for chip in chain.chips)
    with pytest.raises(ValueError, match="not 0"):
        Chain3749(0)


@pytest.mark.parametrize("seed", range(10))
def test_waking_and_resetting_undoes_a_scramble(chip, wire, seed):
    fresh = chip.registers()
    chip.scramble(seed)
    assert chip.registers() != fresh
    wire(chip).send(fc0(EIGHT_BIT), "0e")
    assert chip.registers() == fresh and chip.total_current() == 0


def test_a_torn_frame_reaches_the_wrong_chip():
    chain = Chain3749(2)
    spi = SPI(chain)
    spi.bus.fail(sent=0.5)
    with pytest.raises(OSError):
        spi.send("40" + "22" * 24 + "40" + "11" * 24)
    assert [chip.registers()["SL", 0, 0] for chip in chain.chips] == [0x22, 0xFF]


@pytest.mark.parametrize(
    "doe, late, while_high, shift",
    [(1, False, False, 0), (1, True, False, 1), (1, True, True, 0), (0, True, True, 0)],
)
def test_vsb_read_alignment(chip, doe, late, while_high, shift):
    vsb = VSB(chip)
    chip.late_read = late
    word = FC0 & ~(1 << 35) | doe << 35
    vsb.send(fc0(word), "a0")
    assert vsb.clock(0, 48, while_high=while_high) == word >> shift


def test_vsb_takes_a_command_straight_after_an_answer(chip):
    vsb = VSB(chip)
    vsb.send("a0")
    vsb.clock(0, 48)
    vsb.send("a2")
    assert vsb.clock(0, 48) == FC1


def test_on_di_the_nearest_chip_answers_first():
    chain = Chain3749(2)
    vsb = VSB(chain)
    vsb.send(fc1(0x80) * 2)
    assert chain.di_out is None
    vsb.send("a2a0")
    assert vsb.clock(0, 96, "di_out") == FC0 << 48 | 0x80
    assert chain.di_out is None


def test_die_samples_on_the_falling_edge(chip):
    vsb = VSB(chip)
    vsb.send(fc0(FC0 | 1 << 34))
    for bit in "00001110":
        chip.vsb_pins(False, False, False)
        for sclk, di in ((True, False), (True, bit == "1"), (False, bit == "1")):
            chip.vsb_pins(sclk, di, False)
    vsb.latch()
    assert chip.registers()["FC0"] == FC0


@pytest.mark.parametrize(
    "levels, rule",
    [
        ("001 101", "LAT was high"),
        ("100 101", "SCLK must be low"),
        ("100 000 001", "whole bytes"),
        ("110", "steady"),
    ],
)
def test_vsb_rules(chip, levels, rule):
    with pytest.raises(SimError, match=rule):
        for step in levels.split():
            chip.vsb_pins(*(level == "1" for level in step))


def test_with_sdb_low_only_function_registers_take_writes(chip, spi):
    before = chip.registers()
    chip.sdb = False
    spi.send("60" + "07" * 48, "40" + "07" * 24, fc0(EIGHT_BIT), fc1(FC1 | 0x40))
    chip.sdb = True
    assert chip.registers() == {**before, "FC0": EIGHT_BIT, "FC1": FC1 | 0x40}
