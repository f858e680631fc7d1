"""IS31FL3731: two charlieplexed blocks of 9 x 8 channels at 8 bits, on I2C at up to 400 kHz.

`sw` is a row of the register table, 1 to 9. `cs` is 1 to 8 in block A, and 9 to 16 in block B.
Only `r_set` sets its current, so `global_current` is always 255.
"""

from micropython import const

from is31 import _kernels, _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from is31._contracts import I2C, I2CLink, Job, PerChannel, Pin, Property
    from is31._core._send_portable import send
    from is31.fl3731._keywords import Configure, Keywords
else:
    send = _kernels("is31._core._send").send


class IS31FL3731(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: configured and dark.

    `r_set` is the R_EXT resistor in ohms, and `sdb` that pin if it is wired. With `optional`, it
    starts although the chip does not answer. Any setting may be given as a keyword.
    """

    _HOME = __name__
    _WRITER = "is31.fl3731._writes"
    _GRID = (9, 16, 1)
    _K = 680_000
    # Registers 0Ah and C2h of the function page.
    _DEFAULTS = b"\1\0\0"
    _piece = 32  # its bus is slower than the others'
    _deghosted = False
    _link: "I2CLink"
    _job: "Job"
    _page: int

    deghost: "Property[bool]" = Setting()
    """Whether the chip's own prevention of ghost images is on."""
    channel_enabled: "PerChannel" = Setting()
    """For each channel, False to keep it off whatever its value."""

    configure: "Configure"  # type: ignore[assignment]

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x74,
        *,
        r_set: float = 20_000,
        sdb: "Pin | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        _load(self._WRITER).start(self, i2c, address, r_set, sdb, optional, settings)

    def find_open(self) -> "list[int]":
        """This chip has no fault test."""
        raise TypeError("an IS31FL3731 cannot find open or shorted LEDs")

    find_short = find_open

    def _send(self, room: int) -> None:
        if self._page:
            self._link.write(b"\xfd\0")
            self._page = 0
            room -= 3
        send(self._job, room)
