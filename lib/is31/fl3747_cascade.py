"""Two IS31FL3747 as one matrix of up to 24 x 24 channels."""

from is31._chip import Chip
from is31._setting import Setting, integer
from is31.fl3747 import IS31FL3747

if False:
    from typing import Any


class IS31FL3747Cascade(IS31FL3747):
    """`IS31FL3747Cascade(spi, cs1, cs2)`, or on VSB in one of two wirings.

    One `VSB` or `PIOVSB` reaches chip 1, whose DO feeds chip 2's DI. For a data line each, give
    two `VSB` objects that share their SCLK and LAT pins, or one `PIOVSBPair`.

    Chip 1 has SW1-12 and CS1-12 and is the sync master; chip 2 has SW13-24 and CS13-24. The other
    arguments are the single chip's.
    """

    # Assumed: each chip holds its own 12 columns for all 24 rows.
    _GRID = (24, 12, 1)

    rows = Setting("rows", 9, 5, tuple(range(24, 0, -1)), tuple(range(16, 28)) + tuple(range(12)))
    """How many SW pins are scanned."""
    sync = Setting("sync", 0, 0, ("master",))
    """Always "master": chip 1 clocks chip 2."""

    def __init__(
        self,
        bus: "Any",
        first: "Any" = None,
        second: "Any" = None,
        *,
        r_set: float = 10_000,
        sdb: "Any" = None,
        baudrate: "int | None" = None,
        **settings: "Any",
    ) -> None:
        Chip.__init__(self, r_set, 2)
        if hasattr(bus, "_words"):
            self._connect((bus, first), (second,), baudrate)
        elif first is None or second is None:
            raise TypeError("expected a VSB, or an SPI bus and two chip selects, not %r" % (bus,))
        elif first is second:
            raise ValueError("each chip needs its own chip select, not both %r" % (first,))
        else:
            self._connect((bus,), (first, second), baudrate)
        settings.setdefault("rows", 24)
        self._start(sdb, settings)

    def channel(self, sw: int, cs: int) -> int:
        """The channel between SW1 to SW24 and CS1 to CS24."""
        chip, cs = divmod(integer("cs", cs, 1, 24) - 1, 12)
        return 288 * chip + super().channel(sw, cs + 1)

    def pins(self, channel: int) -> str:
        """The names of a channel's pins, such as "SW20_CS17"."""
        chip, at = divmod(integer("channel", channel, 0, 575, IndexError), 288)
        return self._PINS % (at // 12 + 1, 12 * chip + at % 12 + 1)

    def _vsb_port(self, buses: tuple) -> "Any":
        from is31._fl3747_two import ChainPort
        from is31._fl3747_vsb import VSBPort

        bus, other = buses
        if other is not None:
            return VSBPort(self, bus._pair(other))
        return (VSBPort if getattr(bus, "_LINES", 1) == 2 else ChainPort)(self, bus)

    def _settle(self) -> None:
        super()._settle()
        self._regs[1] |= 0xC0  # master
        self._regs[11] |= 0x80  # CCS: chip 2
        self._regs[12] |= 0x80  # slave
