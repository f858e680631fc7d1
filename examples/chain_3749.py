"""A backlight on a daisy chain of two IS31FL3749, each with its own current."""

from machine import SPI, Pin

from is31.fl3749 import IS31FL3749
from is31.lighting import Lighting
from is31.pixels import Pixels
from is31_boards import backlight

spi = SPI(0, 12_000_000, sck=Pin(18), mosi=Pin(19), miso=Pin(16))
chain = IS31FL3749(spi, Pin(17), chips=2, global_current=32)
chain.configure(chip=1, global_current=24)  # say the far half's LEDs are from a brighter bin

lighting = Lighting(Pixels(chain, backlight.WIRING, gamma=2.2), backlight.LAYOUT, effect="rainbow")
while True:
    lighting.tick()
