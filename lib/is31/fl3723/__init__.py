"""IS31FL3723: 12 x 16 channels at 8 bits, on I2C."""

from micropython import const

from is31 import _load
from is31._bus.i2c import connect, errors
from is31._core import Chip, Setting, _pins
from is31._core.pages import jobs, send

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import I2C, Buffer, Input, PerChannel, Pin, Property, Writes

# An address is page << 8 | register. F0h and up are on every page.
_ON_OFF = const(0x000)
_PWM = const(0x100)
_BREATH_MODE = const(0x200)
_CONFIGURATION = const(0x300)
_BREATH_CONTROL = const(0x302)
_TIME_UPDATE = const(0x30E)
_PULL_UP = const(0x30F)
_RESET = const(0x311)  # the page is inferred from the IS31FL3733
_INTERRUPT_MASK = const(0xF0)


class IS31FL3723(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms. `sdb` and `intb` are those pins, if they are wired. With
    `optional`, it starts although the chip does not answer. Any setting may be given as a keyword.
    """

    _HOME = __name__
    _GRID = (12, 16, 1)
    _K = 840_000
    # Registers 00h, 01h, 0Fh and 10h of page 3, then F0h.
    _DEFAULTS = b"\x11\0\x07\x07\0\0"
    _breath = bytes(12)  # registers 02h to 0Dh
    _piece = 64
    _alert: "Input | None" = None

    sync: "Property[str | None]" = Setting("sync")
    """The role on the SYNC pin. Set up the slaves before the master."""
    sw_pull_resistance: "Property[int | None]" = Setting("sw_pull_resistance")
    """The de-ghosting pull-up on the SW pins, in ohms."""
    cs_pull_resistance: "Property[int | None]" = Setting("cs_pull_resistance")
    """The de-ghosting pull-down on the CS pins, in ohms."""
    interrupt_open: "Property[bool]" = Setting("interrupt_open")
    """Whether finding an open LED pulls INTB low."""
    interrupt_short: "Property[bool]" = Setting("interrupt_short")
    """Whether finding a shorted LED pulls INTB low."""
    interrupt_breath: "Property[bool]" = Setting("interrupt_breath")
    """Whether the end of a breathing pattern pulls INTB low."""
    interrupt_auto_clear: "Property[bool]" = Setting("interrupt_auto_clear")
    """Whether INTB and the flags clear themselves after 8 ms."""
    channel_enabled: "PerChannel" = Setting("channel_enabled")
    """For each channel, False to keep it off whatever its value."""

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x50,
        *,
        r_set: float = 20_000,
        sdb: "Pin | None" = None,
        intb: "Pin | None" = None,
        optional: bool = False,
        **settings: object,
    ) -> None:
        super().__init__(r_set, 8)
        self._link = connect(i2c, address, 0x50, 0x5F)
        self._job = jobs(self, 192, 0, 0, self._link.write)[0]
        if intb is not None:
            self._alert = _pins.sense(intb, True)
        self._start(sdb, optional, settings)

    @property
    def alert(self) -> bool:
        """Whether the chip is pulling INTB low."""
        if not self._alert:
            raise errors.unwired("intb")
        return not self._alert()

    def read_flags(self) -> "list[str]":
        """Which of "open", "short" and "breath1" to "breath3" happened. Reading clears them."""
        return _load("is31.fl3723._probe").flags(self)

    def _dim(self, regs: bytearray, value: int) -> None:
        regs[1] = value

    def _resume(self) -> None:
        self._page = -1

    def _turn(self, page: int) -> None:
        self._page = -1
        self._link.write(b"\xfe\xc5")  # unlocks FDh for one write
        # A frame may have to turn to page 1, and must not allocate.
        self._link.write(b"\xfd\1" if page == 1 else bytes((0xFD, page)))
        self._page = page

    def _select(self, address: int) -> bytes:
        if address & 0xFF < 0xF0 and address >> 8 != self._page:
            self._turn(address >> 8)
        return bytes((address & 0xFF,))

    def _write(self, address: int, data: "Buffer") -> None:
        self._link.write(self._select(address) + data)

    def _read(self, address: int, count: int) -> bytearray:
        data = bytearray(count)
        self._link.read(self._select(address), data)
        return data

    def _reset(self) -> None:
        try:
            self._read(_RESET, 1)
        except OSError as error:
            raise errors.absent(self._link.address, error)

    def _send(self, room: int) -> None:
        if self._page != 1:
            self._turn(1)
            room -= 6
        send(self._job, room)

    def _frame_writes(self) -> "Writes":
        yield _PWM, bytes(self._sent)

    def _table_writes(self, whole: bool) -> "Writes":
        if whole:
            yield _BREATH_MODE, self._tables.get("breath") or bytes(192)
            yield _BREATH_CONTROL, self._breath
        on = self._tables.get("channel_enabled")
        yield _ON_OFF, _load("is31._core._table").bitmap(on) if on else b"\xff" * 24

    def _setting_writes(self, regs: bytearray, whole: bool) -> "Writes":
        yield _PULL_UP, regs[2:4]
        if regs[0] & 1:  # it is no function register, and a chip that is shut down needs none
            yield _INTERRUPT_MASK, regs[4:5]
        yield _CONFIGURATION, regs[:2]
        if whole:
            yield _TIME_UPDATE, b"\0"
