"""Reading from an IS31FL3743A: its fault test and its raw registers."""

from is31._core._faults import channels, trigger
from is31.fl3743a._writes import read as _read

if False:
    from is31.fl3743a import IS31FL3743A


def test(chip: "IS31FL3743A", short: bool) -> "list[int]":
    """The faulty channels."""
    trigger(chip, 0, 0x04 if short else 0x02)
    return channels(_read(chip, 0x203, 3 * chip.rows), 6)


def limits(chip: "IS31FL3743A") -> "tuple[int, int, int]":
    """The first and last raw address, and the bytes that data is a multiple of."""
    return 0, 0x2FF, 1


def read(chip: "IS31FL3743A", address: int, count: int, check: bool) -> bytes:
    """Raw registers."""
    return bytes(_read(chip, address, count))
