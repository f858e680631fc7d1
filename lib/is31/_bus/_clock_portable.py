"""Clocking out words on pins."""

if False:
    from is31._contracts import Buffer, Wires


def clock(pins: "Wires", stream: "Buffer", other: "Buffer") -> None:
    """Clock out each word of `stream`, and of `other` on a second DI pin if there is one."""
    sclk, di, lat, write, _, di2 = pins
    for at in range(0, len(stream), 8):
        low = stream[at]
        start = 40 if write and low >= 40 else 0
        if start:
            write(stream[at + 2 : at + 7])  # type: ignore[misc]
        for bit in range(start, 48):
            if bit == low:
                lat(1)
            di(stream[at + 2 + (bit >> 3)] >> 7 - (bit & 7) & 1)
            if di2:
                di2(other[at + 2 + (bit >> 3)] >> 7 - (bit & 7) & 1)
            sclk(1)
            sclk(0)
        lat(0)
