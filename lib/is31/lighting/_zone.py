"""Some LEDs, the effect that they run, and its settings."""

from micropython import const

import is31
from is31 import _integer

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array
    from collections.abc import Iterable

    from is31._contracts import Color, Effect, Property
    from is31.lighting import Lighting
    from is31.lighting._canvas import Canvas

_HUE = const(0)
_SATURATION = const(1)
_VALUE = const(2)
_SPEED = const(3)


class _Byte:
    def __init__(self, index: int) -> None:
        self._index = index

    def __get__(self, zone: "Zone", owner: object = None) -> object:
        return self if zone is None else zone._values[self._index]

    def __set__(self, zone: "Zone", value: int) -> None:
        index = self._index
        if value is not None or zone._main is zone or index == _VALUE:
            value = _integer(("hue", "saturation", "value", "speed")[index], value, 0, 255)
        zone._values[index] = value
        zone._main._tune()


class Zone:
    """Made by `Lighting.zone()`. A setting of None follows the `Lighting`'s own."""

    if TYPE_CHECKING:
        hue: Property[int]
        """Where in the palette the effect starts, 0 to 255."""
        saturation: Property[int]
        """From white, 0, to the palette's full colour, 255."""
        value: Property[int]
        """How bright, 0 to 255. The `Lighting`'s own dims its zones and indicators too."""
        speed: Property[int]
        """0 to 255; at 128 most effects repeat every four seconds or so."""
    else:
        hue, saturation, value, speed = map(_Byte, range(4))

    _main: "Lighting"
    _leds: "array[int]"
    _overlay: bool
    _values: "list[int]"
    _effect: "Effect"
    _canvas: "Canvas"
    _stops: "array[int] | None" = None  # the palette, and its first two colours again
    _table: "array[int] | None" = None  # 256 colours
    _source: "array[int] | None" = None  # the stops that the table was made from
    _shade = -1  # and its saturation and value
    _flags = 0  # that chose its LEDs
    _turn = 0  # added to the hue

    @property
    def effect(self) -> "Effect":
        """A name from `Lighting.effects`, or a generator function that takes a canvas."""
        return self._effect

    @effect.setter
    def effect(self, effect: "Effect") -> None:
        self._main._change(self, effect)

    @property
    def palette(self) -> "tuple[Color, ...] | None":
        """Up to 64 colours, which the hue runs through in a ring. None is the rainbow."""
        return is31.lighting._layers.palette(self) if self._stops else None

    @palette.setter
    def palette(self, colors: "Iterable[Color] | None") -> None:
        is31.lighting._layers.set_palette(self, colors)

    def _own(self, index: int) -> int:
        value = self._values[index]
        return self._main._values[index] if value is None else value

    def _tune_canvas(self, canvas: "Canvas") -> None:
        main = self._main
        canvas.speed = self._own(_SPEED)
        canvas._rate = 16 + (canvas.speed * (canvas.speed + 96) >> 8)
        canvas._hue = self._own(_HUE) + self._turn
        # The main value acts later, at the chips' depth.
        value = 255 if main is self else self._values[_VALUE]
        canvas.white = value * 0x010101
        if main is self or value < 255 or self._stops or self._values[_SATURATION] is not None:
            value |= self._own(_SATURATION) << 8
            if self._shade != value or self._source is not (self._stops or main._stops):
                is31.lighting._setup.build(self, value)
            main = self  # type: ignore[assignment]
        canvas._table = main._table  # type: ignore[assignment]
