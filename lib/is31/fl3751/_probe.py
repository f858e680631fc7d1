"""Reading from an IS31FL3751: its fault test and its raw registers."""

from is31._core._faults import channels, trigger

if False:
    from is31.fl3751 import IS31FL3751


def prepare(chip: "IS31FL3751", settings: "dict[str, object]") -> None:
    """Amend the test's conditions."""
    if chip._r_set > 64_000:
        settings["global_current"] = 255  # its lowest step would fall short of the 1 mA it needs
    chip._regs[0] &= ~0x08  # ABM_EN


def test(chip: "IS31FL3751", short: bool) -> "list[int]":
    """The faulty channels."""
    trigger(chip, 0, 0x04 if short else 0x02)
    rows = chip.rows
    sinks = 0xFF if rows == 1 else (1 << rows - 1) - 1
    return channels([mask & sinks for mask in read(chip, 0xCA, rows, False)], 8)


def limits(chip: "IS31FL3751") -> "tuple[int, int, int]":
    """The first and last raw address, and the bytes that data is a multiple of."""
    return 0, 0xFF, 1


def read(chip: "IS31FL3751", address: int, count: int, check: bool) -> bytes:
    """Raw registers."""
    data = bytearray(count)
    chip._link.read(bytes((address,)), data)
    return bytes(data)
