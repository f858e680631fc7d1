"""IS31FL3746B: 4 x 18 channels at 8 bits, on SPI."""

from micropython import const

from is31._bus.spi import connect
from is31._core import Chip, Setting
from is31._core.pages import jobs, send

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import SPI, Buffer, PerChannel, Pin, Property, Writes

_COMMAND = const(0x40)
# An address is page << 8 | register.
_PWM = const(0x001)
_SCALING = const(0x101)
_CONFIGURATION = const(0x150)
_TEMPERATURE = const(0x15F)
_RESET = const(0x18F)
_FREQUENCY_ENABLE = const(0x1E0)
_FREQUENCY = const(0x1E2)


class IS31FL3746B(Chip):
    """The chip selected by `cs` on a `machine.SPI` or `busio.SPI`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. `baudrate` is at most
    12 MHz. With `optional`, it starts although the chip does not answer. Any setting may be given
    as a keyword.
    """

    _HOME = __name__
    _GRID = (4, 18, 1)
    _K = 343_000
    # Registers 50h to 52h, 5Fh, 60h and E2h, then the pull settings that 52h is made from.
    _DEFAULTS = b"\1\0\x77\0\0\0\5\5\0"

    phase_delay: "Property[bool | str]" = Setting("phase_delay")
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    thermal_current: "Property[float]" = Setting("thermal_current")
    """The share of the current that is left above `thermal_start`."""
    thermal_start: "Property[int]" = Setting("thermal_start")
    """The temperature in degrees Celsius from which the current is cut."""
    spread_period: "Property[float]" = Setting("spread_period")
    """The time of one sweep of the spread spectrum, in seconds."""
    spread_range: "Property[float]" = Setting("spread_range")
    """How far the spread spectrum moves the clock each way, as a share."""
    spread_spectrum: "Property[bool]" = Setting("spread_spectrum")
    """Whether the clock sweeps, to lower emissions."""
    sw_pull_resistance: "Property[int | None]" = Setting("sw_pull_resistance")
    """The de-ghosting pull-down on the SW pins, in ohms."""
    sw_pull_time: "Property[str | None]" = Setting("sw_pull_time")
    """When it acts: while the pin is "off", or "always". None takes the first it can."""
    cs_pull_resistance: "Property[int | None]" = Setting("cs_pull_resistance")
    """The de-ghosting pull-up on the CS pins, in ohms."""
    cs_pull_time: "Property[str | None]" = Setting("cs_pull_time")
    """When it acts, as for `sw_pull_time`."""
    scaling: "PerChannel" = Setting("scaling")
    """The current of each channel, 0 to 255."""

    def __init__(
        self,
        spi: "SPI",
        cs: "Pin",
        *,
        r_set: float = 10_000,
        sdb: "Pin | None" = None,
        baudrate: "int | None" = None,
        optional: bool = False,
        **settings: object,
    ) -> None:
        super().__init__(r_set, 8)
        self._link = connect(spi, cs, baudrate, 12_000_000)
        self._job = jobs(self, 72, _COMMAND, _PWM, self._link.write)[0]
        self._start(sdb, optional, settings)

    def _dim(self, regs: bytearray, value: int) -> None:
        regs[1] = value

    def _write(self, address: int, data: "Buffer") -> None:
        self._link.write(bytes((_COMMAND + (address >> 8), address & 0xFF)) + data)

    def _reset(self) -> None:
        self._write(_RESET, b"\xae")

    def _send(self, room: int) -> None:
        send(self._job, room)

    def _frame_writes(self) -> "Writes":
        yield _PWM, bytes(self._sent)

    def _table_writes(self, whole: bool) -> "Writes":
        yield _SCALING, self._scales()

    def _setting_writes(self, regs: bytearray, whole: bool) -> "Writes":
        yield _FREQUENCY_ENABLE, b"\1"
        yield _FREQUENCY, regs[5:6]
        yield _TEMPERATURE, regs[3:5]
        yield _CONFIGURATION, regs[:3]
