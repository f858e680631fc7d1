"""`max_bytes`, `refresh_interval` and `ignore_errors`."""

import itertools

import pytest

from lighting.stage import Stage
from pixels.device import GREEN, MODELS, RED
from rig import KINDS

MIXES = [(kind,) for kind in KINDS if "3747" not in kind or "vsb" not in kind]
MIXES += [("3723", "3723", "3751"), ("3747", "3723", "3749")]


def costs(stage, ticks, ms=1):
    """The bytes that each of some ticks sends."""
    totals = [stage.traffic()]
    for _ in range(ticks):
        stage.tick(ms)
        totals.append(stage.traffic())
    return [b - a for a, b in zip(totals, totals[1:])]


@pytest.mark.parametrize("cap", [40, 88, 150])
@pytest.mark.parametrize("kinds", MIXES)
def test_a_capped_frame_arrives_whole_in_small_parts(kinds, cap):
    stage, free = Stage(*kinds, max_bytes=cap), Stage(*kinds)
    # A 3749 takes a row of every chip in the chain at once.
    most = max([cap] + [50 * len(rig.sims) for rig in stage.rigs if rig.model == "3749"])
    for _ in range(2):
        assert max(costs(stage, 1, 500) + costs(stage, 40, 0)) <= most
        assert stage.picture() == free.frame(500)


def test_a_3747_on_vsb_takes_its_frame_whole():
    stage = Stage("3747-vsb", max_bytes=40)
    assert stage.tick(20) and not stage.tick()
    assert stage.picture() == Stage("3747").frame()


def test_a_3747_never_shows_half_a_frame():
    stage = Stage("3747", effect="solid", max_bytes=40)
    pictures = {tuple(stage.pwm()) for _ in iter(stage.tick, False)}
    assert pictures == {(0,) * 144, (4095, 0, 0) * 48}


def test_88_bytes_a_tick_keep_60_frames_a_second_on_a_3723():
    def flicker(canvas):
        while True:
            frames.append(canvas.time)
            canvas.paint(None, 0, 100 + len(frames) % 2)
            yield

    frames = []
    stage = Stage("3723", effect=flicker, max_bytes=88)  # 88 * 9 bits at 400 kHz are 2 ms
    assert max(costs(stage, 500, 2)) <= 88
    assert len(frames) == pytest.approx(61, abs=1)


def test_no_chip_starves_when_ticks_are_rare():
    stage = Stage("3723", "3723", max_bytes=40)
    costs(stage, 12, 100)
    assert all(any(color) for color in stage.picture())


@pytest.mark.parametrize("cap", [None, 40])
@pytest.mark.parametrize("kind", MODELS + ("3749-chain", "3747-cascade"))
def test_a_chip_that_forgets_is_mended_after_the_interval(kind, cap):
    def state():
        # In steps, a repair leaves out the pattern of a breathing engine that is off.
        pattern = ("T1", "T2", "T3", "T4", "LE", "LB", "LT") if cap else ()
        fields = [item for settings in stage.rig.settings() for item in settings.items()]
        return [item for item in fields if item[0][:2] not in pattern], stage.rig.currents()

    stage = Stage(kind, effect="gradient", refresh_interval=1, max_bytes=cap)
    stage.pixels.white_balance = (255, 200, 100)
    stage.frame()
    before = state()
    for upset in (stage.rig.power_cycle, lambda: stage.rig.scramble(5)):
        upset()
        assert costs(stage, 9, 100) == [0] * 9
        stage.frame(100)
        assert state() == before


@pytest.mark.parametrize("kind", ["3723", "3751"])
def test_on_i2c_a_repair_keeps_to_the_cap_and_does_not_flicker(kind):
    stage = Stage(kind, effect="gradient", refresh_interval=0.1, max_bytes=40)
    stage.frame()
    seen = stage.watch()
    assert 0 < max(costs(stage, 120)) <= 40
    assert len(set(seen)) == 1


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
@pytest.mark.parametrize("kinds", [("3723", "3751"), ("3751", "3723")])
def test_on_i2c_the_cap_holds_through_an_error_in_any_transfer(kinds, error):
    wanted = Stage(*kinds, effect="gradient").frame()
    for after in itertools.count():
        stage = Stage(*kinds, effect="gradient", max_bytes=64, refresh_interval=0.02)
        stage.tick()
        stage.rig.fail(after, error(), 0.5)
        try:
            costs(stage, 12, 0) + costs(stage, 1, 20) + costs(stage, 20, 0)
            break
        except error:
            assert max(costs(stage, 1, 20) + costs(stage, 30, 0) + costs(stage, 60)) <= 64
        assert stage.frame() == wanted
    assert after > 6


@pytest.mark.parametrize("options", [{}, {"max_bytes": 40}, {"refresh_interval": 0.01}])
@pytest.mark.parametrize("dead", [0, 1])
def test_errors_are_counted_and_the_other_chip_goes_on(dead, options):
    stage = Stage("3723", "3746B", effect="solid", ignore_errors=True, **options)
    stage.frame()
    stage.unplug(dead)
    stage.lighting.hue = 85
    for _ in range(5):
        costs(stage, 1, 20) + costs(stage, 15, 0)
    picture = stage.picture()
    assert (picture[dead - 1], picture[-dead]) == (GREEN, RED)
    assert stage.lighting.errors == 2  # the next try is 100 ms after the second
    stage.plug(dead)
    assert set(stage.frame(100)) == {GREEN} and stage.lighting.errors == 2


@pytest.mark.parametrize("options", [{}, {"max_bytes": 40}])
def test_by_default_an_error_is_raised_once_a_frame(options):
    stage = Stage("3723", effect="solid", **options)
    stage.unplug(0)
    with pytest.raises(OSError):
        stage.tick()
    assert not stage.tick(1)
    stage.plug(0)
    assert set(stage.frame()) == {RED} and stage.lighting.errors == 0


@pytest.mark.parametrize(
    "name, value, error",
    [
        ("max_bytes", 39, ValueError),
        ("max_bytes", 88.0, TypeError),
        ("refresh_interval", 0, ValueError),
        ("refresh_interval", "1", TypeError),
    ],
)
def test_a_bad_option_is_named(name, value, error):
    with pytest.raises(error, match=f"{name} .* not {value!r}"):
        Stage("3751", **{name: value})
