"""An IS31FL3749's frame on plain pins, a few bytes at a time."""

if False:
    from is31._contracts import Writes
    from is31.fl3749 import IS31FL3749


def rows(chip: "IS31FL3749") -> "Writes":
    """The changed rows, and the update. The chips act on nothing before its latch."""
    for row in range(4):
        if chip._stage(row):
            yield from staged(chip)
    chip._update()


def staged(chip: "IS31FL3749") -> "Writes":
    """The row that is on the wire buffer."""
    wire = chip._job[2]
    for at in range(0, len(wire), 4):
        chip._vsb._shift(wire[at : at + 4])  # type: ignore[union-attr]
        chip._shifted = at + 4
        yield None
    chip._put(b"")
    chip._shifted = 0
