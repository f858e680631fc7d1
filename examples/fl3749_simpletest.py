"""Blinks one LED of an IS31FL3749."""

import time

from is31.fl3749 import IS31FL3749

try:  # MicroPython
    from machine import SPI, Pin

    spi = SPI(0, 12_000_000, sck=Pin(18), mosi=Pin(19), miso=Pin(16))
    cs = Pin(17)
except ImportError:  # CircuitPython
    import board
    import busio
    import digitalio

    spi = busio.SPI(board.GP18, board.GP19, board.GP16)
    cs = digitalio.DigitalInOut(board.GP17)

chip = IS31FL3749(spi, cs)
led = chip.channel(0, 0)  # between PSW0 and CS0
while True:
    for value in (65535, 0):
        chip[led] = value
        chip.show()
        time.sleep(0.5)
