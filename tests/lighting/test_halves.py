"""The halves of a split keyboard draw what one board with all their LEDs would."""

import json
from pathlib import Path

import pytest

from any_micropython import run
from is31_tools._demo._halves import Halves, other_half
from is31_tools._demo._player import interpreter
from is31_tools._errors import UserError
from is31_tools._importer import load, module_source, reference
from lighting.stage import Stage

# Two rows of three keys and one of underglow on each side, with a gap between.
WHOLE = [
    (
        20 * col + 90 * side,
        20 * row + col,
        *((row + 2 * side, col, 4) if row < 2 else (None, None, 2)),
    )
    for side in (0, 1)
    for row in range(3)
    for col in range(3)
]
SIDES = WHOLE[:9], WHOLE[9:]


def half(side, **options):
    layout = SIDES[side] + [(*led[:4], led[4] | 128) for led in SIDES[1 - side]]
    return Stage("3723", layout=layout, wiring=9, **options)


@pytest.mark.parametrize(
    "effect",
    ["rainbow", "pinwheel", "halo", "marquee", "firework", "splash", "cross", "trails", "hold"],
)
def test_two_halves_show_the_whole_boards_picture(effect):
    stages = [Stage("3723", layout=WHOLE, effect=effect)] + [half(n, effect=effect) for n in (0, 1)]
    lit = [False, False]
    for stage in stages:
        stage.lighting.zone(2, "gradient")
    for key in [(1, 2), (2, 0), None, (0, 0), None]:
        for stage in stages if key else ():
            stage.lighting.key(*key)
        whole, left, right = (stage.frame(120) for stage in stages)
        assert left + right == whole
        lit = [was or any(map(any, side[:6])) for was, side in zip(lit, (left, right))]
    assert lit == [True, True]


def test_every_effect_takes_the_other_halfs_keys_under_viper():
    code = """
from is31.lighting import Lighting
from is31_boards import split_right
from is31_tools.sim import MachineSPI, Sim3746B
spi = MachineSPI()
lighting = Lighting(split_right.pixels(spi, spi.attach(Sim3746B())), split_right.LAYOUT)
for n, lighting.effect in enumerate(lighting.effects):
    lighting.key(3, 5)
    lighting.tick(20 * n)
lighting.effect = "splash"
lighting.key(3, 5)
lighting.tick(20 * n + 1)
lighting.tick(20 * n + 400)
print(any(lighting.pixels[20]))
"""
    assert run(code, heap="4M").split() == ["True"]


def test_an_indicator_may_lie_wholly_on_the_other_half_but_no_zone():
    stage = half(1, effect="solid")
    assert stage.lighting.leds(keys=[(0, 0), (2, 1)]) == [1]
    stage.lighting.indicator([], 255, on=True, always=True)
    stage.lighting.enabled = False
    stage.frame()
    assert stage.lit() == [False]
    with pytest.raises(ValueError, match="some LEDs of this half, and 8 names none"):
        stage.lighting.zone(8, "solid")
    with pytest.raises(ValueError, match="has 18 LEDs, but the pixels have 9"):
        Stage("3723", layout=WHOLE, wiring=9)


def test_the_importer_fits_both_halves_as_one_board(tmp_path):
    leds = [{"matrix": [n, 0], "x": 170 * n, "y": 0, "flags": 4} for n in range(4)]
    matrix = {"driver": "is31fl3733", "split_count": [1, 3], "layout": leds}
    (tmp_path / "keyboard.json").write_text(json.dumps({"rgb_matrix": matrix}))
    rows = "".join(f"{{0, SW1_CS{n}, SW2_CS{n}, SW3_CS{n}}}," for n in (1, 1, 2, 3))
    (tmp_path / "pair.c").write_text(f"is31fl3733_led_t g_is31fl3733_leds[] = {{{rows}}};")
    left = load(tmp_path)
    right = other_half(left, str(tmp_path), None)
    assert (list(left.layout()[::5]), left.layout()[4::5]) == ([0, 85, 170, 255], b"\4\x84\x84\x84")
    assert (list(right.layout()[::5]), right.layout()[4::5]) == ([85, 170, 255, 0], b"\4\4\4\x84")
    for name, design in (("a_left.py", left), ("a_right.py", right)):
        (tmp_path / name).write_text(module_source(design))
    assert other_half(left, str(tmp_path / "a_left.py"), None).layout() == right.layout()


def test_a_module_in_format_2_keeps_opening(tmp_path):
    path = Path(__file__).parents[1] / "fixtures" / "board_v2.py"
    design = load(path)
    places = [(led.x, led.row, led.flags) for led in design.leds + design.other]
    assert places == [(224, 4, 1), (208, 4, 4), (0, 0, 129), (16, 0, 132)]
    (tmp_path / "bad.py").write_text(path.read_text().replace(r"\x84", r"\x04"))
    with pytest.raises(UserError, match="LED 1 of the other half has flags 4; add 128"):
        load(tmp_path / "bad.py")


def test_the_demo_plays_both_halves():
    left = reference("split_left")
    with Halves([left, other_half(left, None, None)], interpreter(False), 1) as halves:
        frame = halves.frame({"effect": "reactive"}, [(4, 1, True)])
    assert len(frame.colors) == len(frame.scene.spots) == 42
    assert [spot.key for spot, color in zip(frame.scene.spots, frame.colors) if any(color)] == [
        (4, 1)
    ]
