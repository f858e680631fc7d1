"""Keys with several LEDs, and LEDs with one colour."""

import functools

import pytest

from is31.lighting import Lighting, effect_names
from is31.pixels import Pixels
from lighting import odd_board
from lighting.quiet import driver
from lighting.stage import Stage
from pixels.device import BLUE, RED, WHITE, in_order
from pixels.interpreter import on_micropython

GRID = [(20 * col, 20 * row, row, col, 4 - 3 * (col == 0)) for row in range(3) for col in range(6)]
STILL = ("modifiers", "gradient", "gradient_vertical", "halo")
RGB = in_order(len(GRID))
SINGLE = [led[0] for led in RGB]
MIXED = [led[0] if n % 3 else led for n, led in enumerate(RGB)]
_driver = functools.cache(driver)


def film(wiring, effect, layout=GRID, reaction=None, frames=14, ms=310, keys=((1, 2), (2, 4))):
    """Each frame's values for each LED, as they go to the chip. Keys are tapped in turn."""
    chip = _driver("3723")
    lighting = Lighting(Pixels(chip, wiring), layout, effect=effect)
    lighting.reaction, pictures = reaction, []
    for n in range(frames):
        for pressed in (True, False) if n % 4 == 1 and keys else ():
            lighting.key(*keys[n // 4 % len(keys)], pressed)
        lighting.tick(n * ms)
        pictures.append(
            [chip[led] if isinstance(led, int) else tuple(chip[c] for c in led) for led in wiring]
        )
    return pictures


def swing(pictures):
    """The most that any one LED changes."""
    return max(max(led) - min(led) for led in zip(*pictures))


def levels(stage, ms=20):
    stage.tick(ms)
    return stage.pwm()[: len(stage.wiring)]


def test_every_effect_shows_on_single_colours():
    films = {name: film(SINGLE, name) for name in effect_names()}
    assert [name for name in films if swing(films[name]) < 40] == ["solid", *STILL]
    assert [name for name in STILL if max(films[name][0]) - min(films[name][0]) < 100] == []
    assert films["solid"][-1] == [255] * len(GRID)


@pytest.mark.parametrize("reaction", [None, "splash"])
def test_on_a_mixed_board_each_led_is_as_on_a_board_of_its_own_kind(reaction):
    for name in ("rainbow", "wipe", "band_saturation", "fire", "reactive_tint", "cycle"):
        rgb, single, mixed = (film(w, name, GRID, reaction, 5) for w in (RGB, SINGLE, MIXED))
        for colors, greys, both in zip(rgb, single, mixed):
            assert both == [greys[n] if n % 3 else colors[n] for n in range(len(GRID))], name


def test_the_rainbow_is_a_wave_that_flows_to_the_right():
    stage = Stage("3746B", wiring=[0, 1, 2, 3])  # at x = 0, 85, 170 and 255
    # From 255 at hue 0 down to 32 at hue 128, in straight lines: 32 + 223 * 43 / 128 is 106.
    assert levels(stage) == pytest.approx([255, 106, 105, 253], abs=1)
    assert levels(stage, 85 * 16) == pytest.approx([106, 255, 106, 105], abs=1)
    stage.lighting.hue, stage.lighting.saturation = 99, 0
    assert levels(stage, 4096) == pytest.approx([106, 255, 106, 105], abs=1)


def test_a_zone_has_its_own_wave_and_value():
    stage = Stage("3746B", wiring=[0, 1, 2, 3, 4], effect="solid")
    stage.lighting.zone([4, 2, 3], "rainbow", value=128)  # at x = 255, 0 and 127
    assert levels(stage) == pytest.approx([255, 255, 128, 16, 127], abs=1)


@pytest.mark.parametrize(
    "palette, expected",
    [([WHITE, 0, 0], [255, 0, 0]), ([0x500000], [80] * 3), ([RED, BLUE], [255, 106, 105])],
)
def test_a_palette_with_light_and_dark_of_its_own_is_shown_as_it_is(palette, expected):
    stage = Stage("3746B", wiring=[0, 1, 2, 3])
    stage.lighting.palette = palette
    assert levels(stage)[:3] == pytest.approx(expected, abs=1)


def test_an_own_effect_at_half_level_has_half_the_wave():
    def half(canvas):
        hues = bytearray((0, 128))
        while True:
            canvas.paint(hues, 0, 128)
            yield

    assert levels(Stage("3746B", wiring=[0, 1], effect=half)) == pytest.approx([127, 16], abs=1)


@pytest.mark.parametrize("max_ms", [None, 3])
def test_a_reaction_shows_over_a_fully_lit_board(max_ms):
    stage = Stage("3746B", wiring=[0, 1, 2, 3], effect="solid", max_ms=max_ms)
    stage.lighting.reaction = "hold"
    stage.lighting.key(0, 2)
    for _ in range(40):
        stage.tick(5)
    assert levels(stage) == pytest.approx([127, 127, 255, 127], abs=1)
    stage.lighting.reaction = None
    for _ in range(40):
        stage.tick(5)
    assert levels(stage) == [255] * 4


def with_key(*leds):
    """The grid, with the key (9, 9) over some LEDs."""
    return [led[:2] + (9, 9, 4) if n in leds else led for n, led in enumerate(GRID)]


@pytest.mark.parametrize("name", effect_names(reactive=True))
def test_all_of_a_keys_leds_are_pressed(name):
    def lit(*leds):
        pictures = film(RGB, name, with_key(*leds), frames=8, ms=90, keys=[(9, 9), (8, 8)])
        return {led: [picture[led] for picture in pictures] for led in leds}

    together = lit(6, 9, 17)
    assert together == {**lit(6), **lit(9), **lit(17)}
    assert len(set(together[9])) > 1 or name == "tempo"  # whose bar is no key's own


def test_a_press_is_one_wave_from_the_nearest_led_even_one_outside_the_zone():
    seen = []

    def listen(canvas):
        canvas.keys(on_press=lambda distances: seen.append(list(distances)))
        while True:
            yield

    layout = [(16 * n, 0, 0, 0 if n in (0, 4) else n, 4) for n in range(6)]
    stage = Stage("3746B", layout=layout)
    stage.lighting.zone([1, 2, 3, 4, 5], listen)
    stage.tap(0, 0)
    stage.tap(0, 2)
    stage.frame()
    assert seen == [[16, 32, 16, 0, 16], [16, 0, 16, 32, 48]]


def test_a_key_may_lie_on_the_other_half_of_a_split_keyboard():
    far = [(32, 0, 1, 0, 0x82), (48, 0, 1, 0, 0x82)]
    layout = [(0, 0, 0, 0, 4), (16, 0, 0, 1, 4), far[1], far[0]]
    stage = Stage("3746B", layout=layout, wiring=[0, 1], effect="wide")
    stage.tap(1, 0)
    # The key's nearer LED is 32 and 16 away, of the 48 that the glow reaches.
    assert levels(stage) == pytest.approx([85, 170], abs=3)


def test_viper_gives_the_same_frames_and_allocates_nothing():
    assert on_micropython("lighting.odd_board", "play(True)") == odd_board.play(False)
