"""A NeoPixel strip of either family, made to answer as a chip does."""

from micropython import const

import is31
from is31 import _kernels

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from is31._contracts import NeoPixels
    from is31.pixels import Pixels

_MILLIAMPS = const(20)  # of one colour of a WS2812, at 255


class _Slices:
    def __getitem__(self, index: slice) -> slice:
        return index


_ALL = _Slices()[:]  # writing [:] would allocate each time, and MicroPython has no slice()


class Strip:
    """Has the `Chip` of `_contracts.pyi`, with a red, a green and a blue channel for each LED.

    The frame of MicroPython's RGB `NeoPixel` is its own buffer, so `pack` fills that directly.
    A `PixelBuf` hides its buffer, and takes the frame in one assignment.
    """

    _chips = 1
    _shift = 22
    _piece = 0
    _master = _asleep = False
    _regs = b""
    _rgb: "Sequence[int]" = (0, 1, 2)  # where an LED's red, green and blue are in the frame

    def __init__(self, strip: "NeoPixels") -> None:
        count, self._width = len(strip), getattr(strip, "bpp", 3)
        self._strip, self._tables = strip, {}  # type: ignore[var-annotated]
        self._write = getattr(strip, "show", None) or strip.write  # type: ignore[attr-defined]
        self._stale = True
        self._sent = bytearray(3 * count)
        buffer, order = getattr(strip, "buf", None), getattr(strip, "ORDER", None)
        self._direct = bool(order) and getattr(strip, "brightness", None) is None
        if self._direct:
            order = bytes(order[: self._width])  # type: ignore[index]
        else:
            buffer, order = bytearray(self._width * count), b"\0\1\2\3"[: self._width]
        # The kernels check no bounds.
        if not (
            count
            and sorted(order) in ([0, 1, 2], [0, 1, 2, 3])
            and type(buffer) is bytearray
            and len(buffer) == len(order) * count
        ):
            raise ValueError("a strip needs LEDs of 3 or 4 bytes, each colour once: %r" % strip)
        self._buffer = self._frame = buffer
        if self._width == 3:
            self._rgb = order
        else:
            self._frame, self._widen = bytearray(3 * count), _kernels("is31.pixels._white").widen
            # A DotStar's fourth part is a brightness.
            self._shape = order + (b"\0" if "P" in getattr(strip, "byteorder", "") else b"\1")
        self._flat = not self._direct and self._takes_bytes()
        self._frame[_ALL] = self._sent

    def __len__(self) -> int:
        return len(self._frame)

    def deinit(self) -> None:
        """Go dark. The pin stays its owner's."""
        self._enable(False)
        self._flush()

    def _takes_bytes(self) -> bool:
        # The built-in PixelBuf takes a slice as a flat run of parts. The one in Python does not.
        strip = self._strip
        if getattr(strip, "auto_write", False):
            strip.auto_write = False  # type: ignore[attr-defined]
        try:
            strip[_ALL] = b"\1\2\3\0"[: self._width] * len(strip)
            return tuple(strip[0][:3]) == (1, 2, 3)
        except (TypeError, ValueError):
            return False

    def _part(self, name: str) -> "_Current":
        return _Current()

    def _enable(self, on: bool) -> None:
        self._asleep, self._stale = not on, True

    def _flush(self, room: int = 0) -> None:
        # A strip takes only whole frames, whatever the room.
        owed, self._stale = self._stale, True
        self._sent[_ALL] = self._frame
        if not self._asleep:
            self._send()
        elif owed:
            self._blank()
        self._stale = False

    def _blank(self) -> None:
        self._frame[_ALL] = bytes(len(self._frame))
        try:
            self._send()
        finally:
            self._frame[_ALL] = self._sent

    def _send(self) -> None:
        if self._width == 4:
            self._widen(self._buffer, self._frame, len(self._frame), self._shape)
        if self._flat:
            self._strip[_ALL] = self._buffer
        elif not self._direct:
            self._assign()
        self._write()

    def _assign(self) -> None:
        strip, buffer, width = self._strip, self._buffer, self._width
        if width == 4 and not self._shape[4]:
            buffer, width = self._frame, 3  # a DotStar is at full brightness unless it is told
        for led in range(len(strip)):
            strip[led] = tuple(buffer[width * led : width * led + width])


class _Current:
    STEP = 1

    def peak(self, strip: Strip, channel: int, scale: int, setting: "int | None" = None) -> float:
        return _MILLIAMPS

    def duty(self, strip: Strip, channel: int) -> float:
        return 256 / 255  # a chip is fully on at 256


def is_strip(thing: object) -> bool:
    """Whether it is a `NeoPixel`, a `PixelBuf`, or shaped like one."""
    return hasattr(thing, "bpp") and (hasattr(thing, "show") or hasattr(thing, "write"))


def pixels(strip: "NeoPixels") -> "Pixels":
    """What a `Lighting` draws on, if it is given no `Pixels`."""
    if not is_strip(strip):
        raise TypeError("pixels must be an is31 Pixels or a NeoPixel strip, not %r" % (strip,))
    return is31.pixels.Pixels(strip)
