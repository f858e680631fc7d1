"""An IS31FL3749's frame on plain pins, a few bytes at a time."""

if False:
    from is31._contracts import Writes
    from is31.fl3749 import IS31FL3749


def rows(chip: "IS31FL3749") -> "Writes":
    """The changed rows, and the update. The chips act on nothing before its latch."""
    wire, bus = chip._job[2], chip._vsb
    for row in range(4):
        if bus and chip._stage(row):
            for at in range(0, len(wire), 4):
                yield bus._shift(wire[at : at + 4])  # type: ignore[attr-defined]
            chip._put(b"")
    chip._update()
