"""Packing and clocking out VSB words."""

if False:
    from typing import Any


def pack(lane: tuple, order: int) -> None:
    """Fill the words of a stream, after its first, with four 12-bit values each.

    Assumed: the lowest CS is in the lowest bits. An `order` of 3 reverses that. Its bits above
    those two say how many bytes to skip between words, for the other chip of a chain.
    """
    frame, sent, stream, size = lane
    step, byte = 8 + (order >> 2), 2
    order &= 3
    for at in range(0, size, 4):
        byte += step
        high = frame[at + (3 ^ order)] << 12 | frame[at + (2 ^ order)]
        low = frame[at + (1 ^ order)] << 12 | frame[at + order]
        stream[byte : byte + 6] = high.to_bytes(3, "big") + low.to_bytes(3, "big")
    sent[:] = frame


def clock(pins: tuple, stream: bytes, other: bytes) -> None:
    """Clock out each word of `stream`, and of `other` on a second DI pin if there is one."""
    sclk, di, lat, write, _, di2 = pins
    for at in range(0, len(stream), 8):
        low = stream[at]
        start = 40 if write and low >= 40 else 0
        if start:
            write(stream[at + 2 : at + 7])
        for bit in range(start, 48):
            if bit == low:
                lat(1)
            di(stream[at + 2 + (bit >> 3)] >> 7 - (bit & 7) & 1)
            if di2:
                di2(other[at + 2 + (bit >> 3)] >> 7 - (bit & 7) & 1)
            sclk(1)
            sclk(0)
        lat(0)


def shift(sclk: "Any", di: "Any", data: bytes) -> None:
    """Clock out plain bytes, the highest bit first."""
    for byte in data:
        for bit in (7, 6, 5, 4, 3, 2, 1, 0):
            di(byte >> bit & 1)
            sclk(1)
            sclk(0)
