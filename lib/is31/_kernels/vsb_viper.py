"""Packing and clocking out VSB words. The portable twin has the descriptions."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16

_len = len


@micropython.viper
def pack(lane: object, order: int) -> object:
    frame = ptr16(lane[0])
    sent = ptr16(lane[1])
    out = ptr8(lane[2])
    size = int(lane[3])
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
        sent[at] = frame[at]
        sent[at + 1] = frame[at + 1]
        sent[at + 2] = frame[at + 2]
        sent[at + 3] = frame[at + 3]
        at += 4


@micropython.viper
def clock(pins: object, stream: object, other: object) -> object:
    sclk, di, lat, write, head, di2 = pins
    first = ptr8(stream)
    second = ptr8(other)
    quick = ptr8(head)
    size = int(_len(stream))
    at = 0
    while at < size:
        low = first[at]
        at += 2
        bit = 0
        if write and low >= 40:
            while bit < 5:
                quick[bit] = first[at + bit]
                bit += 1
            write(head)
            bit = 40
        while bit < 48:
            if bit == low:
                lat(1)
            di(first[at + (bit >> 3)] >> 7 - (bit & 7) & 1)
            if di2:
                di2(second[at + (bit >> 3)] >> 7 - (bit & 7) & 1)
            sclk(1)
            sclk(0)
            bit += 1
        lat(0)
        at += 6


@micropython.viper
def shift(sclk: object, di: object, data: object) -> object:
    source = ptr8(data)
    for bit in range(int(_len(data)) << 3):
        di(source[bit >> 3] >> 7 - (bit & 7) & 1)
        sclk(1)
        sclk(0)
