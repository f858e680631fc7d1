"""Sim3747 against bytes and words worked out from its datasheet."""

import pytest

from is31_tools.sim import MachineSPI, ManualClock, Sim3747, SimError, VSBWires

FC0 = 0xA000_00FF_0041


class SPI:
    def __init__(self, chip):
        self.bus = MachineSPI()
        self.cs = self.bus.attach(chip)
        self.cs.init(self.cs.OUT, value=1)

    def send(self, *transfers, read=0):
        for transfer in transfers:
            self.cs(0)
            try:
                self.bus.write(bytes.fromhex(transfer))
                answer = self.bus.read(read).hex() if read else ""
            finally:
                self.cs(1)
        return answer


class VSB:
    def __init__(self, chip):
        self.chip = chip

    def word(self, command, word=0, clocks=48):
        """Send a word, and return what was on DO before each rising edge."""
        seen = 0
        for bit in reversed(range(clocks)):
            di, lat = bool(word >> bit & 1), bit < command
            self.chip.vsb_pins(False, di, lat)
            seen = seen << 1 | self.chip.do
            self.chip.vsb_pins(True, di, lat)
            self.chip.vsb_pins(False, di, lat)
        self.chip.vsb_pins(False, False, False)
        return seen

    def fc(self, word):
        self.word(19)
        self.word(7, word)

    def read(self, command):
        self.word(command)
        return self.word(8)


@pytest.fixture
def chip():
    return Sim3747(clock=ManualClock())


@pytest.fixture
def spi(chip):
    return SPI(chip)


@pytest.fixture
def vsb(chip):
    return VSB(chip)


def shown(chip):
    return {dot: chip.pwm(*dot) for dot in chip.dots() if chip.pwm(*dot)}


def test_powers_up_running_with_full_current(chip, spi):
    assert chip.lit and chip.bits == 12 and chip.total_current() == 0
    assert spi.send("d500", read=9) == "4100ff000000000000"
    assert spi.send("d490", read=1) == "ff"
    assert len(chip.dots()) == 144
    assert len(chip.registers()) == 3 * 192 + 2 * 144 + 9


def test_pwm_shows_only_after_an_update(chip, spi):
    spi.send("50013402", "5157bc0a")  # 0x57 = 1 + 24 * 3 + 2 * 7
    assert shown(chip) == {}
    spi.send("55c800")
    assert shown(chip) == {(1, 1): 0x234, (12, 8): 0xABC}
    spi.send("550045")
    assert (chip.bits, chip.pwm(12, 8)) == (8, 0xBC)


def test_an_update_in_shutdown_is_ignored(chip, spi):
    spi.send("500101", "550040", "55c800", "550041")
    chip.sdb = False
    spi.send("55c800")
    chip.sdb = True
    assert shown(chip) == {}


def test_worked_current_example(chip, spi):
    spi.send("550045", "53017f", "5001b5", "55c800")
    assert chip.peak_current(1, 1) == pytest.approx(23.6, abs=0.05)
    assert chip.current(1, 1) == pytest.approx(23.62 / 13.38 * 181 / 256, rel=1e-3)
    assert chip.level(1, 1) == pytest.approx(127 / 255 * 181 / 255)


def test_duty_follows_mode_and_rows(chip, spi):
    spi.send("550043", "50010008", "51010008", "55c800")
    assert chip.current(1, 1) == pytest.approx(47.43 / 12.08 / 2, rel=1e-3)
    spi.send("55010c")  # Six rows.
    assert chip.current(1, 1) == pytest.approx(47.43 / 6.04 / 2, rel=1e-3)
    assert chip.current(9, 1) == 0


def test_cascade_rows(chip, spi):
    spi.send("52bfff0f", "549080", "55c800")
    assert chip.current(24, 12) == 0
    spi.send("550120")
    assert shown(chip) == {(24, 12): 4095}
    assert chip.current(24, 12) == pytest.approx(23.81 / 26.76, rel=1e-3)


def test_heat(chip, spi):
    spi.send("550414")  # 55% from 100 degrees.
    levels = []
    for chip.temperature in (99, 100, 165, 146, 145):
        levels.append(chip.peak_current(1, 1) / 47.427)
    assert levels == pytest.approx([1, 0.55, 0, 0, 0.55], rel=1e-3)
    spi.send("550401")
    chip.temperature = 170
    assert chip.lit


def test_settings(chip, spi):
    spi.send("5500abf740a0 9b e4001b39")
    expected = dict(CCS=2, EPS=1, OPS=2, OSC=32e6, PMS="12", SSD=False, SYNC="master", SWS=13)
    expected.update(RDM=True, GCC=0.25, SPT="de-ghost time", CPT="off time", SSY=True, SSP=False)
    expected.update(DGT=51, OSDE=None, TSP=90, TROF=0.75, TSE=False)
    for row, volts in enumerate([None, 0, 1.4, 2.8] + [None] * 4 + [2.8, 1.4, 0, None], 1):
        expected["PDV%d" % row] = volts
    expected.update(GUV1=0, GUV2=1.4, GUV3=2.8, GUV4=None)
    assert chip.settings() == expected


@pytest.mark.parametrize(
    "transfer, rule",
    [
        ("400100", "command byte"),
        ("560100", "command byte"),
        ("500000", "does not exist"),
        ("50c100", "does not exist"),
        ("539100", "does not exist"),
        ("500210", "PWM_H"),
        ("550118", "reserved SWS"),
        ("550138", "reserved SWS"),
        ("550301", "reserved bits"),
        ("550900", "read-only"),
        ("55c801", "update"),
        ("55dfae", "reset"),
        ("d5c800", "write-only"),
    ],
)
def test_spi_rules(spi, transfer, rule):
    with pytest.raises(SimError, match=rule):
        spi.send(transfer)


@pytest.mark.parametrize("seed", range(5))
def test_reset_undoes_a_scramble(chip, spi, vsb, seed):
    fresh = chip.registers()
    for reset in (lambda: spi.send("55df00"), lambda: (vsb.word(8), vsb.fc(0xC800_0000_0000))):
        chip.scramble(seed)
        assert chip.registers() != fresh and shown(chip)
        reset()
        assert chip.registers() == fresh and not shown(chip)


def test_open_and_short(chip, spi):
    chip.open = {(1, 1), (2, 12), (3, 1)}
    chip.short = {(1, 7)}
    chip.open.add((1, 2))
    spi.send("5001" + "ff0f" * 96, "5003fe", "55c800")  # SW1, CS2 is below full PWM: not tested.
    spi.send("531900", "55020f", "550460")  # Nor is SW3, CS1, which is off.
    chip.clock.advance(0.001)
    assert spi.send("d509", read=6) == "010000200000"
    spi.send("550400", "550440")
    chip.clock.advance(0.001)
    assert spi.send("d509", read=6) == "000100000000"


@pytest.mark.parametrize("mode, wait", [("41", 0.001), ("43", 0.0066), ("5b", 0.0264)])
def test_results_need_two_scans_and_a_millisecond(chip, spi, mode, wait):
    spi.send("5500" + mode, "55020f", "550460")
    chip.clock.advance(0.99 * wait)
    with pytest.raises(SimError, match="two scans"):
        spi.send("d509", read=1)
    chip.clock.advance(0.01 * wait)
    assert spi.send("d509", read=1) == "00"


@pytest.mark.parametrize(
    "before, rule",
    [
        ("55020e", "GCC"),
        ("550241", "GCC"),
        ("550840", "floating"),
        ("550040", "shut down"),
        ("550440", "turned off first"),
    ],
)
def test_open_short_conditions(spi, before, rule):
    spi.send("550240", before)
    with pytest.raises(SimError, match=rule):
        spi.send("550460")


@pytest.mark.parametrize("reverse", [False, True])
def test_vsb_pwm_and_scaling_words(chip, vsb, reverse):
    chip.reverse_words = reverse
    for word in (0, 0, 0, 0, 0xABC_000_000_123):
        vsb.word(1, word)
    assert shown(chip) == {}
    vsb.word(3)
    first, last = (0xABC, 0x123) if reverse else (0x123, 0xABC)
    assert shown(chip) == {(2, 5): first, (2, 8): last}
    vsb.word(8)
    vsb.word(5, 0x0605_0403_0201)
    scaling = [chip.registers()[3, address] for address in range(1, 8)]
    assert scaling == ([6, 5, 4, 3, 2, 1, 255] if reverse else [1, 2, 3, 4, 5, 6, 255])


def test_vsb_reaches_the_last_cascade_row(chip, vsb):
    vsb.fc(FC0 | 0x2000)
    for unit in range(72):
        vsb.word(1, unit << 36)
    vsb.word(3)
    vsb.word(8)
    for unit in range(48):
        vsb.word(5, unit << 40)
    assert (chip.pwm(9, 4), chip.pwm(24, 12), chip.registers()[4, 0x90]) == (24, 71, 47)


def test_vsb_function_words(chip, vsb):
    assert vsb.read(15) == 0xFF_0041
    vsb.fc(0xA085_F012_0243)
    vsb.fc(0x5000_0403_0201)
    assert bytes(chip.registers()[5, at] for at in range(9)).hex() == "430212f08501020304"
    assert (vsb.read(15), vsb.read(16)) == (0x85_F012_0243, 0x0403_0201)


def test_vsb_late_read(chip, vsb):
    chip.late_read = True
    assert vsb.read(15) == 0xFF_0041 >> 1


def test_vsb_open_result(chip, vsb):
    chip.open = {(5, 1), (8, 12), (24, 7)}
    vsb.fc(0xA000_000F_2041)
    for _ in range(72):
        vsb.word(1, 0xFFF_FFF_FFF_FFF)
    vsb.word(3)
    vsb.fc(0xA060_000F_2041)
    with pytest.raises(SimError, match="two scans"):
        vsb.word(9)
    chip.clock.advance(0.001)
    assert [vsb.read(9 + unit) for unit in range(6)] == [0, 1 << 47 | 1, 0, 0, 0, 1 << 42]


@pytest.mark.parametrize(
    "words, rule",
    [
        ([(2,)], "no command"),
        ([(1, 0, 47)], "47 clocks"),
        ([(3, 1)], "must be 0"),
        ([(19, 1)], "must be 0"),
        ([(7, FC0)], "write-enable"),
        ([(19,), (7, FC0), (7, FC0)], "write-enable"),
        ([(19,), (7, 0x41)], "none of"),
        ([(19,), (7, FC0 | 1 << 40)], "reserved bits"),
        ([(19,), (7, 0x5001_0000_0000)], "reserved bits"),
        ([(19,), (7, FC0 | 0x1800)], "reserved SWS"),
        ([(15,), (1,)], "read mode"),
        ([(1,), (5,)], "reset the counter"),
        ([(1,)] * 36 + [(3,), (1,)], "word 37"),
        ([(5,)] * 25, "word 25"),
    ],
)
def test_vsb_rules(vsb, words, rule):
    for word in words[:-1]:
        vsb.word(*word)
    with pytest.raises(SimError, match=rule):
        vsb.word(*words[-1])


def test_di_may_not_change_with_the_clock(chip):
    with pytest.raises(SimError, match="steady"):
        chip.vsb_pins(True, True, False)


def test_when_lenient_a_word_too_many_lands_on_the_first(chip, vsb):
    chip.strict = False
    for word in [0] * 36 + [7]:
        vsb.word(1, word)
    vsb.word(3)
    assert shown(chip) == {(1, 1): 7} and len(chip.violations) == 1


def test_on_change_follows_commands_but_not_empty_latches(chip):
    seen = []
    chip.on_change = lambda: seen.append(chip.pwm(1, 1))
    lat = VSBWires(chip).lat
    lat.init(lat.OUT, value=1)
    lat(0)
    VSB(chip).word(1, 9)
    VSB(chip).word(3)
    assert seen == [0, 9]


def test_with_sdb_low_only_function_registers_take_writes(chip, spi, vsb):
    before = chip.registers()
    chip.sdb = False
    spi.send("500107", "549007", "550801")
    vsb.word(1, 7)
    vsb.word(8)
    vsb.word(5, 7)
    vsb.fc(0xA000_0007_0041)
    chip.sdb = True
    assert chip.registers() == {**before, (5, 2): 7, (5, 8): 1}
