"""A board with both kinds of LED and a key over three of them. It runs on MicroPython too."""

import micropython

from is31.lighting import Lighting
from is31.pixels import Pixels
from lighting.quiet import driver

_WIRING = [3 * n if n & 1 else (3 * n, 3 * n + 1, 3 * n + 2) for n in range(12)]
_LAYOUT = [(n % 6 * 20, n // 6 * 20, 0, 0 if n in (0, 3, 11) else n, 4) for n in range(12)]


def play(locked):
    """The channels after a few frames and keys of some effects, with the heap `locked` or not."""
    frames = []
    for effect, reaction in (("rainbow", "splash"), ("wipe", "trails"), ("heatmap", None)):
        chip = driver("3723")
        lighting = Lighting(Pixels(chip, _WIRING), _LAYOUT, effect=effect)
        lighting.reaction = reaction
        lighting.tick(0)
        if locked:
            micropython.heap_lock()
        for n in range(1, 6):
            lighting.key(0, 2 * (n & 1))
            lighting.tick(40 * n)
        if locked:
            micropython.heap_unlock()
        frames.append([chip[channel] for channel in range(36)])
    return frames
