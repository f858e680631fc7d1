"""The rows on 64 NeoPixels: ours, and on CircuitPython LED_Animation and KMK's RGB.

The strips are the firmware's own, less the call that sends, which is the same for all.
"""

from __future__ import annotations

import importlib.util
from collections.abc import Iterator
from dataclasses import replace

from ._hosts import Host
from ._measure import Case
from ._rigs import KEYBOARD40

_PINS = replace(KEYBOARD40, transport="vsb")  # plain pins, and no bus to meter
_ANIMATION = "adafruit_led_animation"

_NEOPIXEL = """
from neopixel import NeoPixel
class Strip(NeoPixel):
    frames = 0
    def write(self):
        self.frames += 1
strip = Strip(wires[0], 64, {bpp})
"""
_PIXELBUF = """
from adafruit_pixelbuf import PixelBuf
class Strip(PixelBuf):
    frames = 0
    def _transmit(self, data):
        self.frames += 1
strip = Strip(64, byteorder="GRBW"[:{bpp}], brightness=1)
"""
_OURS = "from is31.lighting import Lighting\nlighting = Lighting(strip)\nlighting.tick(0)\n"
_THEIRS = f"""
from {_ANIMATION}.animation.rainbow import Rainbow
rainbow = Rainbow(strip, speed=0, period=1)
rainbow.animate()
"""
_KMK = """
from kmk.extensions.rgb import RGB, AnimationModes
rgb = RGB(None, 64, pixels=(strip,), animation_mode=AnimationModes.SWIRL)
rgb.animate()
"""
# KMK's swirl on 64 LEDs has just four hues.
_CHECK = """
shown = [tuple(strip[led]) for led in range(64)]
assert strip.frames > {frames}, "a frame was not sent"
assert len(set(shown)) >= {hues}, "the LEDs are too alike"
assert all(max(led) > 120 > 8 > min(led[:3]) for led in shown), "that is no rainbow"
del shown
"""


def cases(host: Host) -> Iterator[Case]:
    """For each library a frame of its rainbow, and its start."""
    strip = _PIXELBUF if host.circuitpython else _NEOPIXEL
    ours = "assert lighting.tick(50 + 50 * frame)"
    rows = [("rainbow", 3, _OURS, ours, 32), ("rainbow-rgbw", 4, _OURS, ours, 32)]
    if host.circuitpython and importlib.util.find_spec(_ANIMATION):
        rows.append(("led_animation", 3, _THEIRS, "assert rainbow.animate()", 32))
    if host.kmk:
        rows.append(("kmk-rgb", 3, _KMK, "rgb.animate()", 4))
    for name, bpp, start, step, hues in rows:
        setup = strip.format(bpp=bpp) + start
        check = _CHECK.format(frames=4, hues=hues)
        yield Case(f"strip/{name}", _PINS, setup, None, step, settle=check, frames=4)
        if name in ("rainbow", "led_animation"):  # most of KMK's start would be KMK itself
            check = _CHECK.format(frames=0, hues=hues)
            yield Case(f"strip/start-{name}", _PINS, setup, None, settle=check)
