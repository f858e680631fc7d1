"""Adafruit's drivers, which have run on real chips, unchanged on the strict simulators."""

import pytest
from adafruit_is31fl3731.keybow2040 import Keybow2040
from adafruit_is31fl3731.matrix import Matrix
from adafruit_is31fl3741 import IS31FL3741, MUST_BUFFER, NO_BUFFER
from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT
from PIL import Image
from pytest import approx

from is31_tools.sim import BusioI2C, Sim3731, Sim3741, SimError


def lit(chip):
    return {dot: chip.pwm(*dot) for dot in chip.dots() if chip.current(*dot)}


def start_3731(driver):
    chip = Sim3731()
    return chip, driver(BusioI2C(chip))


def start_3741(driver, address=0x30, **options):
    chip = Sim3741(address)
    leds = driver(BusioI2C(chip), address=address, **options)
    leds.set_led_scaling(255)
    leds.global_current = 255
    leds.enable = True
    return chip, leds


@pytest.mark.parametrize("seed", range(4))
def test_3731_starts_dark_whatever_it_held(seed):
    chip = Sim3731()
    chip.scramble(seed)
    Matrix(BusioI2C(chip))
    assert chip.lit and lit(chip) == {}


def test_3731_matrix_by_pixel_by_image_and_filled():
    chip, matrix = start_3731(Matrix)
    picture = {(y + 1, x + 1): 1 + 16 * y + x for y in range(9) for x in range(16)}
    for (sw, cs), value in picture.items():
        matrix.pixel(cs - 1, sw - 1, value)
    assert lit(chip) == picture
    matrix.fill(255)
    assert chip.total_current() == approx(144 * 3.2, rel=0.01)
    matrix.image(Image.frombytes("L", (16, 9), bytes(range(1, 145))), frame=0)
    assert lit(chip) == picture


def test_3731_hidden_frame_and_sleep():
    chip, matrix = start_3731(Matrix)
    matrix.frame(3, show=False)
    matrix.pixel(8, 2, 99)
    assert lit(chip) == {}
    matrix.frame(3)
    assert lit(chip) == {(3, 9): 99}
    matrix.sleep(True)
    assert lit(chip) == {}


@pytest.mark.parametrize("feature", ["autoplay", "blink", "fade"])
def test_3731_animation_is_refused_as_not_simulated(feature):
    _, matrix = start_3731(Matrix)
    with pytest.raises(SimError, match="only a still picture"):
        getattr(matrix, feature)(540)


@pytest.mark.parametrize(
    "x, y, red, green, blue",
    [
        (0, 0, (8, 12), (6, 12), (7, 12)),  # LEDs 123, 91 and 107.
        (0, 3, (9, 4), (2, 3), (5, 4)),  # 131, 18 and 67.
        (3, 0, (8, 9), (6, 9), (7, 9)),  # 120, 88 and 104.
        (3, 3, (9, 1), (3, 1), (5, 1)),  # 128, 32 and 64.
    ],
)
def test_keybow_corners(x, y, red, green, blue):
    chip, keybow = start_3731(Keybow2040)
    keybow.pixelrgb(x, y, 10, 20, 30)
    assert lit(chip) == {red: 10, green: 20, blue: 30}


def test_keybow_has_48_dots_of_its_own():
    chip, keybow = start_3731(Keybow2040)
    for key in range(16):
        keybow.pixelrgb(key % 4, key // 4, 3 * key + 1, 3 * key + 2, 3 * key + 3)
    assert sorted(lit(chip).values()) == list(range(1, 49))


@pytest.mark.parametrize("allocate", [NO_BUFFER, MUST_BUFFER])
def test_13x9_pixels_are_neat_triples_on_one_sw_a_row(allocate):
    """The driver knows only register numbers, so this order shows that the two maps agree."""
    chip, matrix = start_3741(Adafruit_RGBMatrixQT, allocate=allocate)
    expected = {}
    for y, sw in enumerate([9, 6, 5, 4, 3, 2, 1, 8, 7]):
        for x in range(13):
            number = 1 + 13 * y + x
            red, green, blue = number, number + 120, 255 - x
            matrix.pixel(x, y, red << 16 | green << 8 | blue)
            triple = (green, red, blue) if x % 2 or x == 12 else (blue, green, red)
            expected.update({(sw, 3 * x + i): value for i, value in enumerate(triple, 1)})
    matrix.show()
    assert len(expected) == 351 and lit(chip) == expected
    assert matrix.pixel(12, 8) == 117 << 16 | 237 << 8 | 243


def test_3741_current_read_back_and_reset():
    chip, leds = start_3741(IS31FL3741, 0x33)
    leds[350] = 255
    assert lit(chip) == {(9, 39): 255} and chip.total_current() == approx(3.75, rel=0.01)
    assert leds.enable and leds.global_current == 255
    leds.enable = False
    assert lit(chip) == {}
    leds.reset()
    assert chip.registers() == Sim3741().registers()


def test_3741_driver_and_simulator_differ_on_the_page_after_a_reset():
    """The driver still takes page 4 to be selected; the datasheet resets FDh, with all else."""
    chip = Sim3741()
    IS31FL3741(BusioI2C(chip)).global_current = 200
    assert chip.settings()["GCC"] == 0 and chip.pwm(1, 2) == 200
