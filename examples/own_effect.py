"""An effect of your own: a diagonal wave of light that changes colour as it goes."""

from machine import I2C, Pin

from is31.lighting import Lighting
from is31_boards import keyboard60


def slant(canvas):
    # Work out once what does not change: a value for each LED, and a curve.
    place = canvas.field(lambda x, y: x + y // 3)
    wave, level = canvas.curve(), canvas.field()
    while True:
        canvas.shape(level, place, wave, -canvas.time >> 3)  # level = wave[place - time / 8]
        canvas.paint(shift=canvas.time >> 6, level=level)
        yield


i2c = I2C(0, sda=Pin(4), scl=Pin(5), freq=400_000)
lighting = Lighting(keyboard60.pixels(i2c, gamma=2.2), keyboard60.LAYOUT, effect=slant)
while True:
    lighting.tick()
