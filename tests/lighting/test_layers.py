"""Zones, the reaction, indicators and gauges, and their order."""

import pytest

from lighting.stage import KEYBOARD, MOUSE, Stage
from pixels.device import BLACK, BLUE, GREEN, MODELS, RED, WHITE


@pytest.fixture
def stage():
    return Stage("3746B", layout=4, effect="solid")


def test_leds_by_flag_and_by_key():
    lighting = Stage("3723", layout=KEYBOARD).lighting
    assert lighting.leds(1) == [0, 11, 12, 23, 24, 35, 36, 47, 48, 59]
    assert lighting.leds(5) == lighting.leds() == list(range(60))
    assert lighting.leds(keys=[(1, 2), [4, 11], (9, 9)]) == [14, 59]
    assert lighting.leds(1, [(1, 2), (4, 11)]) == [59]


def test_zones_by_flag_and_by_list_run_their_own_effect():
    stage = Stage("3746B", layout=MOUSE, effect="solid")
    glow = stage.lighting.zone(2, "solid", hue=85)
    stage.lighting.zone([2], "breathing", hue=170)
    assert stage.frame() == [RED, GREEN, BLUE]
    assert stage.frame(2048) == [RED, GREEN, BLACK]
    glow.effect = "reactive"
    assert stage.frame()[1] == BLACK
    stage.lighting.remove(glow)
    assert stage.frame()[1] == RED


def test_a_zone_follows_the_main_settings_until_it_has_its_own(stage):
    lighting = stage.lighting
    zone = lighting.zone([1], "solid")
    lighting.hue = 170
    assert stage.frame()[:2] == [BLUE, BLUE]
    zone.hue, zone.value, lighting.saturation = 85, 100, 0
    assert stage.frame()[:2] == [WHITE, (100, 100, 100)]
    zone.saturation = 255
    assert stage.frame()[:2] == [WHITE, (0, 100, 0)]
    zone.hue, zone.value, lighting.palette = None, 255, [(9, 8, 7)]
    assert stage.frame()[:2] == [WHITE, (9, 8, 7)]
    zone.palette = [BLUE]
    assert stage.frame()[1] == BLUE


def test_a_zones_effect_spans_the_zone_and_has_its_own_speed():
    stage = Stage("3746B", layout=16, effect="rainbow")
    stage.lighting.zone([3, 2, 1, 0], "rainbow", speed=128)
    stage.lighting.speed = 10
    first = stage.frame()
    later = stage.frame(4096)
    assert first[:4] == later[:4] == [RED, GREEN, BLUE, RED] and first[4:] != later[4:]


def test_the_layers_are_effect_zones_reaction_indicators(stage):
    lighting = stage.lighting
    mark = lighting.indicator([3], (1, 2, 3), on=True)
    lighting.reaction = "hold"
    lighting.zone([1, 2, 3], "solid", hue=85)
    lighting.zone([2, 3], "solid", hue=170)
    lighting.palette = [RED, GREEN, BLUE]
    assert stage.frame() == [RED, GREEN, BLUE, (1, 2, 3)]
    for col in range(4):
        lighting.key(0, col)
    pressed = stage.frame()
    assert [a != b for a, b in zip(pressed, [RED, GREEN, BLUE, (1, 2, 3)])] == [1, 1, 1, 0]
    lighting.reaction, mark.on = None, False
    assert stage.frame() == [RED, GREEN, BLUE, BLUE]


def test_a_reaction_is_a_pale_opposite_hue_and_leaves_no_trace(stage):
    stage.lighting.reaction = "reactive"
    stage.frame()
    stage.tap(0, 1)
    picture = stage.frame()
    assert picture[1] == pytest.approx((192, 255, 255), abs=12) and picture[::2] == [RED, RED]
    assert stage.frame(5000) == [RED] * 4


def test_an_overlay_shows_only_where_it_lights(stage):
    stage.lighting.zone([3, 1], "hold", overlay=True, palette=[BLUE])
    stage.lighting.zone([0], "hold")
    stage.lighting.key(0, 1)
    stage.lighting.key(0, 2)
    assert stage.frame() == [BLACK, BLUE, RED, RED]


def test_an_indicator_is_dimmed_by_value_alone(stage):
    mark = stage.lighting.indicator([0, 2], GREEN)
    assert stage.frame() == [RED] * 4
    mark.on, mark.color = True, 0x0000FF
    stage.lighting.saturation, stage.lighting.value = 0, 51
    assert stage.frame()[:2] == [(0, 0, 51), (51, 51, 51)] and mark.color == BLUE
    stage.lighting.remove(mark)
    assert stage.frame()[0] == (51, 51, 51)


@pytest.mark.parametrize(
    "level, greens",
    [(0, [0, 0, 0]), (1, [60, 0, 0]), (5, [200, 100, 0]), (10, [200, 200, 200])],
)
def test_a_gauge_fills_in_the_lists_order(stage, level, greens):
    gauge = stage.lighting.gauge([3, 1, 2], (0, 200, 0), maximum=10)
    gauge.level = level
    picture = stage.frame()
    assert [picture[led][1] for led in (3, 1, 2)] == pytest.approx(greens, abs=1)
    assert [color[0] for color in picture] == [255, 0, 0, 0]
    with pytest.raises(ValueError, match="0 to 10, not 11"):
        gauge.level = 11
    gauge.on = False
    assert gauge.level == level and stage.frame() == [RED] * 4


@pytest.mark.parametrize("max_bytes", [None, 40])
@pytest.mark.parametrize("kind", MODELS + ("3749-chain",))
def test_the_current_limit_holds_under_every_layer(kind, max_bytes):
    stage = Stage(
        kind, layout=24, effect="reactive", max_bytes=max_bytes, pixels={"current_limit": 4}
    )
    lighting = stage.lighting
    for add in (
        lambda: lighting.indicator(range(12), WHITE, on=True),
        lambda: lighting.zone(range(12, 20), "solid", saturation=0),
        lambda: setattr(lighting.gauge(range(20, 24), WHITE), "level", 100),
        lambda: setattr(lighting, "reaction", "rainbow"),
    ):
        add()
        stage.frame()
        assert 2 < stage.current() <= 4


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda it: it.zone([4], "reactive"), IndexError, "0 to 3, not 4"),
        (lambda it: it.zone([-1], "reactive"), IndexError, "not -1"),
        (lambda it: it.zone([1, 1], "reactive"), ValueError, r"each once, not \[1, 1\]"),
        (lambda it: it.zone(2, "reactive"), ValueError, "not 2"),
        (lambda it: it.zone([0], "sol"), ValueError, "no effect 'sol'"),
        (lambda it: it.zone([0], "reactive", colour=1), TypeError, "'colour'"),
        (lambda it: it.zone([0], "reactive", value=None), TypeError, "value .* None"),
        (lambda it: it.indicator([0], 1 << 24, True), ValueError, "16777216"),
        (lambda it: it.indicator([], RED), ValueError, r"not \[\]"),
        (lambda it: it.gauge([0], RED, 0), ValueError, "maximum .* not 0"),
        (lambda it: it.remove(it), ValueError, "no zone"),
        (lambda it: it.remove("solid"), ValueError, "'solid'"),
    ],
)
def test_a_bad_layer_is_named_and_not_added(stage, call, error, words):
    with pytest.raises(error, match=words):
        call(stage.lighting)
    assert stage.frame() == [RED] * 4
