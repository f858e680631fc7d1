"""Every field of every register table, and what is refused."""

from drivers.harness import UNCHAINED, kinds_of, lit, medium, on, raises, state, top
from drivers.sheets import DEFAULTS, table
from is31._core import Setting
from rig import SIBLINGS

# Fields that breathing, the diagnostics, the cascade and the 3749's own tests reach.
_OTHER_FIELDS = "T1 T2 T3 T4 LB LE LTA LTB B ABM OSD OSDE CCS PFEN DIE SIOM".split()
# What the siblings' drivers leave at its default.
_LEFT_OUT = {"3731": "MODE FS PFS BE A AE ET", "3741": "LGC IAC IS IO", "3743A": "D3"}
_OTHER_SETTINGS = ("scaling", "channel_enabled", "reverse_words", "di_edge", "read_pin", "divider")


def _names(chip):
    return [name for name in dir(type(chip)) if isinstance(getattr(type(chip), name), Setting)]


def _without_current(fields):
    return {name: value for name, value in fields.items() if not name.startswith("GCC")}


@on(UNCHAINED)
def test_a_new_chip_differs_from_power_on_only_in_de_ghosting_rate_and_current(make):
    rig = make(start=False)
    wanted = _without_current(rig.sim.settings())
    wanted.update(DEFAULTS[rig.model])
    rig.start()
    found = _without_current(rig.sim.settings())
    # The 3723's breath times follow its PWM rate.
    assert [name for name in wanted if found[name] != wanted[name] and "_" != name[2:3]] == []
    assert rig.sim.lit and not any(rig.currents())


@on()
def test_each_value_sets_its_own_fields_and_no_other(make):
    rig = make(**medium(make.kind))  # the default would follow the rows
    chip = rig.chip
    rig.draw([top(chip)] * len(chip))  # the 3749's detector needs something lit
    for name, needs, cases in make.some(table(rig), 60):
        usual = {other: getattr(chip, other) for other in [name] + list(needs)}
        if needs:
            chip.configure(**needs)
        for value, fields in make.some(cases, 4 if name in ("rows", "global_current") else 16, 256):
            wanted = rig.settings()
            setattr(chip, name, value)
            assert getattr(chip, name) == value, (name, value)
            for before, found in zip(wanted, rig.settings()):
                before.update(fields)
                wrong = [key for key in found if found[key] != before[key] and key[2:3] != "_"]
                assert not wrong, (name, value, wrong)
        chip.configure(**usual)


@on(UNCHAINED)
def test_a_constructor_takes_each_setting_as_a_keyword(make):
    rig = make()
    for name, needs, cases in make.some([row for row in table(rig) if row[0] != "detect"], 6):
        value, fields = cases[0]
        rig.start(**dict(needs, **{name: value}))
        found = rig.sim.settings()
        assert {key: found[key] for key in fields} == fields, name


@on(("3723", "3751", "3746B", "3747", "3749") + SIBLINGS, ("machine",))
def test_the_tables_miss_no_field_and_no_setting(make):
    rig = make()
    fields = {key for _, _, cases in table(rig) for _, each in cases for key in each}
    left = [key for key in rig.sim.settings() if key not in fields]
    left = [key for key in left if key not in _LEFT_OUT.get(rig.model, "").split()]
    assert [key for key in left if key.split("_")[0] not in _OTHER_FIELDS] == []
    names = [row[0] for row in table(rig)] + list(_OTHER_SETTINGS)
    assert [name for name in _names(rig.chip) if name not in names] == []


@on()
def test_a_bad_value_is_named_and_changes_nothing(make):
    rig = lit(make)
    chip, before, traffic = rig.chip, state(rig), rig.traffic
    plain = [name for name in _names(chip) if name not in ("scaling", "channel_enabled")]
    values = [getattr(chip, name) for name in plain]
    for name in _names(chip):
        for bad in (-7, 777, 3.33, "high"):
            with raises((ValueError, TypeError), name, "" if bad == "high" else str(bad)):
                setattr(chip, name, bad)
    with raises(TypeError, "brightness"):
        chip.configure(global_current=3, brightness=1)
    with raises(ValueError, "rows", "99"):
        chip.configure(enabled=False, rows=99, **medium(make.kind))
    chip.show()
    assert rig.traffic == traffic and state(rig) == before
    assert [getattr(chip, name) for name in plain] == values


@on()
def test_a_constructor_that_refuses_sends_nothing(make):
    rig = make(start=False)
    for options, error, words in (
        ({"frequency": 123}, ValueError, ("frequency", "123", "it can be")),
        ({"frequenzy": 123}, TypeError, ("frequenzy",)),
        ({"bits": 10}, ValueError, ("bits", "10", "8")),
        ({"r_set": 20}, ValueError, ("r_set", "20")),
        ({"r_set": "20k"}, ValueError, ("r_set", "20k")),
        ({"sdb": 4}, TypeError, ("Pin", "4")),
    ):
        with raises(error, *words):
            rig.start(**options)
    assert rig.traffic == 0


_FORBIDDEN = {
    "3743A": (({"cs_pull_time": "always"}, {"cs_pull_resistance": 500}, ("500", "1000, 2000")),),
    "3746B": (
        ({}, {"sw_pull_time": "off"}, ("8000", "500, 1000, 2000")),
        ({"cs_pull_time": "always"}, {"cs_pull_resistance": 500}, ("500", "1000, 2000, 4000")),
    ),
    "3747": (
        ({}, {"frequency": 3906}, ("3906", "62500")),
        ({}, {"sw_pull_voltage": (0, 0)}, ("12",)),
    ),
    "3749": (
        ({}, {"oscillator": 16_000_000}, ("16000000", "(24000000, 32000000)")),
        ({}, {"frequency": 62500}, ("62500", "(93750, 125000)")),
        ({"bits": 12}, {"oscillator": 250_000}, ("250000", "(6000000,")),
        ({"bits": 12, "oscillator": 8_000_000}, {"bits": 16}, ("8000000", "16 bits")),
        ({"bits": 12}, {"dither": False}, ("dither", "12 bits")),
    ),
    "3751": (
        ({}, {"frequency": 31000}, ("31000", "1950")),
        ({}, {"rows": 4}, ("9, 8, 7, 6, 5, 1",)),
    ),
}


@on([kind for kind in UNCHAINED if kind.split("-")[0] in _FORBIDDEN])
def test_a_forbidden_combination_names_what_is_possible_and_sends_nothing(make):
    for start, change, words in _FORBIDDEN[make.kind.split("-")[0]]:
        rig = make(**start)
        traffic = rig.traffic
        with raises(ValueError, *words):
            rig.chip.configure(**change)
        rig.chip.show()
        assert rig.traffic == traffic


@on(("3749", "3749-vsb"))
def test_settings_that_need_each_other_change_in_one_step(make):
    rig = lit(make)
    rig.chip.configure(bits=8, frequency=970)  # as table 7 rounds it
    assert (rig.sim.settings()["PWMM"], rig.sim.settings()["OSC"]) == ("8", 250_000)
    rig.chip.configure(bits=16, oscillator=24_000_000)
    assert (rig.sim.settings()["PWMM"], rig.sim.settings()["OSC"]) == ("8+8", 24_000_000)


@on(("3751",))
def test_the_3751_takes_the_nearest_step_and_reads_that_back(make):
    chip = make().chip
    for asked, step in ((0, 63), (94, 63), (96, 127), (200, 191), (230, 255)):
        chip.global_current = asked
        assert chip.global_current == step
    for asked, step in ((0, 15), (22, 15), (24, 31), (130, 127), (250, 255)):
        chip.scaling[3] = asked
        assert chip.scaling[3] == step


@on(kinds_of("3741", "3743A", "3746B", "3747", "3749", "3751"))
def test_scaling_reaches_its_own_channel(make):
    rig = make()
    chip = rig.chip
    chip.fill(top(chip))
    chip.show()
    # The 3751 has sixteenths, the others 255ths of the highest scaling.
    values = [
        (n * 37 + n // 16) % 256 | (15 if rig.model == "3751" else 0) for n in range(len(chip))
    ]
    chip.scaling = values
    chip.scaling[len(chip) - 2] = values[-2] = 31
    assert list(chip.scaling) == values
    for (sim, sw, cs), value in zip(rig.dots, values):
        wanted = (value + 1) / 256 if rig.model == "3751" else value / 255
        assert abs(sim.level(sw, cs) - wanted) < 1e-9
    chip.scaling = 255
    assert min(sim.level(sw, cs) for sim, sw, cs in rig.dots) == 1


@on(("3723", "3751", "3731", "3733"))
def test_a_disabled_channel_stays_dark_and_keeps_its_value(make):
    rig = lit(make)
    chip, values = rig.chip, rig.pwm()
    for channel in make.some(range(len(chip)), 0, 200):
        chip.channel_enabled[channel] = False
        chip[channel] = values[channel] = values[channel] % 200 + 1
        chip.show()
        assert [n for n, current in enumerate(rig.currents()) if not current] == [channel]
        assert not chip.channel_enabled[channel] and rig.pwm() == values
        chip.channel_enabled = True
    chip.channel_enabled = [n % 3 > 0 for n in range(len(chip))]
    chip.fill(9)
    chip.show()
    assert [current > 0 for current in rig.currents()] == list(chip.channel_enabled)
    assert sum(chip.channel_enabled) == len(chip) * 2 // 3


@on(("3731", "3743A"), ("machine",))
def test_a_register_that_is_in_no_datasheet_is_written_only_once_it_is_asked_for(make):
    name, value, register = ("deghost", True, 0xC2)
    if make.kind == "3743A":
        name, value, register = ("frequency", 977, 0xE2)
    rig = make(start=False)
    log = rig.bus.log = []
    chip = rig.start()
    chip.refresh()
    assert log and not [entry for entry in log if entry[1][0] in (register, 0xE0)]
    before, usual = rig.settings(), getattr(chip, name)
    setattr(chip, name, value)
    assert [entry for entry in log if entry[1][0] == register] and rig.settings() != before
    setattr(chip, name, usual)
    rig.sim.scramble(1)
    chip.refresh()
    assert rig.settings() == before


@on(("3751", "3749-chain"))
def test_a_bad_table_changes_nothing(make):
    rig = make()
    chip, traffic = rig.chip, rig.traffic
    with raises(ValueError, str(len(chip)), "3"):
        chip.scaling = [1, 2, 3]
    with raises(ValueError, "256"):
        chip.scaling = [1] * (len(chip) - 1) + [256]
    with raises(TypeError, "0.5"):
        chip.scaling[0] = 0.5
    with raises(IndexError, str(len(chip))):
        chip.scaling[len(chip)] = 1
    assert rig.traffic == traffic and set(chip.scaling) == {255}


@on(("3747", "3749"), ("machine",))
def test_false_is_not_taken_for_a_pull_to_zero_volts(make):
    chip = make().chip
    with raises(ValueError, "sw_pull_voltage", "False", "None"):
        chip.sw_pull_voltage = False
    chip.sw_pull_voltage = 0
    assert chip.sw_pull_voltage == 0


@on(("3751",))
def test_the_3751s_undivided_oscillators(make):
    rig = make(frequency=460, cs_pull_voltage=2.8)

    def code():
        return rig.sim.registers()[0, 0xC2] & 7

    assert code() == 0b010 and rig.chip.divider
    rig.chip.divider = False
    assert code() == 0b110 and rig.chip.frequency == rig.sim.settings()["PFS"] == 460
    rig.chip.configure(bits=8, frequency=4000)
    assert code() == 0b111 and rig.sim.settings()["PV"] == 2.8
    with raises(ValueError, "4000000", "divider", "(1000000, 2000000)"):
        rig.chip.oscillator = 4_000_000
    rig.chip.divider = True
    assert code() == 0b011


@on(("3749", "3749-chain"))
def test_a_3749_by_default_never_pulls_a_dark_led_into_reverse(make):
    rig, seen = make(start=False, sdb=True), set()
    names = ("PSWPD", "CSRPU", "CSGBPU")
    rig.set("on_change", lambda: seen.update(f[name] for f in rig.settings() for name in names))
    chip = rig.start()
    assert seen == {None} and chip.sw_pull_voltage is chip.cs_pull_voltage is None
