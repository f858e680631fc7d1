"""IS31FL3751: 9 x 8 charlieplexed channels at 12 or 8 bits, on I2C."""

from micropython import const

from is31 import _kernels, _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from is31._contracts import I2C, I2CLink, Job, PerChannel, Pin, Property, Volts
    from is31._core._send_portable import send
    from is31.fl3751._keywords import Configure, Keywords
else:
    send = _kernels("is31._core._send").send


class IS31FL3751(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. With `optional`, it
    starts although the chip does not answer. Any setting may be given as a keyword.
    """

    _HOME = __name__
    _WRITER = "is31.fl3751._writes"
    _GRID = (9, 8, 1)
    _K = 260_000
    # Registers C0h to C3h and C9h; then the pull voltage and the divider, for C3h and C2h.
    _DEFAULTS = b"\1\0\0\x13\0\4\0"
    _breath = bytes(4)  # registers C4h to C7h
    _piece = 64
    _link: "I2CLink"
    _job: "Job"

    oscillator: "Property[int]" = Setting()
    """The PWM clock in hertz."""
    divider: "Property[bool]" = Setting()
    """Whether 1 and 2 MHz are divided from 8 MHz. False takes an oscillator of that rate."""
    phase_delay: "Property[bool | str]" = Setting()
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    cs_pull_time: "Property[str | None]" = Setting()
    """When the de-ghosting pull acts: between rows, or all the time."""
    spread_spectrum: "Property[bool]" = Setting()
    """Whether the clock sweeps, to lower emissions."""
    cs_pull_voltage: "Property[Volts]" = Setting()
    """How many volts below the supply the SO pins are pulled to, against ghosting."""
    scaling: "PerChannel" = Setting()
    """The current of each channel, 0 to 255: the nearest of 15, 31 and so on, so never off."""
    channel_enabled: "PerChannel" = Setting()
    """For each channel, False to keep it off whatever its value."""

    configure: "Configure"  # type: ignore[assignment]

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x5C,
        *,
        r_set: float = 13_000,
        sdb: "Pin | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        _load(self._WRITER).start(self, i2c, address, r_set, sdb, optional, settings)

    def channel(self, sw: int, cs: int) -> int:
        """The channel from the source pin `sw` to the sink pin `cs`, each SO1 to SO9."""
        return _load("is31.fl3751._dots").channel(sw, cs)

    def pins(self, channel: int) -> str:
        """The names of a channel's source and sink, such as "SO3_SO7"."""
        return _load("is31.fl3751._dots").pins(self._index(channel))

    def _send(self, room: int) -> None:
        send(self._job, room)
