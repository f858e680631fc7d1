"""NeoPixel strips under a `Pixels` and a `Lighting`, alone and beside chips."""

from functools import partial

import adafruit_pixelbuf
import pytest

from is31.lighting import Lighting
from is31.pixels import Pixels
from pixels.device import BLUE, RED, WHITE, in_order
from pixels.interpreter import on_micropython
from pixels.strips import NeoPixel, PixelBuf
from rig import Rig


class InPython(adafruit_pixelbuf.PixelBuf):
    writes = 0

    def __init__(self, count, order):
        super().__init__(count, byteorder=order, auto_write=True)

    def _transmit(self, buffer):
        self.wire, self.writes = bytes(buffer), self.writes + 1


def reordered(order, bpp):
    strip = NeoPixel(2, bpp)
    strip.ORDER = order
    return strip


# Each with its bytes on the wire for (10, 20, 30) and (200, 7, 0).
STRIPS = {
    "GRB": (lambda: NeoPixel(2), [20, 10, 30, 7, 200, 0]),
    "BRG": (lambda: reordered((1, 2, 0, 3), 3), [30, 10, 20, 0, 200, 7]),
    "GRBW": (lambda: NeoPixel(2, 4), [10, 0, 20, 10, 7, 200, 0, 0]),
    "WRGB": (lambda: reordered((1, 2, 3, 0), 4), [10, 0, 10, 20, 0, 200, 7, 0]),
}
for kind in (PixelBuf, InPython):
    for order, wire in (
        ("BGR", [30, 20, 10, 0, 7, 200]),
        ("GRBW", [10, 0, 20, 10, 7, 200, 0, 0]),
        ("PBGR", [255, 30, 20, 10, 255, 0, 7, 200]),
    ):
        STRIPS[f"{order} {kind.__name__}"] = (partial(kind, 2, order), wire)


@pytest.mark.parametrize("name", STRIPS)
def test_any_strip_gets_its_own_byte_order_and_only_changes(name):
    make, wire = STRIPS[name]
    strip = make()
    pixels = Pixels(strip)
    pixels[:] = [(10, 20, 30), (200, 7, 0)]
    assert strip.writes == 0
    pixels.show()
    pixels.show()
    assert (list(strip.wire), strip.writes) == (wire, 1)
    pixels.refresh()
    assert (list(strip.wire), strip.writes) == (wire, 2)
    pixels.deinit()
    assert set(strip.wire) == ({0, 255} if "PBGR" in name else {0})


def test_a_built_in_pixelbuf_takes_a_frame_in_one_assignment():
    strip = PixelBuf(9)
    pixels, strip.stores = Pixels(strip, auto_write=True), 0
    pixels.fill(RED)
    assert (strip.stores, strip.wire) == (1, b"\0\xff\0" * 9)


@pytest.mark.parametrize("kind", [NeoPixel, PixelBuf])
@pytest.mark.parametrize("options", [{}, {"max_ms": 2, "max_bytes": 40}])
def test_lighting_takes_a_strip_and_rests_it(kind, options):
    strip = kind(30)
    lighting = Lighting(strip, effect="solid", **options)

    def settled(start):
        for now in range(start, start + 40):
            lighting.tick(now)
        return bytes(strip.wire)

    assert settled(0) == b"\0\xff\0" * 30
    lighting.sleep()
    assert bytes(strip.wire) == bytes(90)
    lighting.wake()
    assert settled(100) == b"\0\xff\0" * 30
    lighting.value = 1
    assert settled(200) == b"\0\1\0" * 30
    with pytest.raises(TypeError, match="no breathing engine"):
        lighting.breathe()


@pytest.mark.parametrize("analog", [False, True])
def test_a_strip_beside_a_chip_shares_its_gamma_brightness_and_white_balance(analog):
    rig, strip = Rig("3746B"), NeoPixel(2)
    pixels = Pixels([strip, rig.chip], in_order(1, 6), gamma=2.2, analog_dimming=analog)
    pixels[:] = [RED, (255, 128, 0), BLUE]  # the wiring's LED, and then the strip's
    pixels.show()
    assert (rig.pwm()[:3], list(strip.wire)) == ([255, 0, 0], [56, 255, 0, 0, 0, 255])
    full = rig.currents()[0]
    pixels.brightness, pixels.white_balance = 0.5, (255, 255, 127)
    pixels.show()
    assert rig.currents()[0] == pytest.approx(full / 2, rel=0.01)
    assert list(strip.wire) == pytest.approx([28, 127, 0, 0, 0, 63], abs=1)


def test_a_wiring_may_name_a_strips_channels_as_red_green_blue():
    rig, strip = Rig("3746B"), NeoPixel(3)
    pixels = Pixels([rig.chip, strip], [(78, 79, 80), (0, 1, 2), (72, 73, 74)])
    pixels[:] = [(1, 2, 3), (4, 5, 6), (7, 8, 9)]
    pixels.show()
    assert (rig.pwm()[:3], list(strip.wire)) == ([4, 5, 6], [8, 7, 9, 0, 0, 0, 2, 1, 3])


def test_one_current_limit_covers_chip_and_strip():
    rig, strip = Rig("3746B"), NeoPixel(10)
    pixels = Pixels([rig.chip, strip], in_order(24), current_limit=300, auto_write=True)
    pixels.fill(WHITE)
    assert rig.pwm() == [strip.wire[0]] * 72
    assert 280 < sum(rig.currents()) + sum(strip.wire) * 20 / 255 <= 300


def test_a_strip_stays_lit_when_its_neighbour_fails():
    rig, strip = Rig("3723"), NeoPixel(1)
    pixels = Pixels([rig.chip, strip], in_order(1), ignore_errors=True, auto_write=True)
    rig.bus.fail(count=10**9)
    pixels.fill(RED)
    assert (pixels.errors, list(strip.wire)) == (1, [0, 255, 0])


def test_what_is_no_strip_is_refused():
    with pytest.raises(TypeError, match=r"Pixels or a NeoPixel strip, not \[0\]"):
        Lighting([0])
    short = NeoPixel(2)
    short.buf.append(0)
    for strip in (NeoPixel(0), NeoPixel(2, 2), reordered((0, 0, 1), 3), short):
        with pytest.raises(ValueError, match="3 or 4 bytes"):
            Pixels(strip)
    with pytest.raises(ValueError, match="twice"):
        Pixels([short, short])
    with pytest.raises(ValueError, match="65535 channels, not 65700"):
        Pixels(NeoPixel(21900))


def test_a_frame_leaves_no_garbage_under_viper():
    assert on_micropython("pixels.strips", "[garbage(3), garbage(4)]") == [[0, 20], [0, 20]]
