"""`Pixels` as a NeoPixel strip, and its answers to bad input."""

import random
import struct

import pytest

from is31.pixels import Pixels
from pixels.device import BLACK, BLUE, GREEN, RED, WHITE, Device, in_order
from rig import FAMILIES, KINDS, Rig

NAN, INF = float("nan"), float("inf")


@pytest.fixture
def strip():
    return Device("3746B", wiring=5)


def test_starts_dark_and_knows_its_length(strip):
    assert (len(strip.pixels), strip.pixels.n) == (5, 5)
    assert list(strip.pixels) == [BLACK] * 5
    assert strip.pixels.chips == (strip.rig.chip,)
    assert strip.current() == 0


@pytest.mark.parametrize("color", [0x102030, (16, 32, 48), [16, 32, 48], b"\x10\x20\x30"])
@pytest.mark.parametrize("index", [3, -2])
def test_assignment(strip, index, color):
    strip.pixels[index] = color
    assert strip.current() == 0
    strip.pixels.show()
    assert strip.picture() == [BLACK, BLACK, BLACK, (16, 32, 48), BLACK]
    assert strip.pixels[index] == (16, 32, 48)


@pytest.mark.parametrize(
    "color, shown",
    [
        ((127.5, 0.9, 254.99), (127, 0, 254)),
        ((255.00001, -1e-9, 3), (255, 0, 3)),
        ((1, 2, 3, 255), (1, 2, 3)),  # an RGB strip drops the white
        ([1, 2, 3, 0.5], (1, 2, 3)),
        (float(0x102030), (16, 32, 48)),
        (0xFF102030, (16, 32, 48)),
        ((256, 2550, 25500), (0, 246, 156)),  # less 256, 9 x 256 and 99 x 256
    ],
)
def test_it_takes_what_a_neopixel_takes(strip, color, shown):
    pixels = strip.pixels
    pixels.fill(color)
    assert list(pixels) == [shown] * 5
    pixels.fill(0)
    pixels[0], pixels[3:] = color, [color, color]
    pixels.show()
    assert strip.picture() == [shown, BLACK, BLACK, shown, shown]


@pytest.mark.parametrize("color", [(256, 0, 0), 1 << 24])
def test_only_pixels_wrap(strip, color):
    with pytest.raises(ValueError, match="0 to 255"):
        strip.pixels.white_balance = color


@pytest.mark.parametrize("given, taken", [(sum([0.05] * 20), 1), (0.3 - 0.1 - 0.1 - 0.1, 0)])
def test_a_brightness_may_be_a_rounding_error_out_of_range(strip, given, taken):
    assert not 0 <= given <= 1
    strip.pixels.fill(RED)
    strip.pixels.brightness = given
    strip.pixels.show()
    assert (strip.pixels.brightness, strip.picture()[0]) == (taken, (255 * taken, 0, 0))


@pytest.mark.parametrize(
    "where", [slice(None), slice(1, 3), slice(None, None, 2), slice(None, None, -1), slice(-2, 99)]
)
def test_slices_behave_as_a_lists_do(strip, where):
    expected = [BLACK] * 5
    expected[where] = colors = [(n + 1, 0, 9) for n in range(len(expected[where]))]
    strip.pixels[where] = iter(colors)
    strip.pixels.write()
    assert strip.picture() == expected
    assert strip.pixels[where] == colors


def test_auto_write_shows_every_kind_of_change(strip):
    pixels = strip.pixels
    pixels.auto_write = True
    pixels.fill(RED)
    assert strip.picture() == [RED] * 5
    pixels[0] = GREEN
    assert strip.picture()[0] == GREEN
    pixels[1:3] = [BLUE, BLUE]
    assert strip.picture()[1:3] == [BLUE, BLUE]
    pixels.blit(b"\xff" * 15)
    assert strip.picture() == [WHITE] * 5
    pixels.brightness = 0.5
    assert strip.picture() == [(127, 127, 127)] * 5
    pixels.current_limit = 0
    assert strip.current() == 0


def test_reads_give_the_colour_that_was_set_not_the_dimmed_one():
    strip = Device("3746B", wiring=1, brightness=0.01, gamma=2.2, auto_write=True)
    strip.pixels[0] = (1, 2, 3)
    assert strip.pixels[0] == (1, 2, 3)


@pytest.mark.parametrize("kind", KINDS)
def test_no_change_sends_nothing(kind):
    strip = Device(kind, wiring=4, current_limit=500)
    strip.pixels.fill(RED)
    strip.pixels.show()
    before = strip.traffic()
    strip.pixels.fill(BLUE)
    strip.pixels.fill(RED)
    strip.pixels.brightness = 1.0
    strip.pixels.show()
    strip.pixels.show()
    assert strip.traffic() == before


@pytest.mark.parametrize("channels", [(40, 41, 42), (8, 24, 40), (191, 0, 100)])
def test_one_key_on_a_3723_costs_at_most_12_bytes(channels):
    strip = Device("3723", wiring=[channels], auto_write=True)
    strip.pixels[0] = RED
    before = strip.traffic()
    strip.pixels[0] = (1, 2, 3)
    assert strip.traffic() - before <= 12
    assert strip.picture() == [(1, 2, 3)]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("kind", KINDS)
def test_any_wiring_puts_each_colour_on_its_own_channel(kind, family):
    dice = random.Random(kind)
    rig = Rig(kind, family, bits=8)
    channels = dice.sample(range(len(rig.chip)), 60)
    pixels = Pixels(rig.chip, [channels[at : at + 3] for at in range(0, 60, 3)])
    pixels[:] = [(at + 1, at + 2, at + 3) for at in range(0, 60, 3)]
    pixels.show()
    assert rig.pwm() == [
        channels.index(n) + 1 if n in channels else 0 for n in range(len(rig.chip))
    ]


def test_an_led_may_span_chips_of_different_depths():
    strip = Device("3723", "3751", "3749", wiring=[(191, 192, 264), (359, 263, 0)])
    strip.pixels[:] = [WHITE, RED]
    strip.pixels.show()
    assert strip.picture() == [(255, 4095, 65535), (65535, 0, 0)]


def test_the_compact_wiring_is_the_same_and_is_copied():
    rig = Rig("3746B")
    wiring = bytearray(struct.pack("<6H", 7, 3, 70, 9, 0xFFFF, 0xFFFF))
    pixels = Pixels(rig.chip, wiring)
    wiring[:] = b""
    pixels[:] = [(1, 2, 3), (4, 6, 5)]
    pixels.show()
    assert {n: value for n, value in enumerate(rig.pwm()) if value} == {7: 1, 3: 2, 70: 3, 9: 6}


def test_channels_outside_the_wiring_stay_the_users(strip):
    strip.rig.chip[15] = 77
    strip.pixels.fill(WHITE)
    strip.pixels.show()
    assert strip.pwm() == [255] * 15 + [77] + [0] * 56


@pytest.mark.parametrize("kind", KINDS)
def test_deinit_is_dark_and_shut_down_and_may_be_repeated(kind):
    strip = Device(kind, wiring=2)
    with strip.pixels as pixels:
        pixels.fill(WHITE)
        pixels.show()
    pixels.deinit()
    assert not any(strip.lit()) and not any(strip.pwm())


@pytest.mark.parametrize(
    "color, error",
    [(color, ValueError) for color in (-1, 1 << 32, (1 << 16, 0, 0), (0, -1, 0), (0, -1.5, 0))]
    + [(color, ValueError) for color in ((1, 2), (1, 2, 3, -4), (1, 2, 3, 4, 5), (NAN, 0, 0), INF)]
    + [(color, TypeError) for color in ("red", "123", None, (1, None, 3), (1, 2, 3, "4"))],
)
def test_a_bad_colour_is_named_and_changes_nothing(strip, color, error):
    pixels = strip.pixels
    for attempt in (
        lambda: pixels.fill(color),
        lambda: pixels.__setitem__(0, color),
        lambda: pixels.__setitem__(slice(2), [RED, color]),
        lambda: setattr(pixels, "white_balance", color),
    ):
        with pytest.raises(error) as caught:
            attempt()
        assert repr(color) in str(caught.value)
    assert list(pixels) == [BLACK] * 5 and pixels.white_balance == WHITE


@pytest.mark.parametrize(
    "index, error",
    [(5, IndexError), (-6, IndexError), (1 << 70, IndexError), (1.0, TypeError), ("1", TypeError)],
)
def test_a_bad_index_is_named(strip, index, error):
    with pytest.raises(error, match=f"-5 to 4, not {index!r}"):
        strip.pixels[index] = RED
    with pytest.raises(error, match=f"-5 to 4, not {index!r}"):
        strip.pixels[index]


def test_a_slice_cannot_change_the_length(strip):
    with pytest.raises(ValueError, match="2 pixels, not 3"):
        strip.pixels[:2] = [RED] * 3
    assert list(strip.pixels) == [BLACK] * 5


@pytest.mark.parametrize(
    "name, value, error",
    [
        ("brightness", 1.01, ValueError),
        ("brightness", -0.1, ValueError),
        ("brightness", float("nan"), ValueError),
        ("brightness", None, TypeError),
        ("gamma", 0, ValueError),
        ("gamma", "2.2", TypeError),
        ("current_limit", -1, ValueError),
        ("current_limit", float("inf"), ValueError),
        ("current_limit", "500", TypeError),
    ],
)
def test_a_bad_setting_is_named_and_changes_nothing(name, value, error):
    strip = Device("3746B", wiring=1, brightness=0.5, gamma=2, current_limit=300)
    pixels = strip.pixels
    with pytest.raises(error, match=f"{name} .*{value!r}"):
        setattr(pixels, name, value)
    assert (pixels.brightness, pixels.gamma, pixels.current_limit) == (0.5, 2, 300)
    with pytest.raises(error, match=name):
        Pixels(strip.chips, in_order(1), **{name: value})


@pytest.mark.parametrize(
    "wiring, error, words",
    [
        ([(0, 1, 72)], IndexError, "LED 0's channel .* 0 to 71, not 72"),
        ([0, -1], IndexError, "LED 1's channel .* not -1"),
        ([(0, 1, 2.0)], TypeError, "not 2.0"),
        ([(0, 1, 2), (3, 4, 1)], ValueError, "channel 1 is wired twice: LEDs 0 and 1"),
        ([(0, 0, 1)], ValueError, "channel 0 is wired twice"),
        ([(0, 1)], ValueError, r"LED 0 .* not \(0, 1\)"),
        ([], ValueError, "not 0 bytes"),
        (bytes(7), ValueError, "not 7 bytes"),
        (struct.pack("<3H", 0, 1, 0xFFFF), IndexError, "not 65535"),
    ],
)
def test_a_bad_wiring_is_named(wiring, error, words):
    with pytest.raises(error, match=words):
        Pixels(Rig("3746B").chip, wiring)


def test_chips_must_be_drivers_and_each_listed_once():
    rig = Rig("3746B")
    with pytest.raises(TypeError, match="MachineSPI"):
        Pixels(rig.bus, [0])
    with pytest.raises(ValueError, match="twice"):
        Pixels([rig.chip, rig.chip], [0])
