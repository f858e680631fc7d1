"""Reading from an IS31FL3741: its fault test and its raw registers."""

from is31._core._faults import channels, trigger
from is31.fl3741._writes import read as _read

if False:
    from is31.fl3741 import IS31FL3741


def prepare(chip: "IS31FL3741", settings: "dict[str, object]") -> None:
    """Amend the test's conditions."""
    settings["global_current"] = 1


def test(chip: "IS31FL3741", short: bool) -> "list[int]":
    """The faulty channels. A row has five bytes, whose last bit is spare."""
    trigger(chip, 0, 0x04 if short else 0x02)
    bits = channels(_read(chip, 0x403, 5 * chip.rows), 8)
    return [chip.channel(bit // 40 + 1, bit % 40 + 1) for bit in bits if bit % 40 < 39]


def limits(chip: "IS31FL3741") -> "tuple[int, int, int]":
    """The first and last raw address, and the bytes that data is a multiple of."""
    return 0, 0x4FF, 1


def read(chip: "IS31FL3741", address: int, count: int, check: bool) -> bytes:
    """Raw registers."""
    return bytes(_read(chip, address, count))
