"""Starting an IS31FL3733, and writing its registers."""

from micropython import const

from is31 import _load
from is31._core._start import finish, i2c, init, jobs

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import I2C, Buffer, Pin, Writes
    from is31.fl3733 import IS31FL3733

# An address is page << 8 | register. F0h and up are on every page.
_ON_OFF = const(0x000)
_PWM = const(0x100)
_BREATH_MODE = const(0x200)
_CONFIGURATION = const(0x300)
_BREATH_CONTROL = const(0x302)
_TIME_UPDATE = const(0x30E)
_PULL_UP = const(0x30F)
_RESET = const(0x311)
_INTERRUPT_MASK = const(0xF0)


def start(
    chip: "IS31FL3733",
    bus: "I2C",
    address: int,
    r_set: float,
    intb: "Pin | None",
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    init(chip, r_set, 8)
    chip._link = i2c(bus, address, 0x50, 0x5F)
    chip._job = jobs(chip, 192, 0, 0, chip._link.write)[0]
    if intb is not None:
        chip._alert = _load("is31._bus.pins").sense(intb, True)
    finish(chip, sdb, optional, settings)


def dim(regs: bytearray, value: int) -> None:
    regs[1] = value


def resume(chip: "IS31FL3733") -> None:
    chip._page = -1


def _select(chip: "IS31FL3733", address: int) -> bytes:
    if address & 0xFF < 0xF0 and address >> 8 != chip._page:
        chip._page = -1
        chip._link.write(b"\xfe\xc5")  # unlocks FDh for one write
        chip._link.write(bytes((0xFD, address >> 8)))
        chip._page = address >> 8
    return bytes((address & 0xFF,))


def read(chip: "IS31FL3733", address: int, count: int) -> bytearray:
    data = bytearray(count)
    chip._link.read(_select(chip, address), data)
    return data


def write(chip: "IS31FL3733", address: int, data: "Buffer") -> None:
    chip._link.write(_select(chip, address) + data)


def reset(chip: "IS31FL3733") -> None:
    try:
        read(chip, _RESET, 1)
    except OSError as error:
        raise _load("is31._bus.errors").absent(chip._link.address, error)
    chip._page = -1


def frame(chip: "IS31FL3733") -> "Writes":
    yield _PWM, bytes(chip._sent)


def tables(chip: "IS31FL3733", whole: bool) -> "Writes":
    if whole:
        yield _BREATH_MODE, chip._tables.get("breath") or bytes(192)
        yield _BREATH_CONTROL, chip._breath
    on = chip._tables.get("channel_enabled")
    yield _ON_OFF, _load("is31._core._table").bitmap(on) if on else b"\xff" * 24


def settings(chip: "IS31FL3733", regs: bytearray, whole: bool) -> "Writes":
    yield _PULL_UP, regs[2:4]
    if regs[0] & 1:  # it is no function register, and a chip that is shut down needs none
        yield _INTERRUPT_MASK, regs[4:5]
    yield _CONFIGURATION, regs[:2]
    if whole:
        yield _TIME_UPDATE, b"\0"
