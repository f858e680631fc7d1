"""Laying out a row of an IS31FL3749 chain."""

from struct import pack_into


def stage_row(job: tuple, row: int, shift: int) -> bool:
    """Put one row's PWM command for every chip on the wire buffer; return whether it changed.

    The farthest chip, CS23 and the high byte go first. A depth below 16 takes the highest bits.
    """
    frame, sent, wire, chips = job
    changed = False
    for n in range(chips):
        at = 96 * (chips - 1 - n) + 24 * row
        values = frame[at : at + 24]
        changed = changed or values != sent[at : at + 24]
        sent[at : at + 24] = values
        pack_into(">B24H", wire, 49 * n, 0x60 + 2 * row, *[v << shift for v in reversed(values)])
    return changed
