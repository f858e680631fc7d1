"""A keyboard's IS31FL3747 on VSB, clocked by the RP2040's PIO."""

from is31.lighting import Lighting
from is31.vsb_pio import PIOVSB
from is31_boards import keyboard40

try:  # MicroPython
    from machine import Pin

    vsb = PIOVSB(sclk=Pin(18), di=Pin(19), lat=Pin(17))
except ImportError:  # CircuitPython
    import board

    vsb = PIOVSB(sclk=board.GP18, di=board.GP19, lat=board.GP17)

lighting = Lighting(keyboard40.pixels(vsb, gamma=2.2), keyboard40.LAYOUT, effect="rainbow")
while True:
    lighting.tick()
