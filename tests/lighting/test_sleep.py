"""Sleep, the user's switch and the idle time-out."""

import itertools

import pytest

from lighting.stage import Stage
from pixels.device import BLACK, GREEN, MODELS, RED
from rig import KINDS


def dark(stage):
    return not any(stage.lit()) and stage.current() == 0


@pytest.mark.parametrize("sdb", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_sleep_is_dark_and_silent_and_waking_goes_on_where_it_was(kind, sdb):
    stage, twin = Stage(kind, layout=4, chip={"sdb": sdb}), Stage(kind, layout=4)
    for each in (stage, twin):
        each.tick()
        before = each.frame(700)
    stage.lighting.sleep()
    assert dark(stage) and stage.rig.sim.sdb != sdb
    sent = stage.traffic()
    stage.tap(0, 0)
    stage.lighting.sleep()
    assert not any(stage.tick(777) for _ in range(5)) and stage.traffic() == sent
    stage.lighting.wake()
    assert stage.picture() == before == stage.frame(5000)
    assert stage.frame(300) == twin.frame(300)


@pytest.mark.parametrize("kinds", [(model,) for model in MODELS] + [("3723", "3747")])
def test_sleep_from_any_point_of_a_frame_or_a_repair(kinds):
    wanted = Stage(*kinds, effect="gradient").frame()
    for parts in itertools.count():
        stage = Stage(*kinds, effect="solid", max_bytes=64, refresh_interval=1)
        stage.frame()
        stage.rig.power_cycle()
        stage.lighting.effect = "gradient"
        if not all(stage.tick(0 if n else 1000) for n in range(parts)):
            break
        stage.lighting.sleep()
        assert dark(stage)
        stage.frame()
        assert dark(stage)
        stage.lighting.wake()
        assert stage.picture() == wanted == stage.frame()
    assert parts > 1


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
@pytest.mark.parametrize("step", ["sleep", "wake"])
@pytest.mark.parametrize("kind", MODELS)
def test_a_sleep_or_wake_that_fails_is_finished_by_the_next_tick(kind, step, error):
    for after in itertools.count():
        stage = Stage(kind, layout=4, effect="gradient")
        before = stage.frame()
        if step == "wake":
            stage.lighting.sleep()
        stage.rig.fail(after, error(), 0.5)
        try:
            getattr(stage.lighting, step)()
            break
        except error:
            stage.frame()
        assert dark(stage) == (step == "sleep")
        stage.lighting.wake()
        assert stage.picture() == before
    assert after > 0


@pytest.mark.parametrize("kind", MODELS)
def test_waking_restores_a_chip_whose_power_was_cut(kind):
    stage = Stage(kind, layout=4, effect="gradient")
    before = stage.frame()
    stage.lighting.sleep()
    stage.rig.power_cycle()
    stage.lighting.wake()
    assert stage.picture() == before


@pytest.mark.parametrize("kind", MODELS)
def test_waking_keeps_to_a_limit_set_meanwhile(kind):
    stage = Stage(kind)
    stage.frame()
    stage.lighting.sleep()
    stage.pixels.current_limit = 10
    seen = stage.watch()
    stage.lighting.wake()
    # A 3747 or 3749 latches only while it runs, so its last transfer is the one that counts.
    assert 8 < (seen[-1] if kind in ("3747", "3749") else max(seen)) <= 10


@pytest.mark.parametrize("max_bytes", [None, 64])
@pytest.mark.parametrize("dead", [0, 1])
def test_a_dead_chip_keeps_no_other_from_sleeping_or_waking(dead, max_bytes):
    stage = Stage("3746B", "3723", effect="solid", ignore_errors=True, max_bytes=max_bytes)
    stage.frame()
    stage.unplug(dead)
    stage.lighting.sleep()
    assert stage.lit() == [dead == 0, dead == 1] and stage.lighting.errors == 1
    stage.lighting.wake()
    stage.lighting.hue = 85
    for _ in range(20):
        stage.tick(20)
    assert stage.picture()[dead - 1] == GREEN
    stage.plug(dead)
    stage.frame(3000)
    assert set(stage.frame()) == {GREEN}


def test_the_switch_and_sleep_are_separate():
    stage = Stage("3751", layout=1, effect="solid")
    lighting = stage.lighting
    lighting.enabled = False
    lighting.sleep()
    lighting.wake()
    stage.tap(0, 0)
    stage.frame()
    assert dark(stage) and not lighting.enabled
    lighting.sleep()
    lighting.enabled = True
    stage.frame()
    assert dark(stage) and lighting.enabled
    lighting.wake()
    assert stage.frame() == [(4095, 0, 0)]


@pytest.mark.parametrize("start", [0, 123_456, 2**29 - 1000])
def test_the_time_out_counts_from_the_last_key(start):
    def ms_until_dark():
        return next(ms for ms in range(20, 9000, 20) if stage.frame(20) == [BLACK])

    stage = Stage("3746B", layout=1, effect="solid", timeout=2)
    stage.now = start
    stage.frame()
    stage.frame(1900)
    stage.lighting.key(9, 9, False)
    assert 2000 <= ms_until_dark() <= 2020 and dark(stage)
    sent = stage.traffic()
    stage.frame(10**8)
    stage.lighting.key(0, 0)
    assert stage.traffic() == sent
    assert stage.frame() == [RED]
    assert 2000 <= ms_until_dark() <= 2020


def test_the_key_that_ends_a_time_out_has_its_reaction():
    stage = Stage("3746B", layout=2, effect="reactive", timeout=1)
    stage.frame()
    stage.frame(1000)
    assert dark(stage)
    stage.tap(0, 1)
    assert stage.frame(60_000) == [BLACK, RED]


@pytest.mark.parametrize("end", [lambda it: it.wake(), lambda it: setattr(it, "timeout", None)])
def test_other_ends_of_a_time_out(end):
    stage = Stage("3746B", layout=1, effect="solid")
    stage.frame()
    stage.frame(50_000)
    stage.lighting.timeout = 0.5
    assert [stage.frame(300) for _ in range(3)] == [[RED], [RED], [BLACK]]
    end(stage.lighting)
    assert stage.frame() == [RED]


@pytest.mark.parametrize("kind", ["3723", "3751"])
def test_waking_from_a_time_out_keeps_to_max_bytes(kind):
    stage = Stage(kind, effect="gradient", timeout=1, max_bytes=40)
    before = stage.frame()
    stage.frame(1000)
    stage.tap(0, 0)
    for _ in range(40):
        sent = stage.traffic()
        stage.tick(1)
        assert stage.traffic() - sent <= 40
    assert stage.picture() == before
