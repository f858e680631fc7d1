"""Lists a board's open and shorted LEDs. To see it fail: is31 run factory_test.py --open SW3_CS7"""

from machine import I2C, Pin

from is31.fl3723 import IS31FL3723

UNUSED = ()  # channels with no LED fitted, which read as open

i2c = I2C(0, sda=Pin(4), scl=Pin(5), freq=400_000)
with IS31FL3723(i2c) as chip:
    faults = [("open", channel) for channel in chip.find_open() if channel not in UNUSED]
    faults += [("short", channel) for channel in chip.find_short()]

for kind, channel in faults:
    print(kind, chip.pins(channel))
print("FAIL" if faults else "PASS")
