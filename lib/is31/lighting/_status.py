"""Indicators and gauges that show while the lighting is off, or at value 0."""

from micropython import const

import is31
from is31.lighting._power import Power

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array

    from is31._contracts import Leds, Pattern
    from is31.lighting import Lighting
    from is31.lighting._indicator import Indicator

_OFF = const(1)  # among a Power's reasons
_VALUE = const(2)  # among a zone's values


def keep(lighting: "Lighting", mark: "Indicator") -> None:
    """Make an indicator or gauge show always."""
    mark._always = True
    pacer = lighting._paced()
    old = pacer.power()
    if not isinstance(old, Status):
        pacer._power = new = Status(lighting, pacer)
        for name in old.__dict__:
            setattr(new, name, getattr(old, name))


class Status(Power):
    """While the effects are dark, it is the one layer that the pacer draws."""

    on = True
    _picture: "array[int] | None" = None  # the effects' last frame, while they are dark

    def switch(self, on: bool) -> None:
        """Set the user's switch."""
        self._pacer.enabled = bool(on)
        off = self._settle()
        self._lighting._begin()
        self._pacer.hurry()
        self._rest(_OFF, off, not self._pacer.max_ms)

    def breathe(self, leds: "Leds | None", pattern: "Pattern") -> None:
        """Hand over to the chips, unless the effects are dark."""
        self._settle()
        if self._picture:
            self._reasons |= _OFF
            self._paused = True
        Power.breathe(self, leds, pattern)

    def advance(self, elapsed: int) -> int:
        """As `Power.advance()`. The chips run only if there is something to show."""
        if self._settle() != (self._reasons & _OFF > 0):
            self._reasons ^= _OFF
            self._paused = True
        return Power.advance(self, elapsed)

    def _settle(self) -> bool:
        # Chooses the layers to draw, and returns whether nothing is lit.
        lighting, pacer = self._lighting, self._pacer
        if pacer.enabled and lighting._values[_VALUE]:
            if self._picture:
                lighting._pixels._colors[:], self._picture = self._picture, None
                pacer.zones, pacer.marks = lighting._zones, lighting._marks
            return False
        if not self._picture:
            self._picture, pacer.zones, pacer.marks = lighting._pixels._colors[:], (), (self,)
            self._draw(lighting._pixels._colors)
        if not lighting._pixels._value:
            lighting._pixels._dim(255)
        return not self._lit()

    def _lit(self) -> bool:
        for mark in self._lighting._marks:
            if mark._always and mark.on and mark._color and mark._level and mark._leds:
                return True
        return False

    def _follow(self) -> None:
        if self._picture and not self._reasons:
            self._draw(self._lighting._pixels._colors)  # waking may send before the next frame
        Power._follow(self)

    def _draw(self, colors: "array[int]") -> None:
        is31.pixels._kernel.fill(colors, 0, len(self._lighting._leds))
        for mark in self._lighting._marks:
            if mark._always and mark.on:
                mark._draw(colors)
