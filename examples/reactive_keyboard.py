"""A 60% keyboard that scans its own key matrix, and splashes from each key that goes down."""

import time

from machine import I2C, Pin

from is31.lighting import Lighting
from is31_boards import keyboard60

i2c = I2C(0, sda=Pin(4), scl=Pin(5), freq=400_000)
lighting = Lighting(keyboard60.pixels(i2c, gamma=2.2), keyboard60.LAYOUT, effect="splash")

rows = [Pin(number, Pin.OUT, value=1) for number in (0, 1, 2, 3, 6)]
columns = [Pin(number, Pin.IN, Pin.PULL_UP) for number in range(7, 21)]
down = [[False] * len(columns) for _ in rows]

while True:
    for row, strobe in enumerate(rows):
        strobe.off()
        for col, column in enumerate(columns):
            pressed = not column.value()
            if pressed != down[row][col]:
                down[row][col] = pressed
                lighting.key(row, col, pressed)
        strobe.on()
    lighting.tick()
    time.sleep_ms(5)  # outlasts a switch's bounce
