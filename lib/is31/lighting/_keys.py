"""Key presses, as an effect sees them. `_follow` sets them up, and describes the plan."""

from micropython import const

import is31
from is31 import _kernels

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array
    from collections.abc import Callable

    from is31._contracts import Measure, Rings, Steps
    from is31.lighting import _waves_portable as _kernel
    from is31.lighting._canvas import Canvas
else:
    _kernel = _kernels("is31.lighting._waves")

_COUNT = const(0)
_LED = const(1)
_LAST_LED = const(2)
_NUMBER = const(3)
_TINT = const(4)
_NOTED = const(5)
_DONE = const(6)
_BY_PRESS = const(7)
_MOST = const(8)
_QUEUE = const(16)
_AGES = const(32)

_spread = _kernel.spread
# A builtin's name takes five times as long to look up as a module's own.
_type, _len, _bytearray = type, len, bytearray


class Keys:
    """Made by `Canvas.keys()`: each press sends out a wave."""

    level: bytearray
    """A field: the strongest wave at each LED."""
    hue: bytearray
    """A field: that wave's hue."""
    held: bytearray
    """A field: 255 under each key that is down."""

    _canvas: "Canvas"
    _plan: "array[int]"
    _matrix: bytearray  # FF, row, col for each LED
    _wanted: bytearray  # the same, for the key that is looked for
    _places: bytes  # each LED's x and y, in sixteenths of a key
    _presses: "tuple[bytearray, ...]"  # each press's distance from each LED
    _spare: "bytearray | None"  # a copy of the latest, for the effect
    _on_press: "Callable[[bytearray], object]"
    _measure: "Measure"
    _rings: "Rings"  # the portable kernel's order of the LEDs around each press
    _ahead = 0  # 1 if update() has been called in this frame; 2 if its work is done beforehand

    def update(self) -> None:
        """Bring `level` and `hue` up to date. Call it once a frame."""
        if self._ahead < 2:
            for _ in Keys._spread(self):  # quicker to find than `self._spread`
                pass
        self._ahead = 1

    def _spread(self) -> "Steps":
        level, hue = self.level, self.hue
        if not (
            _type(level) is _type(hue) is _bytearray
            and _len(level) == _len(hue) == self._plan[_COUNT]
        ):
            self._fit(level)
            self._fit(hue)
        return _spread(self._canvas.step, level, hue, self)

    def _fit(self, field: bytearray) -> bytearray:
        # The kernels check no bounds, and an effect may resize a field.
        if _type(field) is not _bytearray or _len(field) != self._plan[_COUNT]:
            is31.lighting._fields.misfit(field, self._plan[_COUNT])
        return field

    def _note(self, row: int, col: int, pressed: bool) -> bool:
        # A key is found by a search in C, with no table of the matrix. It may have several LEDs.
        if (row | col) >> 8 or row == 255 or col == 255:
            return False
        self._wanted[1] = row
        self._wanted[2] = col
        col = row = self._matrix.find(self._wanted)
        while col >= 0:
            self._hold(col // 3, pressed)
            col = self._matrix.find(self._wanted, col + 3)
        if row < 0 or not pressed:
            return False
        plan = self._plan
        if plan[_NOTED] - plan[_DONE] & 16:
            is31.lighting._follow.make_room(self)
        plan[_QUEUE + (plan[_NOTED] & 15)] = row // 3
        plan[_NOTED] = plan[_NOTED] + 1 & 31
        return True

    def _hold(self, led: int, pressed: bool) -> None:
        leds = self._canvas._leds
        if leds is self._canvas._zone._main._leds:
            self.held[led] = 255 if pressed else 0
        else:
            for at in range(len(leds)):
                if leds[at] == led:
                    self.held[at] = 255 if pressed else 0

    def _catch_up(self) -> None:
        while self._waiting():
            for _ in self._next():
                pass
            self._launch()

    def _waiting(self) -> bool:
        # Whether a press has no wave yet.
        return self._plan[_DONE] != self._plan[_NOTED]

    def _next(self) -> "Steps":
        # Measures the distances from the oldest such press.
        plan = self._plan
        plan[_LED] = plan[_QUEUE + (plan[_DONE] & 15)]
        out = self._presses[plan[_NUMBER]]
        return self._measure(self, out, out if self._spare is None else self._fit(self._spare))

    def _launch(self) -> None:
        plan = self._plan
        plan[_DONE] = plan[_DONE] + 1 & 31
        plan[_LAST_LED] = plan[_LED]
        number = plan[_NUMBER]
        plan[_AGES + 2 * number] = 0
        plan[_AGES + 2 * number + 1] = plan[_TINT]
        plan[_TINT] = plan[_TINT] + plan[_BY_PRESS] & 255
        plan[_NUMBER] = (number + 1) % plan[_MOST]
        if _kernel.sort:  # type: ignore[truthy-function]
            _kernel.sort(self, number)
        if self._spare is not None:
            self._on_press(self._spare)
