"""IS31FL3746B: 4 x 18 channels at 8 bits, on SPI."""

from micropython import const

from is31 import _kernels, _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from is31._contracts import SPI, Job, PerChannel, Pin, Property, SPILink
    from is31._core._send_portable import send
    from is31.fl3746b._keywords import Configure, Keywords
else:
    send = _kernels("is31._core._send").send


class IS31FL3746B(Chip):
    """The chip selected by `cs` on a `machine.SPI` or `busio.SPI`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. `baudrate` is at most
    12 MHz. With `optional`, it starts although the chip does not answer. Any setting may be given
    as a keyword.
    """

    _HOME = __name__
    _WRITER = "is31.fl3746b._writes"
    _GRID = (4, 18, 1)
    _K = 343_000
    # Registers 50h to 52h, 5Fh, 60h and E2h, then the pull settings that 52h is made from.
    _DEFAULTS = b"\1\0\x77\0\0\0\5\5\0"
    _link: "SPILink"
    _job: "Job"

    phase_delay: "Property[bool | str]" = Setting()
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    thermal_current: "Property[float]" = Setting()
    """The share of the current that is left above `thermal_start`."""
    thermal_start: "Property[int]" = Setting()
    """The temperature in degrees Celsius from which the current is cut."""
    spread_period: "Property[float]" = Setting()
    """The time of one sweep of the spread spectrum, in seconds."""
    spread_range: "Property[float]" = Setting()
    """How far the spread spectrum moves the clock each way, as a share."""
    spread_spectrum: "Property[bool]" = Setting()
    """Whether the clock sweeps, to lower emissions."""
    sw_pull_resistance: "Property[int | None]" = Setting()
    """The de-ghosting pull-down on the SW pins, in ohms."""
    sw_pull_time: "Property[str | None]" = Setting()
    """When it acts: while the pin is "off", or "always". None takes the first it can."""
    cs_pull_resistance: "Property[int | None]" = Setting()
    """The de-ghosting pull-up on the CS pins, in ohms."""
    cs_pull_time: "Property[str | None]" = Setting()
    """When it acts, as for `sw_pull_time`."""
    scaling: "PerChannel" = Setting()
    """The current of each channel, 0 to 255."""

    configure: "Configure"  # type: ignore[assignment]

    def __init__(
        self,
        spi: "SPI",
        cs: "Pin",
        *,
        r_set: float = 10_000,
        sdb: "Pin | None" = None,
        baudrate: "int | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        _load(self._WRITER).start(self, spi, cs, baudrate, r_set, sdb, optional, settings)

    def _send(self, room: int) -> None:
        send(self._job, room)
