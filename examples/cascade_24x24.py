"""Two IS31FL3747 as one 24 by 24 matrix, with a diagonal line that slides across both."""

import time

from machine import SPI, Pin

from is31.fl3747_cascade import IS31FL3747Cascade

spi = SPI(0, 12_000_000, sck=Pin(18), mosi=Pin(19), miso=Pin(16))
matrix = IS31FL3747Cascade(spi, Pin(17), Pin(20))  # a chip select for each chip

while True:
    for shift in range(24):
        matrix.fill(0)
        for row in range(24):
            matrix[matrix.channel(row + 1, (row + shift) % 24 + 1)] = 4095
        matrix.show()
        time.sleep(0.1)
