"""Packing a frame into VSB words. The portable twin has the description."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32


@micropython.viper
def pack(lane: object, order: int) -> object:
    values, copy, stream, count = lane
    frame = ptr16(values)
    out = ptr8(stream)
    size = int(count)
    step = 8 + (order >> 2)
    order &= 3
    at = 0
    byte = 2
    while at < size:
        high = frame[at + (3 ^ order)] << 12 | frame[at + (2 ^ order)]
        low = frame[at + (1 ^ order)] << 12 | frame[at + order]
        # A moving index, as MicroPython 1.25.0 on Xtensa miscompiles a store at a constant one.
        byte += step
        out[byte] = high >> 16
        out[byte + 1] = high >> 8
        out[byte + 2] = high
        out[byte + 3] = low >> 16
        out[byte + 4] = low >> 8
        out[byte + 5] = low
        at += 4
    at >>= 1
    sent = ptr32(copy)
    while at:
        at -= 1
        sent[at] = ptr32(frame)[at]
