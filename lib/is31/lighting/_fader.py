"""Gentle changes: fading between pictures and on switching, and dimming when no key comes."""

from micropython import const

from is31 import _ALL, _number
from is31.lighting._canvas import dim
from is31.lighting._power import OFF, OTHER_HALF, TIMED_OUT, _milliseconds

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.lighting._frame import Frame
    from is31.lighting._power import Power
    from is31.pixels._output import Output

_FULL = const(0x10000)  # of a level, and of the way through a fade
_DIMMED = const(0x8000)
_GENTLE = OFF | TIMED_OUT | OTHER_HALF  # the reasons to rest that wait for the fade


class Fader:
    """Works on what the zones have drawn, under the indicators."""

    def __init__(self, output: "Output", frame: "Frame", power: "Power") -> None:
        self._output, self._frame, self._power, colors = output, frame, power, output.colors
        self.fade: float = 0
        self.dim_after: float | None = None
        self._span = self._patience = 0  # the same two in ms
        self._level = _FULL if power.lit and frame.wait >= 0 else 0  # so the start fades in
        self._told = False  # whether the other half of a split keyboard has dimmed
        self._last, self._from = colors[:], colors[:]  # the last picture, and the one that fades
        self._way = _FULL
        self._changes = frame.changes

    def set_fade(self, seconds: float) -> None:
        """Set how long a fade takes."""
        self._span, self.fade = round(1000 * _number("fade", seconds, 0, 60)), seconds

    def set_dim_after(self, seconds: "float | None") -> None:
        """Set the time without a key before dimming."""
        wait = 0 if seconds is None else _milliseconds("dim_after", seconds)
        self._patience, self.dim_after = wait, seconds

    def follow(self, dimmed: bool) -> None:
        """Dim because the other half has, or stop that."""
        self._told = dimmed

    def dims(self) -> bool:
        """Whether it is time to be dim."""
        return self._told or 0 < self._patience <= self._power.idle

    def delay(self, reasons: int) -> int:
        """The reasons to rest that count now. Switching off and a time-out wait for the fade."""
        fading = self._span and self._level and self._power.lit
        return 0 if fading and not reasons & ~_GENTLE else reasons

    def advance(self, elapsed: int) -> None:
        """Let `elapsed` ms pass."""
        power = self._power
        step = _FULL * elapsed // self._span + 1 if elapsed < min(self._span, 16000) else _FULL
        goal = 0 if power.reasons & _GENTLE else _DIMMED if self.dims() else _FULL
        if not power.lit and self._span and not power.reasons:
            step = 0  # the time that it has rested is no part of the fade
        self._level = (
            max(goal, self._level - step) if self._level > goal else min(goal, self._level + step)
        )
        self._way = min(_FULL, self._way + step)
        if self._span and not self._level:
            self._output.fill(0)  # switching on sends the last picture before it draws another

    def draw(self) -> None:
        """Blend the colours with the old picture, and dim them."""
        colors = self._output.colors
        if self._changes != self._frame.changes:
            self._changes, self._way = self._frame.changes, 0 if self._span else _FULL
            self._from[_ALL] = self._last
        if self._way < _FULL:
            new = self._way >> 8
            for led in range(len(colors)):
                if colors[led] != self._from[led]:
                    colors[led] = dim(colors[led], new) + dim(self._from[led], 256 - new)
        self._last[_ALL] = colors
        if self._level < _FULL:
            for led in range(len(colors)):
                colors[led] = dim(colors[led], self._level >> 8)
