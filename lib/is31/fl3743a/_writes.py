"""Starting an IS31FL3743A, and writing its registers."""

from micropython import const

from is31 import _load
from is31._core._start import finish, i2c, init, jobs, scaling

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import I2C, Buffer, Pin, Writes
    from is31.fl3743a import IS31FL3743A

# An address is page << 8 | register. F0h and up are on every page.
_PWM = const(0x001)
_SCALING = const(0x101)
_CONFIGURATION = const(0x200)
_TEMPERATURE = const(0x224)
_RESET = const(0x22F)
_TEST_MODE = const(0x2E0)
_FREQUENCY = const(0x2E2)


def start(
    chip: "IS31FL3743A",
    bus: "I2C",
    address: int,
    r_set: float,
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    init(chip, r_set, 8)
    chip._link = i2c(bus, address, 0x20, 0x2F)
    # The kernel takes a multiple of 8 channels, or fewer than 8, so the last 6 are a job apart.
    most, rest = jobs(chip, 192, 0, _PWM, chip._link.write)
    chip._jobs = [most, rest[:2] + (bytes((6, 0, 0, _PWM + 192, 12)),) + rest[3:]]
    finish(chip, sdb, optional, settings)


def dim(regs: bytearray, value: int) -> None:
    regs[1] = value


def resume(chip: "IS31FL3743A") -> None:
    chip._page = -1


def _select(chip: "IS31FL3743A", address: int) -> bytes:
    if address & 0xFF < 0xF0 and address >> 8 != chip._page:
        chip._page = -1
        chip._link.write(b"\xfe\xc5")  # unlocks FDh for one write
        chip._link.write(bytes((0xFD, address >> 8)))
        chip._page = address >> 8
    return bytes((address & 0xFF,))


def read(chip: "IS31FL3743A", address: int, count: int) -> bytearray:
    data = bytearray(count)
    chip._link.read(_select(chip, address), data)
    return data


def write(chip: "IS31FL3743A", address: int, data: "Buffer") -> None:
    chip._link.write(_select(chip, address) + data)


def reset(chip: "IS31FL3743A") -> None:
    try:
        write(chip, _RESET, b"\xae")
    except OSError as error:
        raise _load("is31._bus.errors").absent(chip._link.address, error)
    chip._page = -1


def frame(chip: "IS31FL3743A") -> "Writes":
    yield _PWM, bytes(chip._sent)


def tables(chip: "IS31FL3743A", whole: bool) -> "Writes":
    yield _SCALING, scaling(chip)


def settings(chip: "IS31FL3743A", regs: bytearray, whole: bool) -> "Writes":
    # Those registers are not in the datasheet, so they are left alone until a program asks.
    if regs[5] or chip._tuned:
        chip._tuned = True
        yield _TEST_MODE, b"\1"
        yield _FREQUENCY, regs[5:6]
        yield _TEST_MODE, b"\0"
    yield _TEMPERATURE, regs[3:5]
    yield _CONFIGURATION, regs[:3]
