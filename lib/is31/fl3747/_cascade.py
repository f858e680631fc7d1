"""Two IS31FL3747 as one matrix of up to 24 x 24 channels."""

from micropython import const

from is31 import _integer, _load
from is31.fl3747 import IS31FL3747

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing_extensions import Unpack

    from is31._contracts import SPI, VSB, Pin
    from is31.fl3747._keywords import Keywords


class IS31FL3747Cascade(IS31FL3747):
    """`IS31FL3747Cascade(spi, cs1, cs2)`, or on VSB in one of two wirings.

    One `VSB` or `PIOVSB` reaches chip 1, whose DO feeds chip 2's DI. For a data line each, give
    two `VSB` objects that share their SCLK and LAT pins, or one `PIOVSBPair`.

    Chip 1 has SW1-12 and CS1-12 and is the sync master; chip 2 has SW13-24 and CS13-24. The other
    arguments are the single chip's.
    """

    # Assumed: each chip holds its own 12 columns for all 24 rows.
    _GRID = (24, 12, 1)
    _chips = 2
    _master = True
    # Chip 1 is the sync master, with 24 rows. Chip 2, which CCS marks, is its slave.
    _IMAGE = b"\x41\xe0" + IS31FL3747._DEFAULTS[2:] + b"\xc1\xa0" + IS31FL3747._DEFAULTS[2:]

    def __init__(
        self,
        bus: "SPI | VSB",
        first: "Pin | VSB | None" = None,
        second: "Pin | None" = None,
        *,
        r_set: float = 10_000,
        sdb: "Pin | None" = None,
        baudrate: "int | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        selects: list[Pin | VSB | None]
        if hasattr(bus, "_words"):
            self._WRITER, selects = "is31.fl3747._vsb", [second]
            if first is not None:
                bus = _load("is31.fl3747._pair").Pair(bus, first)
        elif first is None or second is None:
            raise TypeError("expected a VSB, or an SPI bus and two chip selects, not %r" % (bus,))
        elif first is second:
            raise ValueError("each chip needs its own chip select, not both %r" % (first,))
        else:
            self._WRITER, selects = "is31.fl3747._spi", [first, second]
        _load(self._WRITER).start(self, bus, selects, baudrate, r_set, sdb, optional, settings)

    def channel(self, sw: int, cs: int) -> int:
        """The channel between SW1 to SW24 and CS1 to CS24."""
        chip, cs = divmod(_integer("cs", cs, 1, 24) - 1, 12)
        return 288 * chip + super().channel(sw, cs + 1)

    def pins(self, channel: int) -> str:
        """The names of a channel's pins, such as "SW20_CS17"."""
        chip, at = divmod(self._index(channel), 288)
        return "SW%d_CS%d" % (at // 12 + 1, 12 * chip + at % 12 + 1)

    def _select_both(self, level: int) -> None:
        try:
            self._links[0].select(level)
        finally:
            self._links[1].select(level)
