"""Lights each channel of a new board in turn, and prints the pins that it should be on."""

import time

MODEL = "3723"  # or "3746B", "3747", "3749", "3751"
SECONDS = 0.5  # for each channel

on_i2c = MODEL in ("3723", "3751")
try:  # MicroPython
    from machine import I2C, SPI, Pin

    if on_i2c:
        bus = [I2C(0, sda=Pin(4), scl=Pin(5), freq=100_000)]
    else:
        bus = [SPI(0, 1_000_000, sck=Pin(18), mosi=Pin(19), miso=Pin(16)), Pin(17)]
except ImportError:  # CircuitPython
    import board
    import busio
    import digitalio

    if on_i2c:
        bus = [busio.I2C(board.GP5, board.GP4)]
    else:
        bus = [busio.SPI(board.GP18, board.GP19, board.GP16), digitalio.DigitalInOut(board.GP17)]

module = __import__("is31.fl" + MODEL.lower(), None, None, ("",))
with getattr(module, "IS31FL" + MODEL)(*bus) as chip:
    for channel in range(len(chip)):
        chip.fill(0)
        chip[channel] = 2**chip.bits - 1
        chip.show()
        print(channel, chip.pins(channel))
        time.sleep(SECONDS)
