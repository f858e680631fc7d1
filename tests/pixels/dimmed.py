"""A rainbow under `analog_dimming`, for MicroPython."""

import gc

from is31.fl3723 import IS31FL3723
from is31.lighting import Lighting
from is31.pixels import Pixels


class _Quiet:
    def writeto(self, address, data):
        return len(data)

    def readfrom_mem_into(self, address, register, data):
        pass


def play():
    """The current at value 128 of 100, and the garbage of 20 frames there."""
    chip = IS31FL3723(_Quiet(), global_current=100)
    lighting = Lighting(Pixels(chip, [(0, 1, 2)], gamma=2.2, current_limit=9, analog_dimming=True))
    lighting.value = 128
    for now in range(0, 200, 50):
        lighting.tick(now)
    gc.collect()
    before = gc.mem_alloc()
    for now in range(200, 1200, 50):
        lighting.tick(now)
    garbage = gc.mem_alloc() - before
    return chip.global_current, garbage
