"""Setting up a `Pixels`: checking its wiring, and making the feeds that `pack` follows."""

from array import array

from micropython import const

from is31 import _forget, _integer, _load

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from is31._contracts import Feed, NeoPixels, Wiring
    from is31._core import Chip
    from is31.pixels import Pixels

_NONE = const(0xFFFF)


def wire(
    pixels: "Pixels",
    chips: "Chip | NeoPixels | Sequence[Chip | NeoPixels]",
    wiring: "Wiring",
    analog: bool,
) -> None:
    """Give `pixels` its chips, buffers and feeds."""
    given = tuple(chips) if isinstance(chips, (list, tuple)) else (chips,)
    for chip in given:
        if sum([other is chip for other in given]) > 1:
            raise ValueError("%r is listed twice among the chips" % (chip,))
    listed = tuple(map(_driver, given))
    if not isinstance(wiring, (bytes, bytearray, memoryview)):
        channels = sum(map(len, listed))
        wiring = b"".join(_entry(led, entry, channels) for led, entry in enumerate(wiring))
    wiring = _with_strips(listed, bytes(wiring))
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
    if analog:
        pixels._dimmer = _load("is31.pixels._dimmer").Dimmer(pixels)


def finish(
    pixels: "Pixels", brightness: float, gamma: float, current_limit: "float | None"
) -> None:
    """Give it its first settings, and drop the code that set it up."""
    _forget(__name__)
    if (brightness, gamma, current_limit) != (1, 1, None):
        pixels.brightness, pixels.gamma, pixels.current_limit = brightness, gamma, current_limit
        _forget("is31.pixels._settings")


def _driver(chip: "Chip | NeoPixels") -> "Chip":
    if hasattr(chip, "_frame"):
        return chip  # type: ignore[return-value]
    strips = _load("is31.pixels._strip")
    if not strips.is_strip(chip):
        raise TypeError("chips must be is31 drivers or NeoPixel strips, not %r" % (chip,))
    return strips.Strip(chip)


def _with_strips(chips: "tuple[Chip, ...]", wiring: bytes) -> bytes:
    # Adds the LEDs of each strip that the wiring does not name.
    end = 0
    for chip in chips:
        first, end = end, end + len(chip)
        if hasattr(chip, "_rgb") and not len(wiring) % 6:
            if end > _NONE:
                raise ValueError("chips and strips may have %d channels, not %d" % (_NONE, end))
            if not [at for at in array("H", wiring) if first <= at < end]:
                wiring += bytes(array("H", range(first, end)))
    return wiring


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
            parts.append((chip, _arranged(chip, table[: len(chip)])))
        del table[: len(chip)]
    return parts


def _arranged(chip: "Chip", table: "list[int]") -> "list[int]":
    # A wiring counts a strip's channels as red, green, blue, whatever order its frame has.
    order = getattr(chip, "_rgb", None)
    if order:
        for channel, at in enumerate(table[:]):
            table[channel - channel % 3 + order[channel % 3]] = at
    return table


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
