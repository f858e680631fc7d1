"""An IS31FL3723 breathes by itself, in two patterns, after the program has ended."""

from machine import I2C, Pin

from is31 import breathing
from is31.fl3723 import IS31FL3723

i2c = I2C(0, sda=Pin(4), scl=Pin(5), freq=400_000)
chip = IS31FL3723(i2c)
print("A rise can take", breathing.times(chip, "rise"), "seconds")

breathing.start(chip, range(0, 96), rise=1.12, hold=0.28, fall=1.12, rest=0.28, pattern=1)
breathing.start(chip, range(96, 192), rise=0.28, hold=0, fall=0.28, rest=0.14, pattern=2)
