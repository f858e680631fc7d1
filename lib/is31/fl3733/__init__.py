"""IS31FL3733: 12 x 16 channels at 8 bits, on I2C.

It is no subclass of the IS31FL3723, which it resembles: both classes would then stay in RAM.
"""

from micropython import const

from is31 import _kernels, _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from is31._contracts import I2C, I2CLink, Input, Job, PerChannel, Pin, Property
    from is31._core._send_portable import send
    from is31.fl3733._keywords import Configure, Keywords
else:
    send = _kernels("is31._core._send").send


class IS31FL3733(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms. `sdb` and `intb` are those pins, if they are wired. With
    `optional`, it starts although the chip does not answer. Any setting may be given as a keyword.
    """

    _HOME = __name__
    _WRITER = "is31.fl3733._writes"
    _GRID = (12, 16, 1)
    _K = 840_000
    # Registers 00h, 01h, 0Fh and 10h of page 3, then F0h.
    _DEFAULTS = b"\1\0\x07\x07\0\0"
    _breath = bytes(12)  # registers 02h to 0Dh
    _piece = 64
    _alert: "Input | None" = None
    _link: "I2CLink"
    _job: "Job"
    _page: int

    sync: "Property[str | None]" = Setting()
    """The role on the SYNC pin. Set up the slaves before the master."""
    sw_pull_resistance: "Property[int | None]" = Setting()
    """The de-ghosting pull-up on the SW pins, in ohms."""
    cs_pull_resistance: "Property[int | None]" = Setting()
    """The de-ghosting pull-down on the CS pins, in ohms."""
    interrupt_open: "Property[bool]" = Setting()
    """Whether finding an open LED pulls INTB low."""
    interrupt_short: "Property[bool]" = Setting()
    """Whether finding a shorted LED pulls INTB low."""
    interrupt_breath: "Property[bool]" = Setting()
    """Whether the end of a breathing pattern pulls INTB low."""
    interrupt_auto_clear: "Property[bool]" = Setting()
    """Whether INTB and the flags clear themselves after 8 ms."""
    channel_enabled: "PerChannel" = Setting()
    """For each channel, False to keep it off whatever its value."""

    configure: "Configure"  # type: ignore[assignment]

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x50,
        *,
        r_set: float = 20_000,
        sdb: "Pin | None" = None,
        intb: "Pin | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        _load(self._WRITER).start(self, i2c, address, r_set, intb, sdb, optional, settings)

    @property
    def alert(self) -> bool:
        """Whether the chip is pulling INTB low."""
        if not self._alert:
            raise ValueError("alert needs the pin: give intb= to the constructor")
        return not self._alert()

    def read_flags(self) -> "list[str]":
        """Which of "open", "short" and "breath1" to "breath3" happened. Reading clears them."""
        return self._part("._probe").flags(self)  # type: ignore[attr-defined]

    def _send(self, room: int) -> None:
        if self._page != 1:
            self._link.write(b"\xfe\xc5")  # unlocks FDh for one write
            self._link.write(b"\xfd\1")
            self._page = 1
            room -= 6
        send(self._job, room)
