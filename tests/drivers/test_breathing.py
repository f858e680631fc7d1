"""Hardware breathing on the 3723, the 3733 and the 3751."""

from drivers.harness import lit, near, on, raises, state
from is31 import breathing

_BOTH = ("3723", "3751")
# Tables 15 and 16 of the 3723: the shortest time at each rate, which then doubles.
_SHORTEST = {8400: 0.21, 26700: 0.07, 4200: 0.42, 2100: 0.84, 1050: 1.68}
_PHASES = (("rise", "T1", 8), ("hold", "T2", 8), ("fall", "T3", 8), ("rest", "T4", 10))


def _at_021(make, **options):
    return lit(make, **dict(options, frequency=8400) if make.kind == "3723" else options)


def _field(rig, name, pattern=1):
    return rig.sim.settings()[name + ("_%d" % pattern if rig.model == "3723" else "")]


def _level(rig, channel):
    return rig.sim.level(*rig.dots[channel][1:])


@on(_BOTH)
def test_every_time_at_every_rate(make):
    rig = make()
    rates = sorted(_SHORTEST.items()) if make.kind == "3723" else [(1950, 0.21)]
    for turn, (rate, shortest) in enumerate(make.some(rates, 0, 8)):
        breathing.stop(rig.chip)
        rig.chip.frequency = rate
        pattern = 1 + turn % 3
        for phase, field, count in _PHASES:
            times = [round(shortest * 2**n, 2) for n in range(count)]
            if phase == "hold" or (phase == "rest" and rate != 26700):
                times.insert(0, 0)
            assert list(breathing.times(rig.chip, phase)) == times
            for seconds in times:
                breathing.start(rig.chip, [0], pattern=pattern, **{phase: seconds})
                assert _field(rig, field, pattern) == seconds


@on(("3733",), ("machine",))
def test_the_3733_has_one_set_of_times(make):
    rig = make()
    for pattern, (phase, field, count) in zip((1, 2, 3, 1), _PHASES):
        for seconds in (0.21, round(0.21 * 2 ** (count - 1), 2)):
            breathing.start(rig.chip, [0], pattern=pattern, **{phase: seconds})
            assert rig.sim.settings()["%s_%d" % (field, pattern)] == seconds
    breathing.start(rig.chip, [0], begin="hold", hold=0.84)
    assert _level(rig, 0) == 1
    breathing.stop(rig.chip)
    assert _level(rig, 0) == 0


@on(_BOTH)
def test_start_end_and_loop_count(make):
    rig = make()
    for (begin, field, _), end, loops, high, low in zip(
        _PHASES, ("off", "on", "on", "off"), (None, 1, 612, 4095), (0, 0, 2, 15), (0, 1, 100, 255)
    ):
        breathing.start(rig.chip, [0], begin=begin, end=end, loops=loops)
        assert [_field(rig, name) for name in ("LB", "LE", "LTA", "LTB")] == [field, end, high, low]


@on(_BOTH)
def test_a_channel_breathes_in_time_and_the_others_keep_their_values(make):
    rig = _at_021(make)
    before = state(rig), rig.currents()
    for channel in make.some(range(len(rig.chip)), 0, 192):
        breathing.start(rig.chip, [channel], rise=0.42, hold=0.21, fall=0.42, rest=0.84)
        assert [n for n, mA in enumerate(rig.currents()) if mA != before[1][n]] == [channel]
        for wait, level in ((0, 0), (0.5, 1), (0.6, 0), (1.3, 1)):
            rig.clock.advance(wait)
            assert _level(rig, channel) == level
        breathing.stop(rig.chip, [channel])
    assert rig.currents() == before[1] and rig.pwm() == before[0][1]
    assert not rig.sim.settings()["B_EN" if make.kind == "3723" else "ABM_EN"]


@on(_BOTH)
def test_frames_settings_and_refreshes_do_not_restart_a_breath(make):
    rig = _at_021(make)
    breathing.start(rig.chip, [3, 4], rise=0.84)
    rig.clock.advance(0.42)
    level = _level(rig, 3)
    rig.draw([5] * 8)
    rig.chip.global_current = 63
    rig.chip.refresh()
    breathing.stop(rig.chip, [4])
    assert 0 < level < 1 and near(_level(rig, 3), level)
    assert near(_level(rig, 4), 5 / (2**rig.chip.bits - 1))


@on(_BOTH)
def test_breathing_comes_back_after_a_reset_and_after_a_fault_test(make):
    rig = _at_021(make)
    breathing.start(rig.chip, [3], rise=0.21, hold=0.84)
    before = state(rig)
    rig.power_cycle()
    for restore in (rig.chip.refresh, lambda: rig.find("open")):
        restore()
        rig.clock.advance(0.5)
        assert state(rig) == before and _level(rig, 3) == 1


@on(("3723",))
def test_three_patterns_each_raise_their_own_flag(make):
    rig = _at_021(make, alert=True, interrupt_breath=True)
    for n in (1, 2, 3):
        breathing.start(rig.chip, [n], rise=0.21, hold=0, fall=0.21, rest=0, loops=n, pattern=n)
    assert [rig.sim.registers()[2, channel] for channel in range(5)] == [0, 1, 2, 3, 0]
    rig.clock.advance(0.1)
    for n in (1, 2, 3):
        assert not rig.chip.alert
        rig.clock.advance(0.42)
        assert rig.chip.alert and rig.chip.read_flags() == ["breath%d" % n]


@on(_BOTH)
def test_an_impossible_pattern_names_what_is_possible_and_sends_nothing(make):
    rig = _at_021(make)
    traffic = rig.traffic
    for options, words in (
        ({"rise": 1}, ("rise", "0.84, 1.68")),
        ({"fall": 0}, ("fall", "0.21")),
        ({"hold": 53.76}, ("53.76", "26.88")),
        ({"rest": "1"}, ("rest", "107.52")),
        ({"loops": 0}, ("loops", "4095")),
        ({"loops": 4096}, ("4096",)),
        ({"begin": "T1"}, ("T1", "rise")),
        ({"end": "rest"}, ("rest", "off")),
        ({"pattern": 4 if make.kind == "3723" else 2}, ("pattern",)),
    ):
        with raises(ValueError, *words):
            breathing.start(rig.chip, [0], **options)
    with raises(IndexError, "200"):
        breathing.start(rig.chip, [0, 200])
    rig.chip.show()
    assert rig.traffic == traffic


@on(("3723",))
def test_the_3723_keeps_its_rate_while_it_breathes(make):
    chip = make().chip
    with raises(ValueError, "rest", "26700", "0.07"):
        breathing.start(chip, [0], rest=0)
    breathing.start(chip, [0])
    with raises(ValueError, "8400", "breathing"):
        chip.frequency = 8400


@on(("3751",))
def test_the_3751_breathes_only_at_12_bits(make):
    rig = make(bits=8)
    traffic = rig.traffic
    with raises(ValueError, "bits", "12"):
        breathing.start(rig.chip, [0])
    assert rig.traffic == traffic
    rig.chip.bits = 12
    breathing.start(rig.chip, [0])
    with raises(ValueError, "bits", "breathing"):
        rig.chip.bits = 8
    breathing.stop(rig.chip)
    rig.chip.bits = 8
    assert rig.sim.bits == 8


@on(("3746B",))
def test_other_chips_cannot_breathe(make):
    with raises(TypeError, "IS31FL3746B has no breathing engine"):
        breathing.start(make().chip, [0])


@on(_BOTH)
def test_a_breath_started_in_shutdown_begins_on_waking_and_only_then(make):
    rig = _at_021(make, sdb=True)
    chip = rig.chip
    chip.enabled = False
    breathing.start(chip, [3], rise=0.42, hold=0.21, fall=0.42, rest=0.21, loops=1)
    rig.clock.advance(9)
    chip.enabled = True
    for wait, level in ((0, 0), (0.5, 1), (9, 0)):
        rig.clock.advance(wait)
        assert _level(rig, 3) == level
    chip.enabled = False
    chip.enabled = True
    rig.clock.advance(0.5)
    assert _level(rig, 3) == 0
