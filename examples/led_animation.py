"""Adafruit's LED_Animation library on a keyboard's LEDs, as on a NeoPixel strip."""

import board
import busio
from adafruit_led_animation.animation.comet import Comet

from is31_boards import keyboard60

i2c = busio.I2C(board.GP5, board.GP4, frequency=400_000)
comet = Comet(keyboard60.pixels(i2c, gamma=2.2), speed=0.03, color=(0, 255, 255), tail_length=12)
while True:
    comet.animate()
