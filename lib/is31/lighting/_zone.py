"""Some LEDs, the effect that they run, and its settings."""

from array import array

from is31._setting import integer
from is31.lighting import _effects
from is31.lighting._canvas import Canvas, _kernels
from is31.pixels import _color, _parts

if False:
    from typing import Any

_WHEEL = array("I", (0xFF0000, 0xFFFF00, 0xFF00, 0xFFFF, 0xFF, 0xFF00FF, 0xFF0000, 0xFFFF00))
_gradient = _kernels.gradient
_NAMES = ("hue", "saturation", "value", "speed")


class _Byte:
    def __init__(self, index: int) -> None:
        self._index = index

    def __get__(self, zone: "Any", owner: object = None) -> "Any":
        return self if zone is None else zone._values[self._index]

    def __set__(self, zone: "Any", value: "int | None") -> None:
        index = self._index
        if value is not None or zone._main is zone or index == 2:
            value = integer(_NAMES[index], value, 0, 255)
        zone._values[index] = value
        zone._main._tune()


class Zone:
    """Made by `Lighting.zone()`. A setting of None follows the `Lighting`'s own."""

    hue = _Byte(0)
    """Where in the palette the effect starts, 0 to 255."""
    saturation = _Byte(1)
    """From white, 0, to the palette's full colour, 255."""
    value = _Byte(2)
    """How bright, 0 to 255. The `Lighting`'s own dims its zones and indicators too."""
    speed = _Byte(3)
    """0 to 255; at 128 most effects repeat every four seconds or so."""

    _turn = 0  # added to the hue

    def __init__(self, main: "Any", leds: "Any", overlay: bool, values: list) -> None:
        self._main = main
        self._leds = leds
        self._overlay = overlay
        self._values = values
        self._stops: Any = None
        self._table: Any = None
        self._built: list = [None, None]
        self._effect: Any = None

    @property
    def effect(self) -> "Any":
        """A name from `Lighting.effects`, or a generator function that takes a canvas."""
        return self._effect

    @effect.setter
    def effect(self, effect: "Any") -> None:
        self._adopt(self._prepare(effect))

    @property
    def palette(self) -> "tuple | None":
        """Up to 64 colours, which the hue runs through in a ring. None is the rainbow."""
        if self._stops:
            return tuple(map(_parts, self._stops[:-2]))
        return None

    @palette.setter
    def palette(self, colors: "Any") -> None:
        if colors is not None:
            colors = [_color(color) for color in colors]
            integer("the number of colours in a palette", len(colors), 1, 64)
            colors = array("I", colors + (colors * 2)[:2])
        self._stops = colors
        self._main._tune()

    def _prepare(self, effect: "Any") -> tuple:
        # Runs the effect up to its first frame, so that a fault in it changes nothing.
        function = effect if callable(effect) else _effects.load(effect)
        canvas = Canvas(self._main, self._leds, self._overlay)
        self._tune_canvas(canvas)
        frames = function(canvas)
        if hasattr(frames, "send"):
            for _ in frames:
                return effect, canvas, frames
        raise TypeError("an effect must yield after each frame, and %r does not" % effect)

    def _adopt(self, prepared: tuple) -> None:
        self._effect, self._canvas, self._frames = prepared

    def _setting(self, index: int) -> int:
        value = self._values[index]
        return self._main._values[index] if value is None else value

    def _tune_canvas(self, canvas: Canvas) -> None:
        main = self._main
        canvas.speed = self._setting(3)
        canvas._rate = 16 + (canvas.speed * (canvas.speed + 96) >> 8)
        canvas._hue = self._setting(0) + self._turn
        # The main value acts later, at the chips' depth.
        value = 255 if main is self else self._values[2]
        canvas.white = value * 0x010101
        if main is not self and self._values[1] is None and value == 255 and not self._stops:
            canvas._table = main._table
        else:
            self._build(self._stops or main._stops or _WHEEL, self._setting(1), value)
            canvas._table = self._table

    def _build(self, stops: "Any", saturation: int, value: int) -> None:
        if self._built[0] is not stops or self._built[1] != saturation << 8 | value:
            self._table = self._table or array("I", bytes(1024))
            _gradient(self._table, stops, len(stops) - 2, saturation, value)
            self._built[0] = stops
            self._built[1] = saturation << 8 | value
