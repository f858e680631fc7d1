"""Reading from an IS31FL3746B: its fault test and its raw registers."""

from is31._core._faults import channels, known, trigger, unreadable

if False:
    from is31.fl3746b import IS31FL3746B


def test(chip: "IS31FL3746B", short: bool) -> "list[int]":
    """The faulty channels."""
    _check(chip)
    trigger(chip, 0, 0x04 if short else 0x02)
    return channels(read(chip, 0x153, 3 * chip.rows, False), 6)


def limits(chip: "IS31FL3746B") -> "tuple[int, int, int]":
    """The first and last raw address, and the bytes that data is a multiple of."""
    return 0, 0x1FF, 1


def read(chip: "IS31FL3746B", address: int, count: int, check: bool) -> bytes:
    """Raw registers. That no dummy byte comes first is inferred from sibling chips."""
    if check:
        _check(chip)
    data = bytearray(count)
    chip._link.read(bytes((0xC0 + (address >> 8), address & 0xFF)), data)
    return bytes(data)


def _check(chip: "IS31FL3746B") -> None:
    if known(chip, 3) != [read(chip, 0x150, 3, False)]:
        raise unreadable()
