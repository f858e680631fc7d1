"""Adafruit's LED_Animation, unchanged, must draw on `Pixels` what it draws on a plain list."""

import importlib
import random

import pytest
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.grid_rain import MatrixRain
from adafruit_led_animation.grid import PixelGrid
from adafruit_led_animation.group import AnimationGroup
from adafruit_led_animation.helper import PixelMap, PixelSubset

from pixels.device import BLACK, BLUE, RED, Device

AMBER = (255, 100, 0)


class ListStrip(list):
    """The least that the animations need."""

    auto_write, brightness = False, 1.0

    def __init__(self, count):
        super().__init__([BLACK] * count)
        self.n, self.shown = count, list(self)

    def fill(self, color):
        self[:] = [color] * self.n

    def __setitem__(self, index, colors):
        def rgb(color):
            parts = color.to_bytes(3, "big") if isinstance(color, int) else color
            return tuple(part % 256 for part in parts)

        super().__setitem__(index, map(rgb, colors) if isinstance(index, slice) else rgb(colors))

    def show(self):
        self.shown = list(self)


def animation(name, **options):
    module = importlib.import_module("adafruit_led_animation.animation." + name.lower())
    return lambda pixels: getattr(module, name)(pixels, **options)


def parts(pixels):
    return AnimationGroup(
        Comet(PixelSubset(pixels, 0, 12), 0.02, RED, tail_length=4),
        Comet(PixelMap(pixels, [(12, 15), (15, 20), (20, 24)]), 0.02, BLUE, tail_length=2),
    )


ANIMATIONS = {
    name: animation(name, speed=0.02, color=AMBER)
    for name in ("Blink", "Chase", "Comet", "Pulse", "Sparkle", "SparklePulse")
}
ANIMATIONS.update(
    {
        name: animation(name, speed=0.02)
        for name in ("ColorCycle", "Rainbow", "RainbowChase", "RainbowComet", "RainbowSparkle")
    },
    Solid=animation("Solid", color=0x123456),
    CustomColorChase=animation("CustomColorChase", speed=0.02, colors=[RED, BLUE]),
    parts=parts,
    grid=lambda pixels: MatrixRain(PixelGrid(pixels, 6, 4), 0.02),  # its greens go up to 25500
    Pacman=animation("Pacman", speed=0.02),
)


@pytest.mark.parametrize("name", ANIMATIONS)
def test_draws_the_same(name, monkeypatch):
    clock = [0]
    monkeypatch.setattr("time.monotonic_ns", lambda: clock[0] * 1_000_000)
    for module in ("", ".animation", ".animation.rainbow", ".pulse_generator"):
        target = "adafruit_led_animation" + module + ".monotonic_ms"
        monkeypatch.setattr(target, lambda: clock[0], raising=False)

    def play(pixels, look):
        random.seed(1)
        clock[0], frames = 0, []
        playing = ANIMATIONS[name](pixels)
        for clock[0] in range(0, 2000, 25):
            playing.animate()
            frames.append(look())
        return frames

    device, plain = Device("3746B", auto_write=True), ListStrip(24)
    frames = play(device.pixels, device.picture)
    assert frames == play(plain, lambda: plain.shown)
    assert len({tuple(frame) for frame in frames} - {(BLACK,) * 24}) >= (
        1 if name in ("Solid", "Blink") else 3
    )
