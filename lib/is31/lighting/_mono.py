"""The canvas of a zone that has single-colour LEDs, on which every hue looks the same.

Three rules turn a contrast of colour into one of brightness, for any effect, on those LEDs alone:
a picture that is only hues becomes a wave; a bright `under` is dimmed; an overlay dims what is
below it.
"""

from array import array

from micropython import const

import is31
from is31.lighting._canvas import Canvas, _paint

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from is31.lighting._zone import Zone

_TROUGH = const(32)  # about the least that an 8-bit chip lights well at a gamma of 2.2
_HALF = const(128)
# The level for each distance from the hue setting, at which it is full.
_WAVE = bytearray(_TROUGH + abs(at - 128) * (255 - _TROUGH) // 128 for at in range(256))


def canvas(zone: "Zone") -> Canvas:
    """A blank canvas of the kind that the zone's LEDs need."""
    pixels = zone._main._pixels
    spare = len(pixels._colors) - 1  # a word that no LED shows
    single = [
        led if pixels._wiring[6 * led + 2 : 6 * led + 6] == b"\xff\xff\xff\xff" else spare
        for led in zone._leds
    ]
    return MonoCanvas(zone, single, spare) if single.count(spare) < len(single) else Canvas()


def _peak(color: int) -> int:
    return max(color >> 16, color >> 8 & 255, color & 255)


class MonoCanvas(Canvas):
    """It paints any RGB LEDs as ever, and then the others again where a rule applies."""

    _stops: "array[int] | None" = None  # the palette that `_alike` was worked out for
    _alike = True  # whether it has several colours, all as bright as each other

    def __init__(self, zone: "Zone", single: "list[int]", spare: int) -> None:
        self._mixed, self._levels = spare in single, bytearray(len(single))
        # What the kernel paints through: it sends the RGB LEDs' colours to the spare word.
        self._brush = brush = Canvas()
        brush._zone, brush._colors, brush._count = zone, zone._main._pixels._colors, len(single)
        brush._leds = array("H", single) if self._mixed else zone._leds
        brush._flat, brush._overlay = bytearray(len(single)), False
        self._black = brush._table = array("I", (0,))
        brush._hue = 0
        is31.lighting._fields.lend(Canvas, "shape")  # now, and not in a frame

    def paint(
        self,
        hue: "bytearray | None" = None,
        shift: int = 0,
        level: "bytearray | int" = 255,
        under: "int | None" = 0,
    ) -> None:
        """As `Canvas.paint`."""
        if self._overlay:
            under = None
        wave = self._only_hues(level, under) and (hue is not None or shift & 255)
        bright = under and _peak(under & 0xFFFFFF) > (self.white & 255) >> 2
        if self._mixed or not (wave or bright):
            Canvas.paint(self, hue, shift, level, under)
        if wave:
            self._wave(self._flat if hue is None else hue, shift, level)  # type: ignore[arg-type]
        elif bright:
            self._dab(hue, shift, level, self.white >> 2 & 0x3F3F3F)

    def _only_hues(self, level: "bytearray | int", under: "int | None") -> bool:
        if type(level) is not int or level & 255 < 255 and under != 0:
            return False
        stops = self._zone._stops or self._zone._main._stops
        if stops is not self._stops:
            self._stops = stops
            self._alike = not stops or len(set(map(_peak, stops))) == 1 < len(set(stops))
        return self._alike

    def _wave(self, hue: bytearray, shift: int, level: int) -> None:
        levels = self._levels
        self.shape(levels, hue, _WAVE, shift)
        if level & 255 < 255:
            self.mix(levels, levels, level & 255, levels, 0, 0)
        self._dab(None, 0, levels, 0)

    def _dab(
        self, hue: "bytearray | None", shift: int, level: "bytearray | int", under: int
    ) -> None:
        brush = self._brush
        brush._table, brush._hue = self._table, self._hue
        brush.paint(hue, shift, level, under)
        self._colors[-1] = 0

    def _advance(self, elapsed: int) -> "Iterator[object]":
        if self._overlay:
            brush = self._brush
            brush._table = self._black  # with no hues and no shift, only its first word is read
            _paint(0, brush._flat, -1, _HALF, brush)
        return Canvas._advance(self, elapsed)
