"""A `Lighting` on simulated chips, with a clock that the test moves. It runs on MicroPython too."""

from math import cos, pi, sin

from is31.lighting import Lighting
from pixels.device import Device

# Five rows of twelve keys, with modifiers at both ends.
KEYBOARD = [
    (20 * col, 20 * row, row, col, 1 if col in (0, 11) else 4)
    for row in range(5)
    for col in range(12)
]
RING = [
    (round(100 + 100 * sin(n * pi / 8)), round(100 - 100 * cos(n * pi / 8)), 0, n, 4 - 3 * (n & 1))
    for n in range(16)
]
MOUSE = [(10, 50, 0, 0, 4), (100, 20, None, None, 2), (200, 60, None, None, 1)]
ONE = [(7, 7, 0, 0, 4)]


class Stage(Device):
    """`layout` is a layout, or a number of LEDs in a line; by default they fill the chips.

    `pixels` holds keywords for `Pixels`, and the other keywords go to `Lighting`.
    """

    def __init__(self, *kinds, layout=None, wiring=None, chip=None, pixels=None, **options):
        if isinstance(layout, int):
            wiring, layout = layout, None
        wiring = wiring or (layout and len(layout))
        super().__init__(*kinds, wiring=wiring, chip=chip, **(pixels or {}))
        self.lighting = Lighting(self.pixels, layout, **options)
        self.now = 0

    def tick(self, ms=0):
        """Let `ms` pass, on the simulators' clocks too, and tick once."""
        self.now += ms
        for rig in self.rigs:
            rig.clock.advance(ms / 1000)
        return self.lighting.tick(self.now)

    def frame(self, ms=20):
        """Let `ms` pass, tick until nothing is left to send, and return the picture."""
        self.tick(ms)
        for _ in range(1000):
            if not self.tick():
                return self.picture()
        raise AssertionError("the frame never ends")

    def tap(self, row, col):
        """Press and release a key."""
        self.lighting.key(row, col, True)
        self.lighting.key(row, col, False)
