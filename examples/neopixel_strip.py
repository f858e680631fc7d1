"""A rainbow on 30 NeoPixels at GP0, held to what a USB port can give."""

from machine import Pin
from neopixel import NeoPixel

from is31.lighting import Lighting
from is31.pixels import Pixels

strip = NeoPixel(Pin(0), 30)  # on CircuitPython: NeoPixel(board.GP0, 30)
lighting = Lighting(Pixels(strip, gamma=2.2, current_limit=400))
while True:
    lighting.tick()
