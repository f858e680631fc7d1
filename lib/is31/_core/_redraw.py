"""Switching to settings that give a frame's bytes another meaning, with no flash."""

from is31._core._start import apply, run, writer

if False:
    from collections.abc import Iterable

    from is31._contracts import Frame
    from is31._core import Chip


def shown(chip: "Chip") -> "Frame":
    """A copy of the picture on the chip, which lacks what was set since the last `show()`."""
    return (chip._frame if chip._stale else chip._sent)[:]


def _put(chip: "Chip", picture: "Iterable[int]") -> None:
    frame = chip._frame
    for channel, value in enumerate(picture):
        frame[channel] = value


def display(chip: "Chip", picture: "Iterable[int]") -> None:
    """Refresh the chip with `picture` in place of its frame."""
    frame = chip._frame[:]
    try:
        _put(chip, picture)
        chip.refresh()
    finally:
        chip._frame[:] = frame  # type: ignore[assignment]


def darken(chip: "Chip") -> None:
    """Show a dark frame, which means the same under any settings."""
    display(chip, bytes(len(chip)))


def light(chip: "Chip", picture: "Iterable[int]") -> None:
    """Show `picture` on a darkened chip whose register image has changed since."""
    chip._stale = True
    # A chip that shows a frame as it comes must have the settings first.
    if not chip._update and not chip._asleep:
        if chip.enabled:
            run(chip, writer(chip).tables(chip, True))
        run(chip, apply(chip, True))
    display(chip, picture)


def reshape(chip: "Chip", old: bytearray) -> None:
    """Move from the settings `old` to the staged ones, and keep the picture."""
    new, was, top = chip._regs, 0x3FFFFFFF >> chip._shift, (1 << chip.bits) - 1
    picture, frame = (
        [(value * top + was // 2) // was for value in values]
        for values in (shown(chip), chip._frame)
    )
    if new == old:
        display(chip, picture)
    else:
        chip._regs = old
        darken(chip)
        chip._regs = new
        light(chip, picture)
    _put(chip, frame)
