"""Packing a frame into VSB words."""

if False:
    from is31._contracts import Lane


def pack(lane: "Lane", order: int) -> None:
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
