"""How an IS31FL3747 is reached over SPI."""

from micropython import const

from is31._bus.spi import connect
from is31._core.pages import jobs, send

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import SPI, Buffer, Pin, Writes
    from is31.fl3747 import IS31FL3747

_COMMAND = const(0x50)
# An address is page << 8 | register.
_PWM = const(0x001)
_SCALING = const(0x301)
_CONFIGURATION = const(0x500)
_RESET = const(0x5DF)


class SPIPort:
    """Its methods become the driver's."""

    def __init__(self, chip: "IS31FL3747", bus: "SPI", cs: "Pin", baudrate: "int | None") -> None:
        self._chip, self._link = chip, connect(bus, cs, baudrate, 12_000_000)
        self._jobs = jobs(chip, 96, _COMMAND, _PWM, self._link.write)

    def _send(self, room: int) -> None:
        room -= 3
        for job in self._jobs:
            room = send(job, room)
        if self._chip._frame == self._chip._sent:
            self._update()

    def _update(self) -> None:
        self._link.write(b"\x55\xc8\0")

    def _write(self, address: int, data: "Buffer") -> None:
        self._link.write(bytes((_COMMAND + (address >> 8), address & 0xFF)) + data)

    def _reset(self) -> None:
        self._write(_RESET, b"\0")

    def _resume(self) -> None:
        pass

    def _frame_writes(self) -> "Writes":
        data = bytes(self._chip._sent)
        yield _PWM, data[:192]
        yield _PWM + 0x100, data[192:]

    def _table_writes(self, whole: bool) -> "Writes":
        yield _SCALING, self._chip._scales()

    def _setting_writes(self, regs: bytearray, whole: bool) -> "Writes":
        yield _CONFIGURATION, regs[:9] + regs[11:20]
