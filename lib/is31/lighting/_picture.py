"""A picture from the computer, in the effects' place. It is the lowest of a `Lighting`'s marks."""

from micropython import const

import is31
from is31 import _kernels
from is31._checks import number
from is31._clock import ticks_ms

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array

    from is31._contracts import Buffer
    from is31.lighting import Lighting
    from is31.lighting._move_portable import move
    from is31.pixels._blit_portable import blit as _blit
else:
    move = _kernels("is31.lighting._move").move
    _blit = _kernels("is31.pixels._blit").blit

_TICKS = const(0x1FFFFFFF)
_LONGEST_WAVE = const(60_000)  # ms


class Picture:
    """`show()` and `release()` may interrupt a tick, so only `_draw()` touches the `Lighting`."""

    _always = False

    def __init__(self, lighting: "Lighting", timeout: "float | None") -> None:
        if not hasattr(lighting, "_marks"):
            raise TypeError("expected a Lighting, not %r" % (lighting,))
        self._patience = _TICKS + 1
        if timeout is not None:
            self._patience = round(1000 * number("timeout", timeout, 0.001, 86400))
        self._lighting, self.count = lighting, len(lighting._leds)
        self._rgb = bytearray(3 * self.count)
        self.on = False
        self._size = self._since = 0  # the host's bytes, or none once it lets go; when they came

    def attach(self) -> None:
        """Take its place, once nothing more can go wrong."""
        self._lighting._marks.insert(0, self)  # type: ignore[arg-type]

    def active(self) -> bool:
        """Whether the host has neither let go nor fallen silent."""
        return self._size > 0 and ticks_ms() - self._since & _TICKS < self._patience

    def show(self, source: "Buffer", start: int, size: int) -> None:
        """Take a whole frame of RGB bytes, which `size` must keep within the LEDs."""
        move(self._rgb, 0, source, start, size)
        self._size, self._since, self.on = size, ticks_ms(), True

    def release(self) -> None:
        """Give the LEDs back to the effects."""
        self._size = 0

    def _draw(self, colors: "array[int]") -> None:
        self.on = False  # first, so that a frame which comes meanwhile is not lost
        pacer = self._lighting._pacer
        if self.active():
            self.on = True
            if self._size < len(self._rgb):
                is31.pixels._kernel.fill(colors, 0, self.count)
            _blit(colors, self._rgb, self._size // 3, 3)
            if pacer:
                pacer.zones = ()  # the plain loop has time to draw them unseen
        elif pacer and not pacer.zones:
            pacer.zones = self._lighting._zones
            for zone in pacer.zones:
                if zone._canvas._keys:
                    zone._canvas.time -= _LONGEST_WAVE  # so the keys typed meanwhile have faded
