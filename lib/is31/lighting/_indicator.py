"""LEDs that show a state, over every effect."""

from micropython import const

import is31

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array

    from is31._contracts import Color


class Indicator:
    """Made by `Lighting.indicator()`: some LEDs in one colour, while `on` is true."""

    def __init__(
        self, marks: "list[Indicator]", leds: "array[int]", color: "Color", on: bool
    ) -> None:
        self._leds = leds
        self.color = color
        self.on = on
        """Whether it shows."""
        marks.append(self)

    @property
    def color(self) -> "Color":
        """Its colour."""
        return is31.pixels._values.parts(self._color)

    @color.setter
    def color(self, color: "Color") -> None:
        self._color = is31.pixels._values.word(color)

    def _draw(self, colors: "array[int]") -> None:
        color = self._color
        for led in self._leds:
            colors[led] = color
