"""IS31FL3743A: 11 x 18 channels at 8 bits, on I2C."""

from micropython import const

from is31 import _kernels, _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from is31._contracts import I2C, I2CLink, Job, PerChannel, Pin, Property
    from is31._core._send_portable import send
    from is31.fl3743a._keywords import Configure, Keywords
else:
    send = _kernels("is31._core._send").send


class IS31FL3743A(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. With `optional`, it
    starts although the chip does not answer. Any setting may be given as a keyword.
    """

    _HOME = __name__
    _WRITER = "is31.fl3743a._writes"
    _GRID = (11, 18, 1)
    _K = 343_000
    # Registers 00h to 02h, 24h, 25h and E2h of page 2, then the pulls that 02h is made from.
    _DEFAULTS = b"\x09\0\x33\0\0\0\3\3\0"
    _tuned = False
    _piece = 64
    _link: "I2CLink"
    _jobs: "list[Job]"
    _page: int

    sync: "Property[str | None]" = Setting()
    """The role on the SYNC pin. Set up the slaves before the master."""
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
        i2c: "I2C",
        address: int = 0x20,
        *,
        r_set: float = 10_000,
        sdb: "Pin | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        _load(self._WRITER).start(self, i2c, address, r_set, sdb, optional, settings)

    def _send(self, room: int) -> None:
        if self._page:
            self._link.write(b"\xfe\xc5")  # unlocks FDh for one write
            self._link.write(b"\xfd\0")
            self._page = 0
            room -= 6
        for job in self._jobs:
            room = send(job, room)
