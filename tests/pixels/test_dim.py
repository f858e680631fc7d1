"""Dim light: a value above 0 always lights, and `analog_dimming` keeps a colour's hue."""

import pytest

from is31.lighting import Lighting
from pixels.device import MODELS, WHITE, Device
from pixels.interpreter import on_micropython

ORANGE = (255, 96, 0)
RATIO = 0.1166  # (96 / 255) ** 2.2


def solid(kind, wiring=1, color=ORANGE, lighting=None, **options):
    """A device, and a function that sets the value and plays a whole frame."""

    def effect(canvas):
        while True:
            yield

    device = Device(*kind.split(), wiring=wiring, **{"gamma": 2.2, **options})
    device.lighting = Lighting(device.pixels, effect=effect, fps=1, **(lighting or {}))
    device.pixels.fill(color)
    device.now, device.ticks = 0, []

    def dim(value):
        device.lighting.value = value
        device.now += 1000
        for _ in range(60 if lighting else 1):
            before = device.traffic()
            device.lighting.tick(device.now)
            device.ticks.append(device.traffic() - before)

    return device, dim


def currents(device):
    return device.rig.currents()[:3]


@pytest.mark.parametrize("analog", [False, True])
@pytest.mark.parametrize("kind", MODELS)
@pytest.mark.parametrize("options", [{}, {"gamma": 1}, {"gamma": 10}, {"brightness": 0.02}])
def test_a_value_above_0_lights_and_0_does_not(kind, options, analog):
    device, dim = solid(kind, analog_dimming=analog, **options)
    for value in (20, 2, 1):
        dim(value)
        assert currents(device)[0] > 0
    dim(0)
    assert device.current() == 0
    device.pixels.brightness = 0
    dim(1)
    assert device.current() == 0


def test_the_least_light_is_one_step_of_the_chip():
    for kind, most in (("3723", 1), ("3747", 1), ("3749", 3)):  # a gain has 14 bits
        device, dim = solid(kind)
        dim(1)
        assert device.picture() == [(most, 0, 0)]


@pytest.mark.parametrize("kind", MODELS + ("3747-cascade", "3747-vsb", "3749-chain"))
def test_orange_keeps_its_hue_and_follows_the_curve(kind):
    device, dim = solid(kind, analog_dimming=True)
    plain, undim = solid(kind)
    undim(255)
    full, last = currents(plain)[0], None
    for value in range(255, 14, -1 if kind == "3723" else -24):
        dim(value)
        red, green, _ = currents(device)
        assert green / red == pytest.approx(RATIO, rel=0.25)
        assert red / full == pytest.approx((value / 255) ** 2.2, rel=0.04)
        assert last is None or red <= last
        last = red
    dim(255)
    assert currents(device) == currents(plain)


@pytest.mark.parametrize("lighting", [None, {"max_bytes": 40}])
@pytest.mark.parametrize("kind", ["3723", "3746B", "3751"])
def test_no_moment_is_brighter_than_both_ends_or_the_limit(kind, lighting):
    device, dim = solid(kind, 20, WHITE, lighting, analog_dimming=True, current_limit=12)
    dim(255)
    seen = device.watch()
    for value in (40, 15, 255, 27, 26, 28, 0, 200, 16):
        before, seen[:] = device.current(), []
        dim(value)
        assert max(seen) <= max(before, device.current()) * 1.0001 <= 12.01
    assert not lighting or max(device.ticks) <= 40


def test_a_dim_start_with_a_white_balance_does_not_flash():
    device, dim = solid("3746B", 20, WHITE, analog_dimming=True)
    device.pixels.white_balance = (255, 200, 100)
    seen = device.watch()
    dim(20)
    assert 0 < max(seen) == device.current()


def test_each_chip_dims_from_its_own_current_and_a_new_one_becomes_the_top():
    wiring = [(0, 1, 2), (192, 193, 194)]
    device, dim = solid("3723 3746B", wiring, chip={"global_current": 100}, analog_dimming=True)
    dim(128)  # 0.2195 of the light
    assert [chip.global_current for chip in device.chips] == [22, 22]
    device.chips[1].global_current = 200
    device.chips[0].frequency = 4200
    device.pixels.fill(WHITE)
    dim(128)
    assert [chip.global_current for chip in device.chips] == [22, 44]
    dim(255)
    assert [chip.global_current for chip in device.chips] == [100, 200]


def test_another_setting_does_not_bring_the_default_current_back():
    device, dim = solid("3723", analog_dimming=True)
    dim(15)
    device.chips[0].frequency = 4200
    assert device.chips[0].global_current == 1


def test_a_white_balance_in_the_pwm_values_stays():
    device, dim = solid("3723", color=WHITE, analog_dimming=True)
    dim(30)
    device.pixels.white_balance = (255, 127, 63)
    dim(20)
    red, green, blue = currents(device)
    assert (green / red, blue / red) == pytest.approx((0.5, 0.25), abs=0.01)


def test_currents_that_differ_by_colour_are_left_alone():
    device, dim = solid("3749", chip={"global_current": (90, 60, 30)}, analog_dimming=True)
    dim(128)
    assert device.chips[0].global_current == (90, 60, 30)
    assert device.picture()[0][0] == pytest.approx(0.2195 * 65535, rel=0.01)


def test_a_change_survives_sleep_and_a_bus_error():
    device, dim = solid("3723", analog_dimming=True, ignore_errors=True)
    dim(15)
    wanted = currents(device)
    dim(255)
    device.lighting.sleep()
    dim(15)
    assert device.current() == 0
    device.lighting.wake()
    assert currents(device) == wanted
    dim(255)
    device.unplug(0)
    dim(15)
    device.plug(0)
    dim(15)
    assert currents(device) == wanted


def test_a_dimmed_frame_leaves_no_garbage_under_viper():
    assert on_micropython("pixels.dimmed", "play()") == [22, 0]


@pytest.mark.parametrize("kind", ["3723", "3751"])
def test_breathing_is_not_dimmed_twice(kind):
    device, dim = solid(kind, analog_dimming=True, gamma=1, chip={"global_current": 255})
    dim(127)  # which halves the current, and leaves the rest all but full
    device.lighting.breathe()
    chip = device.chips[0]
    assert chip.global_current in (126, 127)
    assert kind == "3723" or chip.scaling[0] >= 239
