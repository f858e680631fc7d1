"""Open and short LEDs, flags and interrupts, and raw registers."""

from drivers.harness import FULL, flashed, kinds_of, lit, on, peaks, raises, state
from is31 import breathing, registers
from is31_tools.sim import _fl3749
from rig import SPI, VSB


@on(FULL)
def test_faults_are_found_and_all_is_as_before(make):
    rig = lit(make, sdb=True)
    last = len(rig.chip) - 1
    faults = {"open": [0, 13, 41, last], "short": [1, 23, 24, last - 1]}
    for fault, channels in faults.items():
        rig.break_leds(fault, channels)
    before = state(rig)
    for fault, channels in faults.items():
        assert rig.find(fault) == channels
        assert state(rig) == before and rig.idle()


@on([kind for kind in FULL if kind not in VSB] + ["3747-vsb"])
def test_each_channel_has_its_own_result_bit(make):
    rig = make()
    count = len(rig.chip)
    # One round for each bit of the channel number tells all the channels apart. The last is clean.
    for bit in make.some([bit for bit in range(10) if 1 << bit < count] + [10], 9):
        channels = [channel for channel in range(count) if channel >> bit & 1]
        rig.break_leds("open", channels)
        assert rig.find("open") == channels


# Settings that would each spoil the test, or that need the longest wait.
_AWKWARD = {
    "3733": {"channel_enabled": False},
    "3741": {"scaling": 0, "frequency": 900},
    "3743A": {"scaling": 0, "phase_delay": True, "frequency": 488},
    "3723": {"channel_enabled": False, "frequency": 1050},
    "3746B": {"scaling": 0, "phase_delay": True, "frequency": 453},
    "3747": {"scaling": 0, "dither": False, "oscillator": 4_000_000},
    "3749": {"scaling": 0, "dither": False, "oscillator": 24_000_000, "global_pwm": "off"},
    "3751": {"channel_enabled": False, "scaling": 0, "frequency": 220, "r_set": 100_000},
}


@on([kind for kind in FULL if kind != "3747-cascade-vsb"])
def test_a_test_sets_up_its_own_conditions(make):
    rig = make(sdb=True, enabled=False, global_current=0, **_AWKWARD[make.kind.split("-")[0]])
    rig.chip[5] = 7  # not shown yet
    rig.break_leds("short", [2, 70])
    rig.chip.enabled = True
    before = state(rig)
    rig.chip.enabled = False
    assert rig.find("short") == [2, 70] and not any(sim.lit or sim.sdb for sim in rig.sims)
    rig.chip.enabled = True
    assert state(rig) == before and rig.chip[5] == 7


@on(("3723", "3751", "3746B", "3747", "3749"))
def test_a_test_glows_faintly_and_never_flashes(make):
    dim = {"channel_enabled": False} if make.kind == "3723" else {"scaling": 15}
    rig = lit(make, global_current=255, **dim)
    if make.kind == "3749":
        rig.chip.global_pwm = "on"
    elif make.kind in ("3723", "3751"):
        breathing.start(
            rig.chip, range(72), begin="hold", hold=0.21 if make.kind == "3751" else 0.07
        )
    before, highest = rig.currents(), peaks(rig)
    rig.find("open")
    # Full duty at GCC 1 (3723), a quarter (3751) or 0x0F.
    glow = {"3723": 0.013, "3751": 0.55, "3746B": 0.49, "3747": 0.21, "3749": 0.83}[make.kind]
    assert flashed(highest, before, [glow] * len(before)) == [] and min(highest) > 0


@on(("3751", "3746B", "3747", "3747-vsb", "3747-cascade", "3749", "3741", "3743A"))
def test_only_scanned_channels_are_reported(make):
    rig = make()
    rig.break_leds("open", range(len(rig.chip)))
    assert len(rig.find("open")) == len(rig.chip)
    rig.chip.rows = 5 if rig.model in ("3751", "3747") else 2
    rig.break_leds("open", [])
    rig.chip.fill(1)
    rig.chip.show()
    scanned = [channel for channel, mA in enumerate(rig.currents()) if mA]
    rig.break_leds("open", range(len(rig.chip)))
    assert rig.find("open") == scanned


@on(("3747-vsb", "3747-cascade-vsb", "3749", "3749-chain", "3749-chain-vsb"))
def test_an_answer_that_comes_a_clock_late_is_read_right(make):
    rig = make(start=False)
    rig.set("late_read", True)
    rig.start(rows=2)
    channels = [0, 23, len(rig.chip) // len(rig.sims) * (len(rig.sims) - 1) + 5]
    rig.break_leds("open", channels)
    assert rig.find("open") == sorted(channels)
    assert rig.sim.settings()["TSD" if rig.model == "3749" else "TSE"]


@on(SPI + VSB)
def test_with_no_line_to_read_on_a_read_says_so(make):
    for idle in (0x00, 0xFF) if make.kind in SPI else (None,):
        rig = make(reads=False, start=False)
        rig.bus.idle = idle
        chip = rig.start(rows=1)
        rig.draw([9])
        before = state(rig)
        reads = [lambda rig=rig: rig.find("short"), lambda chip=chip: registers.read(chip, 15)]
        for read in reads + ([chip.read_flags] if rig.model == "3749" else []):
            with raises(OSError, "MISO" if make.kind in SPI else "DO"):
                read()
            assert state(rig) == before and rig.idle()


@on(("3747-vsb", "3749-vsb"))
def test_a_do_pin_that_is_not_wired_is_no_clean_result(make):
    for level in (False, True):
        rig = make(start=False)
        rig.bus.do = rig.pin(read=lambda level=level: level)
        rig.start(rows=1)
        with raises(OSError, "DO"):
            rig.find("open")


@on(("3731",))
def test_a_3731_says_that_it_has_no_fault_test(make):
    rig = lit(make)
    traffic = rig.traffic
    for fault in ("open", "short"):
        with raises(TypeError, "3731", "open or shorted"):
            rig.find(fault)
    assert rig.traffic == traffic and registers.read(rig.chip, 0xB0A) == b"\1"


@on(("3723", "3733"))
def test_3723_interrupts(make):
    rig = make(alert=True)
    chip = rig.chip
    rig.break_leds("open", [4])
    rig.break_leds("short", [5])
    rig.find("open")
    assert not chip.alert and chip.read_flags() == []
    for name in ("open", "short"):
        chip.configure(interrupt_open=name == "open", interrupt_short=name == "short")
        rig.find("open")
        assert chip.alert and chip.read_flags() == [name]
        assert not chip.alert and chip.read_flags() == []
    chip.interrupt_auto_clear = True
    rig.find("short")
    assert chip.alert
    rig.clock.advance(0.009)
    assert not chip.alert


@on(("3749", "3749-vsb"))
def test_thermal_protection_stays_as_a_reset_leaves_it(make):
    # The datasheet gives TSD both polarities. This chip follows its prose, where 0 protects.
    defaults = _fl3749._DEFAULTS
    usual, defaults["FC1"] = defaults["FC1"], 0x8000_0000_0000
    try:
        rig = make()
        assert rig.sim.registers()["FC1"] & 0x80 == 0
        rig.chip.thermal_shutdown = False
        assert rig.sim.registers()["FC1"] & 0x80
    finally:
        defaults["FC1"] = usual


@on(("3723", "3749"))
def test_alert_needs_its_pin(make):
    with raises(ValueError, "intb=" if make.kind == "3723" else "faultb="):
        assert make().chip.alert


@on(kinds_of("3749"))
def test_3749_flags_stay_until_cleared(make):
    rig = make(alert=True)
    chip, far = rig.chip, rig.sims[-1]
    assert not chip.alert and chip.read_flags() == []
    for row in range(4):
        far.overcurrent = {row}
        chip.clear_flags()
        assert chip.alert and chip.read_flags() == ["overcurrent%d" % row]
    far.iset_short, far.temperature = True, 170
    assert chip.alert
    far.overcurrent, far.iset_short, far.temperature = set(), False, 25
    assert chip.read_flags(len(rig.sims) - 1) == ["iset_short", "thermal", "overcurrent3"]
    assert len(rig.sims) == 1 or chip.read_flags(0) == []
    chip.clear_flags()
    assert not chip.alert and chip.read_flags() == []


@on(("3749", "3749-vsb"))
def test_3749_watches_a_row_all_the_time(make):
    rig = make(global_current=15, sw_pull_voltage=None, cs_pull_voltage=None, alert=True)
    chip = rig.chip
    rig.draw([0xFFFF] * 96)
    for fault in ("open", "short"):
        chip.configure(detect=fault, detect_row=2)
        chip.clear_flags()
        rig.break_leds(fault, [24])
        rig.clock.advance(0.01)
        assert not chip.alert
        rig.break_leds(fault, [48])
        assert chip.alert and chip.read_flags() == [fault]


# A raw write that sets the global current to 0x21, with the rest of its word as by default.
_RAW = {
    "3733": (0x301, b"\x21", "GCC", 0x21),
    "3741": (0x401, b"\x21", "GCC", 0x21),
    "3743A": (0x201, b"\x21", "GCC", 0x21),
    "3723": (0x301, b"\x21", "GCC", 0x21),
    "3751": (0xC1, b"\x02", "GCC", 0.5),
    "3746B": (0x151, b"\x21", "GCC", 0x21),
    "3747": (0x502, b"\x21", "GCC", 0x21 / 256),
    "3747-cascade": (0x502, b"\x21\x22", "GCC", 0x21 / 256),
    "3749": (0x20, b"\0\x3a\0\0\x42\x0a", "GCCR", 0x21 / 256),
    "3749-chain-vsb": (0x20, b"\0\x3a\0\0\x42\x0a\0\x3a\0\0\x44\x0a", "GCCR", 0x21 / 256),
}


@on(sorted(_RAW))
def test_a_raw_write_lasts_until_a_refresh_unless_it_is_kept(make):
    address, data, field, meaning = _RAW[make.kind]
    rig = lit(make)
    chip, before = rig.chip, state(rig)
    for keep in (False, True, False):
        registers.write(chip, address, data, keep=keep)
        assert rig.sim.settings()[field] == meaning
        chip.refresh()
        assert (rig.sim.settings()[field] == meaning) if keep else state(rig) == before


@on(FULL)
def test_raw_reads(make):
    rig = make(global_current=127)
    # The 3723's settings are write-only, so its lock stands in. The others give their current.
    address, wanted = {
        "3723": (0x0FE, [0]),
        "3733": (0x0FE, [0]),
        "3741": (0x401, [127]),
        "3743A": (0x201, [127]),
        "3751": (0xC1, [2]),
        "3746B": (0x151, [127]),
        "3747": (15, [0, 0, 0, 127]) if rig.wires else (0x502, [127]),
        "3749": (0xA0, [0x00, 0x3A, 0xFE, 0xFE, 0xFE, 0x0A]),
    }[rig.model]
    data = registers.read(rig.chip, address)
    size = len(data) // len(rig.sims)
    assert all(list(data[at : at + len(wanted)]) == wanted for at in range(0, len(data), size))


@on(("3747-vsb",))
def test_a_raw_vsb_write_is_a_command_and_its_words(make):
    rig = make()
    registers.write(rig.chip, 19, bytes(6))
    registers.write(rig.chip, 7, b"\xa0\0\0\x21\0\x41")
    assert rig.sim.settings()["GCC"] == 0x21 / 256
    with raises(ValueError, "6", "5"):
        registers.write(rig.chip, 7, bytes(5))


@on(("3723",))
def test_raw_access_that_turns_the_page_does_not_misdirect_the_next_frame(make):
    rig = lit(make)
    registers.write(rig.chip, 0xFE, b"\xc5")
    registers.write(rig.chip, 0xFD, b"\2")
    rig.draw([1, 2, 3])
    assert rig.pwm()[:3] == [1, 2, 3] and rig.sim.registers()[2, 0] == 0


@on(("3723", "3746B", "3749"))
def test_bad_raw_access_sends_nothing(make):
    rig = make()
    traffic = rig.traffic
    with raises(ValueError, "4096"):
        registers.write(rig.chip, 0x1000, b"\0")
    with raises(TypeError, "7"):
        registers.write(rig.chip, 1, 7)
    with raises(ValueError, "count"):
        registers.read(rig.chip, 1, 0)
    assert rig.traffic == traffic


@on(("3723", "3751", "3746B", "3747", "3749"))
def test_a_fault_test_runs_at_full_pwm(make):
    rig, seen = make(), set()
    sim, sw, cs = rig.dots[9]
    rig.set("on_change", lambda: seen.add(sim.pwm(sw, cs)))
    rig.find("open")
    assert seen == {0, 2**rig.chip.bits - 1}


@on(("3723", "3751"), ("machine",))
def test_an_i2c_read_is_one_transaction_and_a_refused_one_is_no_answer(make):
    rig = make(global_current=127)
    address, wanted = (0x0FE, b"\0") if rig.model == "3723" else (0xC1, b"\2")
    calls = rig.calls
    assert registers.read(rig.chip, address) == wanted and rig.calls == calls + 1
    rig.fail(0, None)  # the register's address gets no ACK
    assert registers.read(rig.chip, address) == wanted
    rig.bus.fail(0, None, count=9)
    with raises(OSError):
        registers.read(rig.chip, address)
