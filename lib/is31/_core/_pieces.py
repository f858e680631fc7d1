"""What a chip does only now and then: a repair in small pieces, and shutting down for good."""

if False:
    from is31._contracts import Writes
    from is31._core import Chip


def step(chip: "Chip", room: int) -> None:
    """Make the next write that a stale chip is owed, of at most `room` bytes where it can be split.

    The rest stays in `_stale`, from where `show()` can finish it too.
    """
    if chip._stale is True:
        chip._stale = _split(chip._repair(), chip._SPLITS and room - 8 & -2)  # less a page's turn
    for write in chip._stale or ():
        if write:
            chip._write(*write)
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


def deinit(chip: "Chip") -> None:
    """Go dark and shut down. SDB falls even if the bus is dead."""
    chip.fill(0)
    try:
        chip.show()
        if not chip._asleep:
            chip._enable(False)
            chip.show()
    finally:
        if chip._sdb:
            chip._asleep |= 1
            chip._sdb(0)
