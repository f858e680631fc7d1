"""From a colour to a current: brightness, gamma, depth, white balance and images."""

from array import array

import pytest

from pixels.device import BLACK, BLUE, GREEN, MODELS, RED, WHITE, Device
from pixels.interpreter import on_micropython

DEPTHS = [("3723", 8), ("3746B", 8), ("3751", 8), ("3751", 12), ("3747", 8), ("3747", 12)]
DEPTHS += [("3749", 8), ("3749", 12), ("3749", 16)]


@pytest.mark.parametrize("kind, bits", DEPTHS)
def test_full_is_the_chips_maximum_and_zero_is_off(kind, bits):
    for gamma in (0.1, 1.0, 2.2, 10):
        led = Device(kind, wiring=1, chip={"bits": bits}, gamma=gamma, auto_write=True)
        led.pixels[0] = (255, 0, 255)
        assert led.picture() == [(2**bits - 1, 0, 2**bits - 1)]
    led.pixels.brightness = 0
    assert led.current() == 0


@pytest.mark.parametrize(
    "kind, brightness, gamma, expected",
    [
        # (200, 128, 10) / 255 = (0.7843, 0.5020, 0.0392); to the 2.2: (0.5860, 0.2195, 0.000805)
        ("3723", 1.0, 1.0, (200, 128, 10)),
        ("3723", 0.25, 1.0, (50, 32, 2.5)),
        ("3723", 1.0, 2.2, (149.4, 56.0, 0.2)),
        ("3747", 1.0, 1.0, (3211.8, 2055.5, 160.6)),
        ("3747", 0.25, 2.2, (599.9, 224.7, 0.8)),
        ("3749", 1.0, 1.0, (51400, 32896, 2570)),
        ("3749", 0.25, 2.2, (9600.4, 3596.6, 13.2)),
    ],
)
def test_brightness_and_gamma_at_the_chips_depth(kind, brightness, gamma, expected):
    led = Device(kind, wiring=1, brightness=brightness, gamma=gamma, auto_write=True)
    led.pixels[0] = (200, 128, 10)
    assert led.picture()[0] == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(
    "kind, steps", [("3746B", 26), ("3751", 256), ("3747", 256), ("3749", 256)]
)
def test_a_fade_at_a_tenth_uses_the_depth(kind, steps):
    led, fade = Device(kind, wiring=1, brightness=0.1, auto_write=True), []
    for level in range(256):
        led.pixels[0] = (level, 0, 0)
        fade.append(led.picture()[0][0])
    assert len(set(fade)) == steps and fade == sorted(fade)


def test_the_picture_survives_a_change_of_depth():
    led = Device("3747", wiring=1, auto_write=True)
    led.pixels[0] = (255, 128, 0)
    led.rig.chip.bits = 8
    led.pixels.show()
    assert led.picture() == [(255, 128, 0)]
    led.pixels[0] = (7, 8, 9)
    assert led.picture() == [(7, 8, 9)]


def test_a_single_colour_led_shows_the_brightest_of_the_three():
    strip = Device("3746B", wiring=[0, (1, 2, 3), 4, 5])
    strip.pixels[:] = [(10, 200, 30), (1, 2, 3), (0, 0, 99), BLACK]
    strip.pixels.show()
    assert strip.pwm()[:7] == [200, 1, 2, 3, 99, 0, 0]
    assert strip.pixels[0] == (10, 200, 30)


@pytest.mark.parametrize("kind", MODELS + ("3749-chain", "3747-cascade", "3747-vsb"))
def test_white_balance_sets_the_currents_and_can_be_undone(kind):
    strip = Device(kind, wiring=[(5, 70, 2), 9])
    strip.pixels.fill(WHITE)
    strip.pixels.white_balance = (255, 127, 63)
    strip.pixels.show()
    assert strip.pixels.white_balance == (255, 127, 63)
    assert strip.levels(0) == pytest.approx([1, 0.5, 0.25], abs=0.01)
    single = strip.rig.currents()[9]
    strip.pixels.white_balance = WHITE
    strip.pixels.show()
    assert strip.levels(0) == [1, 1, 1]
    assert strip.rig.currents()[9] == single == strip.rig.currents()[5]


@pytest.mark.parametrize("kind", MODELS[1:])
def test_white_balance_costs_no_depth_where_the_chip_has_scaling(kind):
    led = Device(kind, wiring=1, auto_write=True)
    led.pixels.white_balance = (255, 127, 63)
    led.pixels[0] = WHITE
    assert led.picture() == [(2**led.rig.chip.bits - 1,) * 3]
    assert list(led.rig.chip.scaling)[:4] == [255, 127, 63, 255]


@pytest.mark.parametrize(
    "mode, image, expected",
    [
        ("RGB", b"\1\2\3\4\5\6", [(1, 2, 3), (4, 5, 6)]),
        ("GS8", b"\x80\xff", [(128, 128, 128), WHITE]),
        # 0x8410 is 16 of 31, 32 of 63 and 16 of 31.
        ("RGB565", b"\x10\x84\xff\xff", [(132, 130, 132), WHITE]),
    ],
)
@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview, lambda data: array("H", data)])
def test_blit(mode, image, expected, kind):
    strip = Device("3746B", wiring=2)
    strip.pixels.blit(kind(image), mode)
    strip.pixels.show()
    assert strip.picture() == expected == list(strip.pixels)


@pytest.mark.parametrize(
    "image, mode, error, words",
    [
        (bytes(5), "RGB", ValueError, "2 LEDs in RGB need 6 bytes, not 5"),
        (array("H", [1] * 6), "RGB", ValueError, "not 12"),
        (bytes(6), "MONO", ValueError, "'MONO'.*GS8"),
        ([1] * 6, "RGB", TypeError, r"\[1, 1"),
        (6, "RGB", TypeError, "not 6"),
    ],
)
def test_a_bad_image_is_named_and_changes_nothing(image, mode, error, words):
    pixels = Device("3746B", wiring=2).pixels
    pixels.fill(RED)
    with pytest.raises(error, match=words):
        pixels.blit(image, mode)
    assert list(pixels) == [RED] * 2


def test_a_grid_shows_micropythons_framebuf():
    rgb565, grey = on_micropython("pixels.grid", "[draw('RGB565'), draw('GS8')]")
    assert list(map(tuple, rgb565)) == [RED, RED, RED, BLACK, GREEN, BLUE]
    assert list(map(tuple, grey)) == [(10, 10, 10)] * 3 + [BLACK, (20, 20, 20), (30, 30, 30)]
