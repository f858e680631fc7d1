"""Starting an IS31FL3746B, and writing its registers."""

from micropython import const

from is31._bus.spi import connect
from is31._core._start import finish, init, jobs, scaling

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import SPI, Buffer, Pin, Writes
    from is31.fl3746b import IS31FL3746B

_COMMAND = const(0x40)
# An address is page << 8 | register.
_PWM = const(0x001)
_SCALING = const(0x101)
_CONFIGURATION = const(0x150)
_TEMPERATURE = const(0x15F)
_RESET = const(0x18F)
_FREQUENCY_ENABLE = const(0x1E0)
_FREQUENCY = const(0x1E2)


def start(
    chip: "IS31FL3746B",
    spi: "SPI",
    cs: "Pin",
    baudrate: "int | None",
    r_set: float,
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    init(chip, r_set, 8)
    chip._link = connect(spi, cs, baudrate, 12_000_000)
    chip._job = jobs(chip, 72, _COMMAND, _PWM, chip._link.write)[0]
    finish(chip, sdb, optional, settings)


def resume(chip: "IS31FL3746B") -> None:
    pass  # a transfer that is cut short leaves nothing behind


def dim(regs: bytearray, value: int) -> None:
    regs[1] = value


def write(chip: "IS31FL3746B", address: int, data: "Buffer") -> None:
    chip._link.write(bytes((_COMMAND + (address >> 8), address & 0xFF)) + data)


def reset(chip: "IS31FL3746B") -> None:
    write(chip, _RESET, b"\xae")


def frame(chip: "IS31FL3746B") -> "Writes":
    yield _PWM, bytes(chip._sent)


def tables(chip: "IS31FL3746B", whole: bool) -> "Writes":
    yield _SCALING, scaling(chip)


def settings(chip: "IS31FL3746B", regs: bytearray, whole: bool) -> "Writes":
    yield _FREQUENCY_ENABLE, b"\1"
    yield _FREQUENCY, regs[5:6]
    yield _TEMPERATURE, regs[3:5]
    yield _CONFIGURATION, regs[:3]
