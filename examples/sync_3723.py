"""Two IS31FL3723 on one bus with their SYNC pins joined, as one strip of 128 pixels."""

from machine import I2C, Pin

from is31.fl3723 import IS31FL3723
from is31.lighting import Lighting
from is31.pixels import Pixels

i2c = I2C(0, sda=Pin(4), scl=Pin(5), freq=400_000)
# The slave comes first, so that two chips never drive the SYNC line.
slave = IS31FL3723(i2c, 0x53, sync="slave")
master = IS31FL3723(i2c, 0x50, sync="master")

# Red, green and blue are on three neighbouring SW pins. The slave's channels count on from 192.
reds = [48 * group + cs for group in range(8) for cs in range(16)]
pixels = Pixels([master, slave], [(red, red + 16, red + 32) for red in reds], gamma=2.2)

lighting = Lighting(pixels, effect="rainbow")
while True:
    lighting.tick()
