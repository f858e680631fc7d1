"""Starting an IS31FL3741, and writing its registers."""

from micropython import const

from is31 import _load
from is31._core._start import finish, i2c, init, jobs, scaling

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import I2C, Buffer, Job, Pin, Writes
    from is31.fl3741 import IS31FL3741

# An address is page << 8 | register. F0h and up are on every page.
_PWM = const(0x000)
_SCALING = const(0x200)
_CONFIGURATION = const(0x400)
_FREQUENCY = const(0x436)
_RESET = const(0x43F)
_INTERRUPT_MASK = const(0xF0)
_PAGE = const(180)  # the channels on the first of two pages


def start(
    chip: "IS31FL3741",
    bus: "I2C",
    address: int,
    r_set: float,
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    init(chip, r_set, 8)
    chip._link = i2c(bus, address, 0x30, 0x33)
    shared = jobs(chip, 176, 0, 0, chip._link.write)[0][3:]
    values, sent = memoryview(chip._frame), memoryview(chip._sent)
    # The kernel takes a multiple of 8 channels, or fewer than 8, so each page is two jobs. The
    # command, which I2C leaves out, holds the page.
    parts: list[Job] = []
    for at, size in ((0, 176), (176, 4), (180, 168), (348, 3)):
        shape = bytes((size, 0, at // _PAGE, at % _PAGE, 12))
        parts.append((values[at : at + size], sent[at : at + size], shape) + shared)
    chip._jobs = parts, parts[2:] + parts[:2]
    finish(chip, sdb, optional, settings)


def dim(regs: bytearray, value: int) -> None:
    regs[1] = value


def resume(chip: "IS31FL3741") -> None:
    chip._page = -1


def _select(chip: "IS31FL3741", address: int) -> bytes:
    if address & 0xFF < 0xF0 and address >> 8 != chip._page:
        chip._page = -1
        chip._link.write(b"\xfe\xc5")  # unlocks FDh for one write
        chip._link.write(bytes((0xFD, address >> 8)))
        chip._page = address >> 8
    return bytes((address & 0xFF,))


def read(chip: "IS31FL3741", address: int, count: int) -> bytearray:
    data = bytearray(count)
    chip._link.read(_select(chip, address), data)
    return data


def write(chip: "IS31FL3741", address: int, data: "Buffer") -> None:
    chip._link.write(_select(chip, address) + data)


def reset(chip: "IS31FL3741") -> None:
    try:
        write(chip, _RESET, b"\xae")
    except OSError as error:
        raise _load("is31._bus.errors").absent(chip._link.address, error)
    chip._page = -1


def frame(chip: "IS31FL3741") -> "Writes":
    return _pages(_PWM, bytes(chip._sent))


def tables(chip: "IS31FL3741", whole: bool) -> "Writes":
    return _pages(_SCALING, scaling(chip))


def _pages(address: int, data: "bytes | bytearray") -> "Writes":
    yield address, data[:_PAGE]
    yield address + 0x100, data[_PAGE:]


def settings(chip: "IS31FL3741", regs: bytearray, whole: bool) -> "Writes":
    if whole and regs[0] & 1:  # it is no function register, and a chip that is shut down needs none
        yield _INTERRUPT_MASK, b"\0"
    yield _FREQUENCY, regs[3:4]
    yield _CONFIGURATION, regs[:3]
