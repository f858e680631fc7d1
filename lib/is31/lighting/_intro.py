"""An effect that plays once, over all the others."""

from micropython import const

from is31.lighting._power import _milliseconds
from is31.lighting._zone import Zone

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._types import Effect
    from is31.lighting import Lighting


class Intro(Zone):
    """A zone that takes itself away. It is no part of the saved settings."""

    def __init__(self, main: "Lighting", effect: "Effect", seconds: float) -> None:
        self._left = _milliseconds("seconds", seconds)
        super().__init__(main, main._leds, False, [None, None, 255, None], 0, 0, 3)
        self._start(effect)

    def advance(self, elapsed: int) -> None:
        """Let `elapsed` ms pass."""
        self._left -= elapsed
        if self._left <= 0:
            self._main._frame.timers.remove(self)
            self._main.remove(self)
