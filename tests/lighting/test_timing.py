"""When frames are drawn, and how far they have moved."""

import pytest

from is31.lighting import effect_names
from lighting import tasks
from lighting.stage import ONE, RING, Stage
from pixels.interpreter import on_micropython

DAY = 86_400_000
# These draw random numbers or round as the frames come, so the frame rate shows a little.
STEPWISE = {"raindrops", "jellybeans", "pixel_rain", "confetti"}


def frame_times(start, period=None, fps=60, poll=1, length=3000):
    lighting = Stage("3746B", layout=ONE, fps=fps).lighting
    times = range(start, start + length, poll)
    return [now for now in times if lighting.tick(now % period if period else now)]


@pytest.mark.parametrize("fps", [1, 24, 60, 144, 1000])
def test_the_frame_rate_is_exact(fps):
    assert len(frame_times(5, fps=fps)) == pytest.approx(3 * fps, abs=1)


def test_a_slow_loop_keeps_the_rate():
    assert len(frame_times(0, poll=7)) == pytest.approx(180, abs=1)


@pytest.mark.parametrize(
    "start, period",
    [(2**29 - 1500, 2**29), (2**30 - 1500, 2**30), (2**32 - 1500, 2**32), (30 * DAY, None)],
)
def test_frames_stay_even_across_the_tick_wrap(start, period):
    times = frame_times(start, period)
    assert {b - a for a, b in zip(times, times[1:])} == {16, 17}


def test_late_frames_are_skipped_not_queued():
    stage = Stage("3746B", layout=ONE)
    assert stage.tick() and stage.tick(5000)
    before = stage.traffic()
    assert not any(stage.tick(1) for _ in range(15))
    assert stage.traffic() == before


def test_a_key_sends_nothing_and_nor_does_a_still_picture():
    stage = Stage("3723", effect="gradient", pixels={"current_limit": 50, "auto_write": True})
    stage.frame()
    before = stage.traffic()
    stage.tap(0, 0)
    assert all(stage.tick(20) for _ in range(5)) and stage.traffic() == before


@pytest.mark.parametrize("name", [name for name in effect_names() if name not in STEPWISE])
def test_motion_follows_the_clock_not_the_frames(name):
    pictures = []
    for step in (20, 300):
        stage = Stage("3746B", layout=RING, effect=name)
        stage.lighting.speed = 100
        stage.frame()
        stage.tap(0, 3)
        for _ in range(600 // step):
            stage.tick(step)
        pictures.append(stage.picture())
    assert pictures[0] == pictures[1]


@pytest.mark.parametrize("name", sorted(STEPWISE))
def test_random_effects_are_as_busy_at_any_frame_rate(name):
    light = []
    for step in (20, 100):
        stage, total = Stage("3746B", layout=RING, effect=name), 0
        for _ in range(100):
            for _ in range(100 // step):
                stage.tick(step)
            total += sum(stage.pwm())
        light.append(total)
    assert light[0] == pytest.approx(light[1], rel=0.25)


def test_a_change_of_speed_makes_no_jump():
    stage = Stage("3746B", layout=ONE, fps=1000)
    stage.frame()
    before = stage.frame(100_000)[0]
    stage.lighting.speed = 255
    assert stage.frame(1)[0] == pytest.approx(before, abs=7)


def test_the_rainbow_is_as_smooth_after_30_days():
    def second():
        return [stage.frame(64) for _ in range(16)]

    stage = Stage("3746B", layout=4)
    first = second()
    # Each leap is a whole number of the rainbow's turns.
    stage.tick(3072)
    while stage.now < 30 * DAY:
        stage.tick(4096 * 240)
    assert second() == first


@pytest.mark.parametrize("name", effect_names(reactive=False))
def test_no_jump_where_the_effects_clock_wraps(name):
    stage = Stage("3746B", layout=RING, effect=name)
    stage.tick()
    for _ in range(8):
        stage.tick((2**22 - 2048) // 8)
    pictures = [stage.tick(32) and stage.pwm() for _ in range(72)]
    jumps = [sum(abs(a - b) for a, b in zip(*pair)) for pair in zip(pictures, pictures[1:])]
    assert jumps[62] <= 1.5 * max(jumps[:62] + jumps[63:])


def check_shared_loop(answer):
    frames, turns, lit = answer
    assert frames == 5 and turns >= 4 and lit


def test_asyncio_on_cpython():
    check_shared_loop(tasks.share_a_loop())


def test_asyncio_on_micropython():
    check_shared_loop(on_micropython("lighting.tasks", "share_a_loop()"))
