"""Serving the chips one by one, so that one which fails costs the others and the program little."""

from micropython import const

from is31 import _load
from is31._clock import ticks_ms

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.pixels import Pixels

_LONGEST = const(3000)  # ms between two tries of a chip that keeps failing


class Sender:
    """A chip that fails is tried again at once, then after 100 ms, and so on up to `_LONGEST`."""

    draft: "bytes | None" = None
    """The pixels as a `Lighting` left them, while it has paused in the middle of a frame."""
    failure: "OSError | None" = None
    """The first error since this was last cleared."""

    def __init__(self, pixels: "Pixels") -> None:
        self._pixels, self._chips = pixels, pixels._chips
        self._rests = [0] * len(self._chips)  # the ms until each chip's next try
        self._waits = self._rests[:]  # and after that one, if it fails too
        self._last = ticks_ms()

    def show(self) -> None:
        """As `Pixels.show()`."""
        _load("is31.pixels._calls").show(self, ticks_ms())

    def recover(self) -> bool:
        """Finish a `show()` in which a chip failed, and return whether to raise its error."""
        return _load("is31.pixels._calls").recover(self)

    def refresh(self) -> None:
        """As `Pixels.refresh()`."""
        _load("is31.pixels._calls").refresh(self, ticks_ms())

    def deinit(self) -> None:
        """As `Pixels.deinit()`."""
        _load("is31.pixels._calls").deinit(self)

    def rest(self, elapsed: int) -> None:
        """Let `elapsed` ms pass."""
        for n in range(len(self._rests)):
            if self._rests[n] > 0:
                self._rests[n] -= elapsed

    def owes(self, n: int) -> bool:
        """Whether a chip has something to be sent, and is due for a try."""
        chip = self._chips[n]
        return self._rests[n] <= 0 if chip._stale else chip._frame != chip._sent

    def flush(self, first: int = 0) -> None:
        """Serve all the chips that are due."""
        for n in range(first, len(self._chips)):
            if self.owes(n):
                self.serve(n)

    def serve(self, n: int, room: int = 0) -> bool:
        """Send a chip all that it lacks, or about `room` bytes of it. Return whether that went."""
        try:
            self._chips[n]._flush(room)
        except OSError as error:
            self.failure = self.failure or error
            self._rests[n] = wait = self._waits[n]
            self._waits[n] = min(2 * wait or 100, _LONGEST)
            return False
        if not self._chips[n]._stale:
            self._rests[n] = self._waits[n] = 0
        return True
