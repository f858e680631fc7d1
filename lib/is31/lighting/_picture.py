"""A picture from the computer, in the effects' place."""

from micropython import const

from is31 import _ALL, _twin
from is31.lighting._power import _milliseconds
from is31.pixels._clock import ticks_ms
from is31.pixels._image import blit

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._types import Buffer
    from is31.lighting import Lighting

_TICKS = const(0x1FFFFFFF)


def move(target: bytearray, to: int, source: "Buffer", start: int, size: int) -> None:
    """Copy `size` bytes. Within one buffer they may move only towards its start."""
    target[to : to + size] = source[start : start + size]


if fast := _twin("is31.lighting._move_viper"):
    move = fast.move


class Picture:
    """`show()` and `release()` may interrupt a tick, so they touch nothing of the `Lighting`."""

    def __init__(self, lighting: "Lighting", timeout: "float | None") -> None:
        if not hasattr(lighting, "_marks"):
            raise TypeError("expected a Lighting, not %r" % (lighting,))
        self._patience = _TICKS + 1 if timeout is None else _milliseconds("timeout", timeout)
        self._lighting, self.count = lighting, len(lighting.pixels)
        self._rgb = bytearray(3 * self.count)
        self._size = self._since = 0  # the host's bytes, or none once it lets go; when they came
        # Frames are numbered, so that one which has timed out stays so when the clock wraps.
        self._shown = self._expired = 0
        # The last picture that counted as activity.
        self._noted, self._noted_size = bytearray(3 * self.count), 0

    def attach(self) -> None:
        """Take its place, once nothing more can go wrong."""
        self._lighting._frame.pictures.append(self)

    def active(self) -> bool:
        """Whether the host has neither let go nor fallen silent.

        Each frame asks, even while the lighting rests, so this also reports a change as activity.
        """
        shown, since, size = self._shown, self._since, self._size
        if size and (size != self._noted_size or self._rgb != self._noted):
            self._noted[_ALL], self._noted_size = self._rgb, size
            self._lighting.activity()
        if ticks_ms() - since & _TICKS >= self._patience:
            self._expired = shown
        return size > 0 and self._expired != shown

    def show(self, source: "Buffer", start: int, size: int) -> None:
        """Take a whole frame of RGB bytes, which `size` must keep within the LEDs."""
        move(self._rgb, 0, source, start, size)
        self._size, self._since, self._shown = size, ticks_ms(), self._shown + 1 & _TICKS

    def release(self) -> None:
        """Give the LEDs back to the effects."""
        self._size = 0

    def draw(self) -> None:
        """Put the picture into the pixels."""
        output = self._lighting._output
        if self._size < len(self._rgb):
            output.fill(0)
        blit(output.colors, self._rgb, self._size // 3, 3)
