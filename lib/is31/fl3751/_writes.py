"""Starting an IS31FL3751, and writing its registers."""

from micropython import const

from is31 import _load
from is31._core._start import finish, i2c, init, jobs, scaling

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import I2C, Buffer, Pin, Writes
    from is31.fl3751 import IS31FL3751

_PWM = const(0x00)
_SCALING = const(0x90)
_BREATH_ENABLE = const(0xB4)
_CONFIGURATION = const(0xC0)
_TIME_UPDATE = const(0xC8)
_SPREAD_SPECTRUM = const(0xC9)
_RESET = const(0xEF)


def start(
    chip: "IS31FL3751",
    bus: "I2C",
    address: int,
    r_set: float,
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    init(chip, r_set, 12)
    chip._link = i2c(bus, address, 0x5C, 0x5F)
    chip._job = jobs(chip, 72, 0, _PWM, chip._link.write)[0]
    finish(chip, sdb, optional, settings)


def resume(chip: "IS31FL3751") -> None:
    pass  # a transfer that is cut short leaves nothing behind


def dim(regs: bytearray, value: int) -> None:
    regs[1] = min(3, 4 - (value + 1 >> 6))  # in quarters, rounded down; 0 is full


def write(chip: "IS31FL3751", address: int, data: "Buffer") -> None:
    chip._link.write(bytes((address,)) + data)


def reset(chip: "IS31FL3751") -> None:
    try:
        write(chip, _RESET, b"\xae")
    except OSError as error:
        raise _load("is31._bus.errors").absent(chip._link.address, error)


def frame(chip: "IS31FL3751") -> "Writes":
    yield (
        _PWM,
        _load("is31.fl3751._dots").hold_off(chip)
        if "channel_enabled" in chip._tables
        else bytes(chip._sent),
    )


def tables(chip: "IS31FL3751", whole: bool) -> "Writes":
    scales = scaling(chip)
    yield _SCALING, bytes([scales[at] >> 4 | scales[at + 1] & 0xF0 for at in range(0, 72, 2)])
    if whole:
        on = chip._tables.get("breath")
        yield _BREATH_ENABLE, _load("is31._core._table").bitmap(on) if on else bytes(9)


def settings(chip: "IS31FL3751", regs: bytearray, whole: bool) -> "Writes":
    yield _SPREAD_SPECTRUM, regs[4:5]
    data = regs[:4] + chip._breath
    # With no divider. Assumed: codes 6 and 7 have the rates of 2 and 3, listed crosswise.
    data[2] |= regs[5] >> 2 & 4
    yield _CONFIGURATION, data
    if whole:
        yield _TIME_UPDATE, b"\0"
