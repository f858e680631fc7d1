"""IS31FL3741: 9 x 39 channels at 8 bits, on I2C. The IS31FL3741A is the same to software.

Channels are in register order: CS1 to CS30 of each row, and then CS31 to CS39 of each row.
"""

from micropython import const

from is31 import _kernels, _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from is31._contracts import I2C, I2CLink, Job, PerChannel, Pin, Property
    from is31._core._send_portable import send
    from is31.fl3741._keywords import Configure, Keywords
else:
    send = _kernels("is31._core._send").send


class IS31FL3741(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. With `optional`, it
    starts although the chip does not answer. Any setting may be given as a keyword.
    """

    _HOME = __name__
    _WRITER = "is31.fl3741._writes"
    _GRID = (9, 39, 1)
    _K = 383_000
    # Registers 00h to 02h and 36h of page 4.
    _DEFAULTS = b"\1\0\x77\0\0"
    _piece = 64
    _link: "I2CLink"
    _jobs: "tuple[list[Job], list[Job]]"
    _page: int

    sw_pull_resistance: "Property[int | None]" = Setting()
    """The de-ghosting pull-down on the SW pins, in ohms."""
    cs_pull_resistance: "Property[int | None]" = Setting()
    """The de-ghosting pull-up on the CS pins, in ohms."""
    scaling: "PerChannel" = Setting()
    """The current of each channel, 0 to 255."""

    configure: "Configure"  # type: ignore[assignment]

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x30,
        *,
        r_set: float = 10_000,
        sdb: "Pin | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        _load(self._WRITER).start(self, i2c, address, r_set, sdb, optional, settings)

    def channel(self, sw: int, cs: int) -> int:
        """The channel between two pins, numbered as in the datasheet."""
        return _load("is31.fl3741._dots").channel(sw, cs)

    def pins(self, channel: int) -> str:
        """The names of a channel's pins, such as "SW3_CS7"."""
        return _load("is31.fl3741._dots").pins(self._index(channel))

    def _send(self, room: int) -> None:
        # The page that is open goes first, which saves a turn.
        for job in self._jobs[self._page & 1]:
            if job[0] != job[1]:
                page = job[2][2]
                if self._page != page:
                    self._link.write(b"\xfe\xc5")  # unlocks FDh for one write
                    self._link.write(b"\xfd\1" if page else b"\xfd\0")
                    self._page = page
                    room -= 6
                room = send(job, room)
                if room < 16:  # not worth a turn
                    return
