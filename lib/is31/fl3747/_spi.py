"""Starting one IS31FL3747 on SPI, or two in cascade, and writing their registers."""

from micropython import const

from is31 import _kernels
from is31._bus.spi import connect
from is31._core._start import finish, init, jobs, scaling

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from is31._contracts import SPI, Buffer, Pin, Writes
    from is31.fl3747 import IS31FL3747

_COMMAND = const(0x50)
# An address is page << 8 | register.
_PWM = const(0x001)
_SCALING = const(0x301)
_CONFIGURATION = const(0x500)


def start(
    chip: "IS31FL3747",
    bus: "SPI",
    selects: "Sequence[Pin]",
    baudrate: "int | None",
    r_set: float,
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    init(chip, r_set, 12)
    chip._links = links = [connect(bus, cs, baudrate, 12_000_000) for cs in selects]
    chip._link, chip._send_page = links[0], _kernels("is31._core._send").send
    chip._jobs = jobs(chip, 96, _COMMAND, _PWM, links[0].write)
    if len(links) > 1:
        # The first update must reach both chips at once. Each has three of the six pages.
        chip._link = connect(bus, selects[0], baudrate, 12_000_000)
        chip._link.select, chip._SPLITS = chip._select_both, False  # type: ignore[attr-defined]
        for n, job in enumerate(chip._jobs):
            shape = bytes((192, 1, _COMMAND + n % 3, _PWM, 255))
            chip._jobs[n] = job[:2] + (shape,) + job[3:5] + (links[n // 3].write,)
    finish(chip, sdb, optional, settings)


def dim(regs: bytearray, value: int) -> None:
    for at in range(2, len(regs), 11):
        regs[at] = value


def resume(chip: "IS31FL3747") -> None:
    pass  # a transfer that is cut short leaves nothing behind


def write(chip: "IS31FL3747", address: int, data: "Buffer") -> None:
    head, size = bytes((_COMMAND + (address >> 8), address & 0xFF)), len(data) // chip._chips
    for n in reversed(range(chip._chips)):  # the slave before the master
        chip._links[n].write(head + data[n * size : n * size + size])


def reset(chip: "IS31FL3747") -> None:
    chip._link.write(b"\x55\xdf\0")


def frame(chip: "IS31FL3747") -> "Writes":
    return _pages(chip, _PWM, bytes(chip._sent), 192)


def tables(chip: "IS31FL3747", whole: bool) -> "Writes":
    return _pages(chip, _SCALING, scaling(chip), 144)


def settings(chip: "IS31FL3747", regs: bytearray, whole: bool) -> "Writes":
    yield _CONFIGURATION, regs[:9] + regs[11:20]


def _pages(chip: "IS31FL3747", address: int, data: "bytes | bytearray", size: int) -> "Writes":
    end = len(data) // chip._chips
    for at in range(0, end, size):
        yield address + (at // size << 8), data[at : at + size] + data[end + at : end + at + size]
