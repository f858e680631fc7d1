"""Laying out a row of a chain."""

if False:
    from is31._contracts import Rows


def stage_row(job: "Rows", row: int, shift: int) -> int:
    """Put one row's PWM command for every chip on the wire buffer; return 0 if unchanged.

    The farthest chip, CS23 and the high byte go first. A depth below 16 takes the highest bits.
    """
    frame, sent, wire, chips = job
    out = changed = 0
    for start in range(96 * (chips - 1) + 24 * row, -1, -96):
        wire[out] = 0x60 + 2 * row
        for at in range(start + 23, start - 1, -1):
            value = frame[at]
            changed |= value ^ sent[at]
            sent[at] = value
            wire[out + 1] = value << shift >> 8
            wire[out + 2] = value << shift & 255
            out += 2
        out += 1
    return changed
