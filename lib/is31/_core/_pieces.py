"""What a chip does only now and then: a repair in small pieces, shutting down and waking."""

from is31._core._start import apply, repair, run

if False:
    from is31._contracts import Writes
    from is31._core import Chip


def step(chip: "Chip", room: int) -> None:
    """Make the next write that a stale chip is owed, of at most `room` bytes where it can be split.

    The rest stays in `_stale`, from where `show()` can finish it too.
    """
    if chip._stale is True:
        chip._stale = _split(repair(chip), chip._SPLITS and room - 8 & -2)  # less a page's turn
    for write in chip._stale or ():
        run(chip, (write,))
        return
    chip._stale = False


def _split(writes: "Writes", size: int) -> "Writes":
    for write in writes:
        if write and size > 0:
            address, data = write
            for at in range(0, len(data), size):
                yield address + at, data[at : at + size]
        else:
            yield write


def switch(chip: "Chip", on: bool) -> None:
    """Wake the chip or shut it down, with its next flush."""
    for at in range(0, len(chip._regs), len(chip._DEFAULTS)):
        chip._regs[at] = chip._regs[at] & ~1 | on ^ chip._OFF
    chip._stale = True if on or chip._stale else apply(chip)


def deinit(chip: "Chip") -> None:
    """Go dark and shut down. SDB falls even if the bus is dead."""
    chip.fill(0)
    try:
        chip.show()
        if not chip._asleep:
            switch(chip, False)
            chip.show()
    finally:
        if chip._sdb:
            chip._asleep |= 1
            chip._sdb(0)
