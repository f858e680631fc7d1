"""Starting an IS31FL3731, and writing its registers."""

from micropython import const

from is31 import _load
from is31._core._start import finish, i2c, init, jobs

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import I2C, Buffer, Pin, Writes
    from is31.fl3731 import IS31FL3731

# An address is page << 8 | register. Pages 0 to 7 are frames, of which only 0 is used.
_ON_OFF = const(0x000)
_PWM = const(0x024)
_FUNCTIONS = const(0xB00)
_SHUTDOWN = const(0xB0A)
_DEGHOST = const(0xBC2)


def start(
    chip: "IS31FL3731",
    bus: "I2C",
    address: int,
    r_set: float,
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    init(chip, r_set, 8)
    chip._link = i2c(bus, address, 0x74, 0x77)
    chip._job = jobs(chip, 144, 0, _PWM, chip._link.write)[0]
    finish(chip, sdb, optional, settings)


def dim(regs: bytearray, value: int) -> None:
    pass  # it has no global current


def resume(chip: "IS31FL3731") -> None:
    chip._page = -1


def _select(chip: "IS31FL3731", address: int) -> bytes:
    if address & 0xFF != 0xFD and address >> 8 != chip._page:
        chip._page = -1
        chip._link.write(bytes((0xFD, address >> 8)))
        chip._page = address >> 8
    return bytes((address & 0xFF,))


def read(chip: "IS31FL3731", address: int, count: int) -> bytearray:
    data = bytearray(count)
    chip._link.read(_select(chip, address), data)
    return data


def write(chip: "IS31FL3731", address: int, data: "Buffer") -> None:
    chip._link.write(_select(chip, address) + data)


def reset(chip: "IS31FL3731") -> None:
    try:
        write(chip, _SHUTDOWN, b"\0")  # it has no reset, but the rest is written in full
    except OSError as error:
        raise _load("is31._bus.errors").absent(chip._link.address, error)


def frame(chip: "IS31FL3731") -> "Writes":
    yield _PWM, bytes(chip._sent)


def tables(chip: "IS31FL3731", whole: bool) -> "Writes":
    on = chip._tables.get("channel_enabled")
    bits = _load("is31._core._table").bitmap(on) if on else b"\xff" * 18
    yield _ON_OFF, bits + bytes(18)  # then the blink bits


def settings(chip: "IS31FL3731", regs: bytearray, whole: bool) -> "Writes":
    # That register is not in the datasheet, so it is left alone until a program asks for it.
    if regs[1] or chip._deghosted:
        chip._deghosted = True
        yield _DEGHOST, regs[1:2]
    if whole and regs[0]:  # a chip that is shut down needs no more, as waking sends it all
        # A still picture from the first frame, with no blinking, breathing or audio.
        yield _FUNCTIONS, bytes(10) + regs[:1] + bytes(2)
    else:
        yield _SHUTDOWN, regs[:1]
