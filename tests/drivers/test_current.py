"""Currents in mA: the datasheets' worked examples, and agreement with the simulators."""

from drivers.harness import UNCHAINED, lit, near, on, peaks, raises, top
from is31 import current
from rig import SIBLINGS

# Settings, PWM value, then the datasheet's peak and average, where it gives one. The sheets
# round as they go, by up to 1%.
_EXAMPLES = {
    "3731": (({}, 255, 34, 3.2),),
    "3733": (({}, 181, 42, 2.34), ({}, 255, 42, 3.29)),
    "3741": (({"scaling": 127}, 255, 18.93, None), ({}, 181, 38, 38 / 10.125 * 181 / 256)),
    "3743A": (({"scaling": 127}, 255, 16.8, None), ({}, 181, 34, 34 / 11.377 * 181 / 256)),
    "3723": (({}, 181, 42, 2.34), ({}, 255, 42, 3.27)),
    "3746B": (({"scaling": 127}, 255, 16.8, None), ({}, 255, 34, None)),
    "3747": (({"scaling": 127, "bits": 8}, 128, 23.6, 23.6 / 13.38 / 2),),
    "3749": (({"scaling": 127, "bits": 8}, 128, 29.6, 29.6 / 4.27 / 2), ({}, 1, 59.5, None)),
    "3751": (({}, 4095, 20, 2.18), ({}, 2229, 20, 20 / 9.18 * 2229 / 4096)),
}
_VARIANTS = {
    "3731": ({"channel_enabled": [True, False] * 72},),
    "3733": ({"channel_enabled": [True, False] * 96},),
    "3741": ({"rows": 7, "scaling": 99},),
    "3743A": ({"rows": 4, "scaling": range(198)},),
    "3723": ({"channel_enabled": [True, False] * 96}, {"frequency": 1050}),
    "3746B": ({"rows": 2}, {"scaling": range(72)}),
    "3747": ({"rows": 5, "dither": False}, {"bits": 8, "scaling": 99}),
    "3749": (
        {"scan": (2,), "dither": False, "global_current": (10, 20, 30)},
        {"scan": "paired", "power_saving": True, "scaling": 9},
        {"global_pwm": "on", "bits": 8},
        {"global_pwm": "off"},
    ),
    "3751": ({"rows": 6, "scaling": range(72)}, {"rows": 1, "channel_enabled": [0, 1] * 36}),
}


@on(UNCHAINED)
def test_worked_examples(make):
    for settings, value, peak, average in _EXAMPLES[make.kind.split("-")[0]]:
        rig = make(global_current=255, **settings)
        rig.draw([value])
        _, sw, cs = rig.dots[0]
        assert near(current.peak(rig.chip), peak, 0.01)
        assert near(rig.sim.peak_current(sw, cs), peak, 0.01)
        if average:
            assert near(current.average(rig.chip, 0), average, 0.01)
            assert near(rig.sim.current(sw, cs), average, 0.01)


@on(("3723", "3751", "3746B", "3747", "3747-cascade", "3749-chain") + SIBLINGS)
def test_the_arithmetic_agrees_with_what_the_leds_draw(make):
    for settings in _VARIANTS[make.kind.split("-")[0]] + ({"enabled": False},):
        rig = lit(make, r_set=15_000, **settings)
        drawn = rig.currents()
        assert all(near(current.average(rig.chip, n), mA) for n, mA in enumerate(drawn)), settings
        assert near(current.total(rig.chip), sum(drawn))


@on(("3723", "3751", "3746B", "3747", "3749"))
def test_the_setting_for_a_wanted_peak(make):
    rig = make()
    chip = rig.chip
    # 10 mA over the full scale of 42, 34.3, 47.8 and 60 mA; half of the 3751's 20 mA.
    wanted = {"3723": 61, "3746B": 75, "3747": 53, "3749": 42, "3751": 127}[make.kind]
    chip.global_current = current.global_current_for(chip, 10)
    assert chip.global_current == wanted
    assert 9.8 < rig.sim.peak_current(*rig.dots[0][1:]) <= 10.02
    full = {"3723": 42, "3746B": 34, "3747": 47.8, "3749": 59.5, "3751": 20}[make.kind]
    assert current.global_current_for(chip, full) == 255
    for bad in (70, -1, "10"):
        with raises(ValueError, repr(bad), "mA"):
            current.global_current_for(chip, bad)
    with raises(IndexError, "999"):
        current.peak(chip, 999)


@on(("3723", "3751", "3746B", "3747", "3747-cascade", "3749", "3749-chain") + SIBLINGS[1:])
def test_by_default_everything_on_draws_under_400_ma(make):
    for options in ({}, {"r_set": 9100}, {"rows": 1} if make.kind not in ("3723", "3733") else {}):
        rig = make(**options)
        rig.chip.fill(top(rig.chip))
        rig.chip.show()
        assert 75 < sum(rig.currents()) < 400, options


# Every channel's peak is K / r_set * global_current / 256, and with one row that is its average.
_ONE_ROW = {"3746B": 73, "3747": 52, "3747-cascade": 52, "3749": 41, "3751": 127}


@on(sorted(_ONE_ROW))
def test_by_default_no_led_averages_over_10_ma_however_few_the_rows(make):
    rig = make(rows=1)
    assert rig.chip.global_current == _ONE_ROW[make.kind]
    chip = rig.start(rows={"3746B": 4, "3749": 4, "3751": 9}.get(rig.model, 12))
    usual, rows = chip.global_current, chip.rows
    rig.draw([top(chip)] * 2)
    highest = peaks(rig)
    for fewer in (5, 1) if rig.model == "3751" else (3, 2, 1):
        chip.rows = fewer
    assert chip.global_current == _ONE_ROW[make.kind] and 8.5 < max(highest) <= 10
    chip.rows = rows
    assert chip.global_current == usual


@on(sorted(_ONE_ROW))
def test_a_current_that_was_set_stays_whatever_the_rows(make):
    assert make(rows=1, global_current=255).chip.global_current == 255
    chip = make().chip
    chip.global_current = usual = chip.global_current
    chip.rows = 1
    assert chip.global_current == usual


@on(sorted(_ONE_ROW))
def test_neither_a_fault_test_nor_a_failed_change_counts_as_setting_the_current(make):
    rig = make()
    rig.find("open")
    with raises(ValueError):
        rig.chip.configure(global_current=255, rows=99)
    rig.fail(0, OSError(5))
    with raises(OSError):
        rig.chip.global_current = 255
    rig.chip.rows = 1
    assert rig.chip.global_current == _ONE_ROW[make.kind]


@on(("3749-chain",))
def test_each_chip_of_a_chain_has_the_default_for_its_own_scan(make):
    chip = make(chips=1).chip
    chip.scan = (2,)
    assert chip.global_current == 41
    chip = make(chips=2).chip  # 400 mA over 48 columns is 8.3 mA, whatever the scan
    chip.configure(0, global_current=200)
    chip.rows = 1
    assert [chip.setting("global_current", n) for n in (0, 1)] == [200, 34]
