"""`current_limit`, judged by the simulators' currents."""

import colorsys
import random

import pytest

from pixels.device import MODELS, WHITE, Device
from rig import KINDS

SETTINGS = [(kind, None, {}) for kind in KINDS] + [
    ("3723", None, {"r_set": 40_000, "global_current": 255}),
    ("3751", list(range(4)), {"bits": 8, "rows": 5}),
    ("3746B", 12, {"rows": 2, "scaling": 100}),
    ("3747", 24, {"bits": 8, "rows": 6}),
    ("3747", None, {"dither": False}),
    ("3749", 16, {"bits": 12, "global_current": 200, "rows": 2}),
    ("3749", None, {"dither": False, "power_saving": True}),
    ("3749-chain", None, {"chips": 5}),
]


def white(*kinds, **options):
    device = Device(*kinds, **options)
    device.pixels.fill(WHITE)
    device.pixels.show()
    return device


@pytest.mark.parametrize("kind, wiring, settings", SETTINGS)
def test_holds_and_is_nearly_used(kind, wiring, settings):
    device = white(kind, wiring=wiring, chip=settings)
    device.pixels.current_limit = limit = device.current() / 3
    device.pixels.show()
    assert 0.95 * limit < device.current() <= limit
    assert device.pixels.current_limit == limit and device.pixels[0] == WHITE


@pytest.mark.parametrize("kinds", [(model,) for model in MODELS] + [MODELS, ("3749-chain",)])
def test_holds_for_any_frame_and_setting(kinds):
    dice, device = random.Random(1), Device(*kinds)
    pixels = device.pixels
    for _ in range(25):
        pixels.current_limit = dice.choice([0, 0.05, 1, 7.5, 40, 150])
        pixels.brightness, pixels.gamma = dice.choice([1, 0.4]), dice.choice([1, 0.5, 2.2])
        pixels.white_balance = dice.choice([WHITE, dice.randrange(1 << 24)])
        dice.choice(device.chips).global_current = dice.randrange(256)
        pixels.blit(dice.randbytes(3 * len(pixels)))
        dice.choice([pixels.show, pixels.refresh])()
        assert device.current() <= pixels.current_limit


def test_dims_evenly_across_colours_and_chips():
    device = Device("3747", "3749", current_limit=60)
    device.pixels.fill((240, 120, 60))
    device.pixels.show()
    red = device.levels(0)[0]
    assert red < 0.5
    for led in (0, -1):
        assert device.levels(led) == pytest.approx([red, red / 2, red / 4], abs=0.001)


def test_a_frame_that_fits_is_untouched_and_lifting_the_limit_restores():
    device = white("3723", current_limit=50)
    device.pixels[1:] = [0] * 63
    device.pixels.show()
    assert device.picture()[0] == WHITE
    device.pixels.fill(WHITE)
    device.pixels.show()
    device.pixels.current_limit = None
    device.pixels.show()
    assert device.picture() == [WHITE] * 64


@pytest.mark.parametrize(
    "kind, before, after, least",
    [
        ("3723", {"global_current": 50}, {"global_current": 255}, 27),
        ("3746B", {"scaling": 60}, {"scaling": 255}, 27),
        ("3747", {"global_current": 60}, {"bits": 8, "global_current": 200}, 27),
        ("3749", {"power_saving": True}, {"power_saving": False}, 27),
        # The estimate counts unscanned rows, and takes a chain's highest current for all of it.
        ("3747", {}, {"rows": 3}, 7),
        ("3749", {"global_current": 20}, {"global_current": (20, 20, 255)}, 10),
        ("3749-chain", {"global_current": 20}, {"chip": 1, "global_current": 255}, 15),
    ],
)
def test_the_next_show_follows_a_chips_settings(kind, before, after, least):
    device = white(kind, chip=before, current_limit=30)
    device.rig.chip.configure(**after)
    device.pixels.show()
    assert least < device.current() <= 30


@pytest.mark.parametrize("kind", MODELS)
def test_a_stronger_white_balance_waits_for_the_limit(kind):
    device = white(kind, current_limit=10)
    device.pixels.white_balance = (31, 31, 31)
    device.pixels.show()
    device.pixels.white_balance = WHITE
    assert device.current() <= 10
    device.pixels.show()
    assert 8 < device.current() <= 10


@pytest.mark.parametrize("kind", MODELS)
def test_the_unlimited_frame_is_never_on_the_chip(kind):
    device = Device(kind, current_limit=20, auto_write=True)
    seen = device.watch()
    device.pixels.fill(WHITE)
    device.rig.power_cycle()
    device.pixels.refresh()
    assert 18 < max(seen) <= 20


def test_single_colour_leds_and_channels_outside_the_wiring_count():
    device = Device("3746B", wiring=list(range(70)), current_limit=30)
    device.rig.chip[70] = device.rig.chip[71] = 255
    device.pixels.fill((0, 0, 255))
    device.pixels.show()
    assert 27 < device.current() <= 30 and device.pwm()[71] == 255


def watch_each_byte(device):
    """As `watch()`, but also within a transfer, on the chips that show each byte as it comes."""
    seen = device.watch()
    for sim in device.sims:
        name = "i2c_write" if hasattr(sim, "i2c_write") else "spi_exchange"
        real = getattr(sim, name)

        def take(byte, real=real):
            answer = real(byte)
            seen.append(device.current())
            return answer

        setattr(sim, name, take)
    return seen


# The figures in docs/pixels.md.
@pytest.mark.parametrize(
    "kinds, least, most",
    [(kinds, 1.9, 2) for kinds in (["3723"], ["3751"], ["3746B"], ["3747", "3747"])]
    + [([kind], 0.9, 1) for kind in ("3747", "3747-cascade", "3749", "3749-chain")],
)
def test_how_far_the_limit_is_passed_while_the_light_moves_to_the_other_half(kinds, least, most):
    device = Device(*kinds, current_limit=20)
    pixels, half = device.pixels, len(device.pixels) // 2
    pixels[half:] = [WHITE] * half
    pixels.show()
    seen = device.watch() if most == 1 else watch_each_byte(device)
    pixels[:] = [WHITE] * half + [0] * half
    pixels.show()
    assert 20 * least < max(seen) <= 20 * most and device.current() <= 20


@pytest.mark.parametrize("kind", ["3723", "3751", "3746B"])
@pytest.mark.parametrize("picture, most", [("rainbow", 1.01), ("noise", 1.14)])
def test_how_far_the_limit_is_passed_by_an_animation(kind, picture, most):
    device, dice = Device(kind, current_limit=20), random.Random(1)
    pixels, seen = device.pixels, watch_each_byte(device)
    for frame in range(21):
        for led in range(len(pixels)):
            hue = (led / len(pixels) + frame / 120) % 1
            rainbow = [int(255 * part) for part in colorsys.hsv_to_rgb(hue, 1, 1)]
            pixels[led] = rainbow if picture == "rainbow" else dice.randrange(1 << 24)
        pixels.show()
    assert 19 < max(seen) <= 20 * most
