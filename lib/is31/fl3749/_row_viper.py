"""Laying out a row of a chain. The portable twin has the description."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16


@micropython.viper
def stage_row(job: object, row: int, shift: int) -> int:
    frame = ptr16(job[0])
    sent = ptr16(job[1])
    wire = ptr8(job[2])
    start = 96 * int(job[3]) + 24 * row
    out = 0
    changed = 0
    while start >= 96:
        start -= 96
        wire[out] = 0x60 + 2 * row
        at = start + 24
        while at > start:
            at -= 1
            value = frame[at]
            changed |= value ^ sent[at]
            sent[at] = value
            value <<= shift
            wire[out + 1] = value >> 8
            wire[out + 2] = value
            out += 2
        out += 1
    return changed
