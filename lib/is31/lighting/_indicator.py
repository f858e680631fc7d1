"""LEDs that show a state, over every effect."""

from is31._setting import integer
from is31.lighting._canvas import _kernels, dim
from is31.pixels import _color, _parts

if False:
    from typing import Any


class Indicator:
    """Made by `Lighting.indicator()`: some LEDs in one colour, while `on` is true."""

    def __init__(self, leds: "Any", color: "Any", on: bool) -> None:
        self._leds = leds
        self._count = len(leds)
        self.color = color
        self.on = on
        """Whether it shows."""

    @property
    def color(self) -> tuple:
        """Its colour."""
        return _parts(self._color)

    @color.setter
    def color(self, color: "Any") -> None:
        self._color = _color(color)

    def _draw(self, colors: "Any") -> None:
        _kernels.spot(colors, self._leds, 0, self._count, self._color)


class Gauge(Indicator):
    """Made by `Lighting.gauge()`: a bar that fills with `level`, and is dark beyond it."""

    def __init__(self, leds: "Any", color: "Any", maximum: int) -> None:
        super().__init__(leds, color, True)
        self._maximum = integer("maximum", maximum, 1, 65535)
        self.level = 0

    @property
    def level(self) -> int:
        """From 0 to the gauge's `maximum`. The last lit LED shows the fraction."""
        return self._level

    @level.setter
    def level(self, level: int) -> None:
        self._level = integer("level", level, 0, self._maximum)

    def _draw(self, colors: "Any") -> None:
        filled = self._level * self._count
        full, color = filled // self._maximum, self._color
        _kernels.spot(colors, self._leds, 0, full, color)
        _kernels.spot(colors, self._leds, full, self._count, 0)
        if full < self._count:
            colors[self._leds[full]] = dim(color, (filled % self._maximum << 8) // self._maximum)
