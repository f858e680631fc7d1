"""Checking a wiring, and turning it into the tables that the `pack` kernel follows."""

from array import array
from struct import pack

from micropython import const

from is31._setting import integer

if False:
    from typing import Any

_NONE = const(0xFFFF)


def compact(wiring: "Any", channels: int) -> bytes:
    """The wiring as three little-endian 16-bit channels an LED; one colour has 0xFFFF twice."""
    if not isinstance(wiring, (bytes, bytearray, memoryview)):
        wiring = b"".join(_entry(led, entry, channels) for led, entry in enumerate(wiring))
    wiring = bytes(wiring)
    if len(wiring) % 6 or not 0 < len(wiring) <= 6 * 16384:
        raise ValueError("a wiring needs 1 to 16384 LEDs of 6 bytes, not %d bytes" % len(wiring))
    return wiring


def _entry(led: int, entry: "Any", channels: int) -> bytes:
    name = "LED %d's channel" % led
    if not isinstance(entry, (tuple, list)):
        return pack("<3H", integer(name, entry, 0, channels - 1, IndexError), _NONE, _NONE)
    if len(entry) != 3:
        raise ValueError("LED %d needs (red, green, blue) or one channel, not %r" % (led, entry))
    return pack("<3H", *[integer(name, one, 0, channels - 1, IndexError) for one in entry])


def owners(wiring: bytes, chips: tuple) -> list:
    """Each chip, with for each of its channels 0 if it has no LED, or else one more than the
    offset of its byte in the pixel words: 4 * LED + 2 (red), 1 (green), 0 (blue) or 3 (its only).
    """
    channels = sum(map(len, chips))
    table, entries = array("I", bytes(4 * channels)), array("H", wiring)
    for led in range(len(entries) // 3):
        at = 3 * led
        single = entries[at + 1] == entries[at + 2] == _NONE
        for byte in (3,) if single else (2, 1, 0):
            channel = entries[at]
            if channel >= channels:
                integer("LED %d's channel" % led, channel, 0, channels - 1, IndexError)
            if table[channel]:
                other = table[channel] - 1 >> 2
                raise ValueError(
                    "channel %d is wired twice: LEDs %d and %d" % (channel, other, led)
                )
            table[channel] = 4 * led + byte + 1
            at += 1
    parts, rest = [], memoryview(table)
    for chip in chips:
        parts.append((chip, rest[: len(chip)]))
        rest = rest[len(chip) :]
    return parts


def feed(chip: "Any", table: "Any", wanted: int = 0xF, trim: int = 255) -> tuple:
    """What `pack` needs for a chip, given its part of `owners()`: the byte each channel shows,
    and the (start, end) of each span of such channels. `wanted` has a bit for each kind of byte.
    """
    sources, spans = array("H"), array("H")
    end = -1
    for channel, owner in enumerate(table):
        if owner and wanted >> (owner - 1 & 3) & 1:
            sources.append(owner - 1)
            if channel != end:
                spans.append(channel)
                spans.append(0)
            spans[-1] = end = channel + 1
    return chip, chip._frame, array("H", sources), array("H", spans), len(spans), trim + (trim >> 7)
