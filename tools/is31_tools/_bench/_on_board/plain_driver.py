"""A baseline: the IS31FL3723 driver and rainbow that anyone would write first.

It is given a buffer, one transfer a frame and a table of colours, so that it loses fairly.
"""

from struct import unpack_from

if False:
    from typing import Any


def _wheel(hue: int) -> tuple:
    sector, rise = divmod(hue * 6, 256)
    fall = 255 - rise
    reds = (255, fall, 0, 0, rise, 255)
    return reds[sector], reds[sector - 2], reds[sector - 4]


class PlainKeyboard:
    """The LEDs of a board module, set one channel at a time."""

    def __init__(self, i2c: "Any", board: "Any") -> None:
        self._i2c = i2c
        self._locks = hasattr(i2c, "try_lock")
        self._buffer = bytearray(1 + 192)
        self._channels = [unpack_from("<3H", board.WIRING, at) for at in range(0, 384, 6)]
        self._xs = [board.LAYOUT[at] for at in range(0, 320, 5)]
        self._wheel = [_wheel(hue) for hue in range(256)]
        for page, data in ((0, b"\0" + b"\xff" * 24), (3, b"\0\x01\x80"), (1, self._buffer)):
            self._write(b"\xfe\xc5")
            self._write(bytes((0xFD, page)))
            self._write(data)

    def _write(self, data: "Any") -> None:
        if self._locks:
            self._i2c.try_lock()
        self._i2c.writeto(0x50, data)
        if self._locks:
            self._i2c.unlock()

    def _set(self, channel: int, value: int) -> None:
        if not 0 <= channel < 192 or not 0 <= value <= 255:
            raise ValueError("no channel %d or no value %d" % (channel, value))
        self._buffer[1 + channel] = value

    def rainbow(self, phase: int) -> None:
        """Draw and send a frame in which an LED's hue is its x plus `phase`."""
        for led, (red, green, blue) in enumerate(self._channels):
            colour = self._wheel[(self._xs[led] + phase) & 255]
            self._set(red, colour[0])
            self._set(green, colour[1])
            self._set(blue, colour[2])
        self._write(self._buffer)
