"""Indicators that always show, and activity that is no key."""

import pytest

from lighting.stage import Stage
from pixels.device import BLACK, BLUE, GREEN, RED


@pytest.mark.parametrize("max_ms", [None, 3])
@pytest.mark.parametrize("name, off, on", [("enabled", False, True), ("value", 0, 255)])
def test_only_they_show_in_the_dark_and_the_chips_run_only_for_them(name, off, on, max_ms):
    stage = Stage("3723", layout=4, effect="solid", max_ms=max_ms)
    lighting = stage.lighting
    caps = lighting.indicator([0], BLUE, on=True, always=True)
    bar = lighting.gauge([2, 3], GREEN, always=True)
    lighting.indicator([1], GREEN, on=True)
    stage.frame()
    setattr(lighting, name, off)
    assert stage.frame() == [BLUE] + [BLACK] * 3
    caps.on = False
    assert stage.frame() == [BLACK] * 4 and stage.lit() == [False]
    sent = stage.traffic()
    stage.frame()
    assert stage.traffic() == sent
    bar.level = 50
    assert stage.frame() == [BLACK, BLACK, GREEN, BLACK]
    lighting.remove(bar)
    assert stage.frame() == [BLACK] * 4 and stage.lit() == [False]
    setattr(lighting, name, on)
    assert stage.frame() == [RED, GREEN, RED, RED]


def test_sleep_and_time_out_put_them_out_and_waking_shows_no_effect():
    stage = Stage("3723", layout=2, effect="solid", timeout=1)
    lighting = stage.lighting
    lighting.value, lighting.enabled = 100, False
    lighting.indicator([0], BLUE, on=True, always=True)
    assert stage.frame() == [(0, 0, 100), BLACK]
    lighting.sleep()
    lighting.effect = "rainbow"
    assert stage.frame() == [BLACK] * 2
    lighting.wake()
    assert stage.picture() == [(0, 0, 100), BLACK]
    stage.frame()
    assert stage.frame(1100) == [BLACK] * 2 and stage.lit() == [False]


def test_activity_puts_off_a_time_out_and_ends_it_but_not_sleep():
    stage = Stage("3723", layout=1, effect="solid", timeout=1)
    for _ in range(3):
        stage.lighting.activity()
        stage.frame()
        assert stage.frame(700) == [RED]
    assert stage.frame(400) == [BLACK]
    stage.lighting.activity()
    assert stage.frame() == [RED]
    stage.lighting.sleep()
    stage.lighting.activity()
    assert stage.frame() == [BLACK]
