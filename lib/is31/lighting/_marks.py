"""Indicators: LEDs that show a state, over every effect."""

from micropython import const

from is31 import _number
from is31.lighting._power import _milliseconds
from is31.pixels import _parts, _word

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array

    from is31._types import Color, Switch, Timer
    from is31.lighting._blinker import Blinker


class Indicator:
    """Made by `Lighting.indicator()`: some LEDs in one colour, while `on` is true."""

    def __init__(
        self, leds: "array[int]", color: "Color", always: bool, timers: "list[Timer]"
    ) -> None:
        self._leds, self._color, self._always = leds, _word(color), always
        self._on: Switch = False
        self._blink: float | None = None
        self._timers = timers  # the frame's
        self._clock: Blinker | None = None  # only if it blinks, flashes or follows a function
        self._wanted = self._lit = False  # whether it is on; and not in the dark half of a blink

    @property
    def on(self) -> "Switch":
        """Whether it shows. It may be a function, which is then asked at every frame."""
        return self._on

    @on.setter
    def on(self, on: "Switch") -> None:
        if callable(on):
            self._timed()
        self._on = on
        if not callable(on):
            self._update(on)

    @property
    def blink(self) -> "float | None":
        """The seconds from one blink to the next, or None for a steady light."""
        return self._blink

    @blink.setter
    def blink(self, seconds: "float | None") -> None:
        if seconds is not None or self._clock:
            period = 0 if seconds is None else round(1000 * _number("blink", seconds, 0.01, 3600))
            self._timed().set_period(period)
        self._blink = seconds

    def flash(self, seconds: float = 1) -> None:
        """Show for a time, whatever `on` is."""
        self._timed().flash(_milliseconds("seconds", seconds))

    @property
    def color(self) -> "Color":
        """Its colour."""
        return _parts(self._color)

    @color.setter
    def color(self, color: "Color") -> None:
        self._color = _word(color)

    def _timed(self) -> "Blinker":
        if not self._clock:
            from is31.lighting._blinker import Blinker

            clock = Blinker(self)
            self._timers.append(clock)
            self._clock = clock
        return self._clock

    def _update(self, on: object) -> None:
        self._wanted = bool(on or self._clock and self._clock.flashing)
        self._lit = self._clock.shines(self._wanted) if self._clock else self._wanted

    def _retire(self) -> None:
        if self._clock:
            self._timers.remove(self._clock)

    def _move(self, leds: "array[int]") -> None:
        self._leds = leds

    def _shows(self) -> bool:
        return bool(self._wanted and self._color and self._leds)

    def _draw(self, colors: "array[int]") -> None:
        color = self._color
        for led in self._leds:
            colors[led] = color
