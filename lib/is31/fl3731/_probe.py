"""Reading an IS31FL3731's raw registers."""

from is31.fl3731._writes import read as _read

if False:
    from is31.fl3731 import IS31FL3731


def test(chip: "IS31FL3731", short: bool) -> "list[int]":
    """It has no fault test, as its class says before anything is sent."""
    return chip.find_open()


def limits(chip: "IS31FL3731") -> "tuple[int, int, int]":
    """The first and last raw address, and the bytes that data is a multiple of."""
    return 0, 0xBFF, 1


def read(chip: "IS31FL3731", address: int, count: int, check: bool) -> bytes:
    """Raw registers."""
    return bytes(_read(chip, address, count))
