"""How two IS31FL3747 in cascade are reached over SPI, each with its own chip select."""

from micropython import const

from is31._bus.spi import connect
from is31.fl3747._spi import SPIPort

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import SPI, Buffer, Pin, Writes
    from is31.fl3747 import IS31FL3747

_COMMAND = const(0x50)
_PWM = const(0x001)
_SCALING = const(0x301)
_RESET = b"\x55\xdf\0"


class TwoPorts(SPIPort):
    """The first update must reach both chips at once, so `_link` selects both."""

    def __init__(
        self, chip: "IS31FL3747", bus: "SPI", selects: "tuple[Pin, Pin]", baudrate: "int | None"
    ) -> None:
        self.links = [connect(bus, cs, baudrate, 12_000_000) for cs in selects]
        super().__init__(chip, bus, selects[0], baudrate)
        self._link.select, chip._SPLITS = self._select_both, False
        # Each chip has three of the six pages.
        self._jobs = [
            job[:2]
            + (bytes((192, 1, _COMMAND + n % 3, _PWM)),)
            + job[3:5]
            + (self.links[n // 3].write,)
            for n, job in enumerate(self._jobs)
        ]

    def _select_both(self, level: int) -> None:
        try:
            self.links[0].select(level)
        finally:
            self.links[1].select(level)

    def _write(self, address: int, data: "Buffer") -> None:
        head, half = bytes((_COMMAND + (address >> 8), address & 0xFF)), len(data) // 2
        self.links[1].write(head + data[half:])  # the slave before the master
        self.links[0].write(head + data[:half])

    def _reset(self) -> None:
        self._link.write(_RESET)

    def _frame_writes(self) -> "Writes":
        return _pages(_PWM, bytes(self._chip._sent), 192)

    def _table_writes(self, whole: bool) -> "Writes":
        return _pages(_SCALING, self._chip._scales(), 144)


def _pages(address: int, data: "bytes | bytearray", size: int) -> "Writes":
    half = len(data) // 2
    for at in range(0, half, size):
        yield address + (at // size << 8), data[at : at + size] + data[half + at : half + at + size]
