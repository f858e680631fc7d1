"""Reading from an IS31FL3733: its fault test, its flags and its raw registers."""

from is31._core._faults import channels, trigger
from is31.fl3733._writes import read as _read

if False:
    from is31.fl3733 import IS31FL3733


def prepare(chip: "IS31FL3733", settings: "dict[str, object]") -> None:
    """Amend the test's conditions."""
    settings["global_current"] = 1
    chip._regs[0] &= ~0x02  # B_EN


def test(chip: "IS31FL3733", short: bool) -> "list[int]":
    """The faulty channels."""
    trigger(chip, 0, 0x04)
    return channels(_read(chip, 0x30 if short else 0x18, 24), 8)


def flags(chip: "IS31FL3733") -> "list[str]":
    """As `read_flags()`."""
    bits = _read(chip, 0xF1, 1)[0]
    names = "open short breath1 breath2 breath3".split()
    return [names[bit] for bit in range(5) if bits >> bit & 1]


def limits(chip: "IS31FL3733") -> "tuple[int, int, int]":
    """The first and last raw address, and the bytes that data is a multiple of."""
    return 0, 0x3FF, 1


def read(chip: "IS31FL3733", address: int, count: int, check: bool) -> bytes:
    """Raw registers."""
    return bytes(_read(chip, address, count))
