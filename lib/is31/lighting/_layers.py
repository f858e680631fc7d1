"""Zones, their palettes, and gauges."""

from array import array

from micropython import const

import is31
from is31 import _integer
from is31.lighting._indicator import Indicator
from is31.lighting._zone import Zone
from is31.pixels._values import parts, word

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from is31._contracts import Color, Effect, Leds, ZoneSetting
    from is31.lighting import Lighting


def add_zone(
    lighting: "Lighting",
    leds: "Leds",
    effect: "Effect",
    overlay: bool,
    settings: "dict[str, ZoneSetting]",
) -> Zone:
    """A new zone, above the others but below the reaction."""
    chosen = is31.lighting._setup.choose(lighting, leds)
    if not chosen:
        raise ValueError("a zone needs some LEDs of this half, and %r names none" % (leds,))
    zone = is31.lighting._setup.place(Zone(), lighting, chosen, overlay, [None, None, 255, None])
    zone._flags = leds if isinstance(leds, int) else 0
    for name in settings:
        if name not in ("hue", "saturation", "value", "speed", "palette"):
            raise TypeError("a zone has no setting %r" % name)
        setattr(zone, name, settings[name])
    try:
        is31.lighting._setup.start(zone, effect)
    finally:
        lighting._begin()
    lighting._zones.insert(len(lighting._zones) - (1 if lighting._reaction else 0), zone)
    return zone


def remove(lighting: "Lighting", layer: "Zone | Indicator") -> None:
    """Take a zone, indicator or gauge away."""
    layers: list = lighting._marks if layer in lighting._marks else lighting._zones
    if layer is lighting or layer not in layers:
        raise ValueError("%r is no zone, indicator or gauge of this Lighting" % (layer,))
    layers.remove(layer)
    lighting._begin()


def palette(zone: Zone) -> "tuple[Color, ...]":
    """A zone's own palette."""
    return tuple(map(parts, (zone._stops or ())[:-2]))


def set_palette(zone: Zone, colors: "Iterable[Color] | None") -> None:
    """Replace it."""
    if colors is None:
        zone._stops = None
    else:
        words = [word(color) for color in colors]
        _integer("the number of colours in a palette", len(words), 1, 64)
        zone._stops = array("I", words + (words * 2)[:2])
    zone._main._tune()


class Gauge(Indicator):
    """Made by `Lighting.gauge()`: a bar that fills with `level`, and is dark beyond it."""

    def __init__(
        self, lighting: "Lighting", leds: "Leds", color: "Color", maximum: int, always: bool
    ) -> None:
        self._maximum = _integer("maximum", maximum, 1, 65535)
        self._level, self._dim = 0, is31.lighting._fields.dim
        super().__init__(lighting, leds, color, True, always)

    @property
    def level(self) -> int:
        """From 0 to the gauge's `maximum`. The last lit LED shows the fraction."""
        return self._level

    @level.setter
    def level(self, level: int) -> None:
        self._level = _integer("level", level, 0, self._maximum)

    def _draw(self, colors: "array[int]") -> None:
        left = self._level * len(self._leds)
        for led in self._leds:
            if 0 < left < self._maximum:
                colors[led] = self._dim(self._color, (left << 8) // self._maximum)
            else:
                colors[led] = self._color if left > 0 else 0
            left -= self._maximum
