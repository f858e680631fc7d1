"""LEDs that show a state, over every effect."""

from micropython import const

import is31

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array

    from is31._contracts import Color, Leds
    from is31.lighting import Lighting


class Indicator:
    """Made by `Lighting.indicator()`: some LEDs in one colour, while `on` is true."""

    _always = False
    _level = 1  # as a gauge has

    def __init__(
        self, lighting: "Lighting", leds: "Leds", color: "Color", on: bool, always: bool
    ) -> None:
        self._leds = is31.lighting._setup.choose(lighting, leds)
        self.color = color
        self.on = on
        """Whether it shows."""
        if always:
            is31.lighting._status.keep(lighting, self)
        lighting._marks.append(self)

    @property
    def color(self) -> "Color":
        """Its colour."""
        return is31.pixels._values.parts(self._color)

    @color.setter
    def color(self, color: "Color") -> None:
        if not isinstance(color, int) or color >> 24:  # the usual form needs no code loaded
            color = is31.pixels._values.word(color)
        self._color = int(color)

    def _draw(self, colors: "array[int]") -> None:
        color = self._color
        for led in self._leds:
            colors[led] = color
