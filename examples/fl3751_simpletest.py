"""Blinks one LED of an IS31FL3751."""

import time

from is31.fl3751 import IS31FL3751

try:  # MicroPython
    from machine import I2C, Pin

    i2c = I2C(0, sda=Pin(4), scl=Pin(5), freq=400_000)
except ImportError:  # CircuitPython
    import board
    import busio

    i2c = busio.I2C(board.GP5, board.GP4, frequency=400_000)

chip = IS31FL3751(i2c, 0x5C)
led = chip.channel(1, 2)  # from SO1 to SO2
while True:
    for value in (4095, 0):
        chip[led] = value
        chip.show()
        time.sleep(0.5)
