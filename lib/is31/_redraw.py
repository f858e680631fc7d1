"""Switching to settings that give a frame's bytes another meaning, with no flash."""

from array import array

if False:
    from typing import Any


def shown(chip: "Any") -> "array[int]":
    """A copy of the picture on the chip, which lacks what was set since the last `show()`."""
    # A value above the depth marks a channel that a repair has yet to send.
    unknown = chip._stale or max(chip._sent) >> 30 - chip._shift
    return array("H", chip._frame if unknown else chip._sent)


def display(chip: "Any", picture: "array[int]") -> None:
    """Refresh the chip with `picture` in place of its frame."""
    frame = array("H", chip._frame)
    try:
        chip._frame[:] = picture
        chip.refresh()
    finally:
        chip._frame[:] = frame


def darken(chip: "Any") -> None:
    """Show a dark frame, which means the same under any settings."""
    display(chip, array("H", bytes(2 * len(chip))))


def light(chip: "Any", picture: "array[int]") -> None:
    """Show `picture` on a darkened chip whose register image has changed since."""
    chip._stale = True
    # A chip that shows a frame as it comes must have the settings first.
    if not chip._update and not chip._asleep:
        chip._send_tables()
        chip._apply()
    display(chip, picture)


def reshape(chip: "Any", old: bytearray) -> None:
    """Move from the settings `old` to the staged ones, and keep the picture."""
    new, shift = chip._regs, 30 - chip.bits
    was, top = 0x3FFFFFFF >> chip._shift, 0x3FFFFFFF >> shift
    picture, frame = (
        array("H", [(value * top + was // 2) // was for value in values])
        for values in (shown(chip), chip._frame)
    )
    if new == old:
        display(chip, picture)
    else:
        chip._regs = old
        darken(chip)
        chip._regs = new
        light(chip, picture)
    chip._frame[:] = frame
    chip._shift = shift
