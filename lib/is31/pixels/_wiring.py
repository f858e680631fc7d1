"""Setting up a `Pixels`: checking its wiring, and making the feeds that `pack` follows."""

from array import array

from micropython import const

from is31 import _integer, _load

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from is31._contracts import Feed, Wiring
    from is31._core import Chip
    from is31.pixels import Pixels

_NONE = const(0xFFFF)


def wire(pixels: "Pixels", chips: "Chip | Sequence[Chip]", wiring: "Wiring") -> None:
    """Give `pixels` its chips, buffers and feeds."""
    listed = tuple(chips) if isinstance(chips, (list, tuple)) else (chips,)
    for chip in listed:
        if not hasattr(chip, "_frame"):
            raise TypeError("chips must be is31 drivers, not %r" % (chip,))
        if listed.count(chip) > 1:
            raise ValueError("%r is listed twice among the chips" % chip)
    if not isinstance(wiring, (bytes, bytearray, memoryview)):
        channels = sum(map(len, listed))
        wiring = b"".join(_entry(led, entry, channels) for led, entry in enumerate(wiring))
    wiring = bytes(wiring)
    if len(wiring) % 6 or not 0 < len(wiring) <= 6 * 16384:
        raise ValueError("a wiring needs 1 to 16384 LEDs of 6 bytes, not %d bytes" % len(wiring))
    pixels._chips, pixels._wiring = listed, wiring
    pixels._count = count = len(wiring) // 6
    pixels._feeds = [one for chip, table in tables(pixels) for one in feeds(chip, table)]
    pixels._levels = pixels._colors = array("I", bytes(4 * count + 4))  # `pack` may read one more
    pixels._packed = array("I", pixels._colors)
    pixels._limiter = pixels._sender = pixels._curve = None
    pixels._gain, pixels.auto_write = 0x4000, False
    pixels._expire()
    if not all(isinstance(chip._frame, bytearray) for chip in listed):
        pixels._curve = array("H", range(0, 0x10000, 257))
    if b"\xff\xff\xff\xff" in wiring:
        _load("is31.pixels._mono").add(pixels)


def _entry(led: int, entry: "int | Sequence[int]", channels: int) -> bytes:
    # Three 16-bit channels; a single colour has _NONE twice.
    if not isinstance(entry, (tuple, list)):
        return bytes(array("H", (_channel(led, entry, channels), _NONE, _NONE)))  # type: ignore[arg-type]
    if len(entry) != 3:
        raise ValueError("LED %d needs (red, green, blue) or one channel, not %r" % (led, entry))
    return bytes(array("H", [_channel(led, one, channels) for one in entry]))


def _channel(led: int, channel: int, channels: int) -> int:
    return _integer("LED %d's channel" % led, channel, 0, channels - 1, IndexError)


def tables(pixels: "Pixels") -> "list[tuple[Chip, list[int]]]":
    """Each chip, with for each of its channels -1 if it has no LED, or else the offset of its byte
    in the pixel words: 4 * LED + 2 (red), 1 (green), 0 (blue) or 3 (its only colour)."""
    channels = sum(map(len, pixels._chips))
    table, entries = [-1] * channels, array("H", pixels._wiring)
    for led in range(pixels._count):
        at = 3 * led
        for byte in (3,) if entries[at + 1] == entries[at + 2] == _NONE else (2, 1, 0):
            channel = entries[at]
            if channel >= channels or table[channel] >= 0:
                other = table[_channel(led, channel, channels)] >> 2
                raise ValueError(
                    "channel %d is wired twice: LEDs %d and %d" % (channel, other, led)
                )
            table[channel] = 4 * led + byte
            at += 1
    parts = []
    for chip in pixels._chips:
        if max(table[: len(chip)]) >= 0:
            parts.append((chip, table[: len(chip)]))
        del table[: len(chip)]
    return parts


def feeds(chip: "Chip", table: "list[int]", trim: int = 255) -> "list[Feed]":
    """What `pack` needs for a chip, given its part of `tables()`.

    A feed takes three bytes in every four from its first on, so single colours need a second.
    """
    wired = [at for at in table if at >= 0] if -1 in table else table
    start = min(wired)
    count, rest = max(wired) + 1 - start, [-1] * len(table)
    # The bytes between that are not this chip's go to the channel of the first, which is set last.
    channels = array("H", bytes(array("H", (table.index(start),))) * (count + 3 & -4))
    for channel, at in enumerate(table):
        if at >= 0 and at - start & 3 == 3:
            rest[channel] = at
        elif at >= 0:
            channels[at - start] = channel
    wide = not isinstance(chip._frame, bytearray)
    feed = chip, chip._frame, wide, channels, start, count, trim + (trim >> 7)
    return [feed] + (feeds(chip, rest, trim) if max(rest) >= 0 else [])
