"""Strips of both families, which keep the bytes that went out. It runs on MicroPython too."""

import gc

from is31.lighting import Lighting


class NeoPixel:
    """As much of MicroPython's as a `Pixels` uses."""

    ORDER = (1, 0, 2, 3)

    def __init__(self, n, bpp=3):
        self.bpp, self.buf = bpp, bytearray(n * bpp)
        self.wire, self.writes = bytearray(n * bpp), 0

    def __len__(self):
        return len(self.buf) // self.bpp

    def write(self):
        self.writes += 1
        for at in range(len(self.buf)):
            self.wire[at] = self.buf[at]


class PixelBuf:
    """As much of CircuitPython's built-in one, which takes a slice as a flat run of parts."""

    def __init__(self, n, byteorder="GRB"):
        self.byteorder, self.bpp, self.auto_write = byteorder, len(byteorder), True
        self._leds = [(0,) * self.bpp] * n
        self.wire, self.writes, self.stores = b"", 0, 0

    def __len__(self):
        return len(self._leds)

    def __getitem__(self, led):
        return self._leds[led]

    def __setitem__(self, index, color):
        self.stores += 1
        if not isinstance(index, slice):
            self._leds[index] = (tuple(color) + (255,))[: self.bpp]
        else:
            assert len(color) == self.bpp * len(self)
            self._leds = [tuple(color[at : at + self.bpp]) for at in range(0, len(color), self.bpp)]
        if self.auto_write:
            self.show()

    def show(self):
        self.writes += 1
        places = [min(3, "RGBWP".index(letter)) for letter in self.byteorder]
        self.wire = bytes(led[at] for led in self._leds for at in places)


def garbage(bpp):
    """The bytes that 20 frames of a rainbow take from the heap, and how many were written."""
    strip = NeoPixel(30, bpp)
    lighting = Lighting(strip)
    lighting.pixels.gamma, lighting.pixels.current_limit = 2.2, 100
    for now in range(0, 200, 50):
        lighting.tick(now)
    gc.collect()
    strip.writes, before = 0, gc.mem_alloc()
    for now in range(200, 1200, 50):
        lighting.tick(now)
    return gc.mem_alloc() - before, strip.writes
