"""IS31FL3747: 12 x 12 channels at 12 or 8 bits, on SPI or VSB."""

from micropython import const

from is31 import _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from typing_extensions import Unpack

    from is31._contracts import (
        SPI,
        VSB,
        Buffer,
        Job,
        Lane,
        PerChannel,
        Pin,
        Property,
        SPILink,
        Volts,
        WordBus,
    )
    from is31.fl3747._keywords import Configure, Keywords


class IS31FL3747(Chip):
    """The chip selected by `cs` on an SPI bus, or alone on a `VSB`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. `baudrate`, for SPI, is
    at most 12 MHz. With `optional`, it starts although the chip does not answer. Any setting may be
    given as a keyword.
    """

    _HOME = __name__
    _GRID = (12, 12, 1)
    _K = 478_000
    # Registers 00h to 08h of page 5, which are FC0 and FC1 on VSB; then the settings that have
    # no bit of their own.
    _DEFAULTS = b"\x41\0\0\0\0\xaa\xaa\xaa\xaa\2\0"
    # On SPI:
    _links: "list[SPILink]"  # to each chip
    _link: "SPILink"  # to all at once
    _jobs: "list[Job]"
    _send_page: "Callable[[Job, int], int]"
    # On VSB:
    _vsb: "WordBus" = None  # type: ignore[assignment]
    _lanes: "list[Lane]"
    _pack: "Callable[[Lane, int], None]"
    _order: int  # for `_pack`
    _step: int  # bytes from one word of a stream to the next
    _streams: "list[bytearray]"  # a frame, for each data line
    _scanned: "Sequence[Buffer]"  # the part of them that has the scanned rows
    _latch: "Sequence[Buffer]"

    oscillator: "Property[int]" = Setting()
    """The PWM clock in hertz."""
    phase_delay: "Property[bool | str]" = Setting()
    """Which channels switch half a cycle late: none, the even ones (True), "odd" or "all"."""
    random_scan: "Property[bool]" = Setting()
    """Whether the rows start at random times, to lower emissions."""
    sync: "Property[str | None]" = Setting()
    """The role on the SYNC pin. Set up the slaves before the master."""
    spread_spectrum: "Property[bool]" = Setting()
    """Whether the clock sweeps, to lower emissions."""
    spread_sync: "Property[bool]" = Setting()
    """Whether that sweep keeps step with the PWM, which stops flicker at low current."""
    cs_pull_time: "Property[str | None]" = Setting()
    """When the CS pins are pulled up: whenever they are "off", or only between rows."""
    sw_pull_time: "Property[str | None]" = Setting()
    """When the SW pins are pulled down."""
    thermal_shutdown: "Property[bool]" = Setting()
    """Whether the chip goes dark at 165 degrees Celsius."""
    thermal_current: "Property[float]" = Setting()
    """The share of the current that is left above `thermal_start`."""
    thermal_start: "Property[int]" = Setting()
    """The temperature in degrees Celsius from which the current is cut."""
    blanking_cycles: "Property[int]" = Setting()
    """The de-ghosting time between rows, in cycles of the oscillator."""
    sw_pull_voltage: "Property[Volts]" = Setting()
    """The volts that the SW pins are pulled down to: one value, or a tuple for SW1 to SW12."""
    cs_pull_voltage: "Property[Volts]" = Setting()
    """How many volts below the supply the CS pins are pulled up to: one value, or a tuple for
    CS1/5/9, CS2/6/10, CS3/7/11 and CS4/8/12."""
    dither: "Property[bool]" = Setting()
    """Whether 12 bits are made from 8 and 4 of dithering, at 16 times the PWM rate."""
    reverse_words: "Property[bool]" = Setting()
    """On VSB, whether the lowest CS goes in a word's highest bits. The datasheet does not say."""
    read_pin: "Property[str]" = Setting()
    """On VSB, the pin to listen on. The datasheet has the chip answer on either."""
    scaling: "PerChannel" = Setting()
    """The current of each channel, 0 to 255."""

    configure: "Configure"  # type: ignore[assignment]

    def __init__(
        self,
        bus: "SPI | VSB",
        cs: "Pin | None" = None,
        *,
        r_set: float = 10_000,
        sdb: "Pin | None" = None,
        baudrate: "int | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        self._WRITER = "is31.fl3747._vsb" if hasattr(bus, "_words") else "is31.fl3747._spi"
        _load(self._WRITER).start(self, bus, (cs,), baudrate, r_set, sdb, optional, settings)

    def _update(self) -> None:
        if self._vsb:
            self._vsb._words(self._latch)
        else:
            self._link.write(b"\x55\xc8\0")

    def _send(self, room: int) -> None:
        if not self._vsb:
            room -= 3
            for job in self._jobs:
                room = self._send_page(job, room)
            if room > 200 or self._frame == self._sent:
                self._link.write(b"\x55\xc8\0")  # as _update(), less the call
        elif room <= self._piece:
            self._stale = _load(self._WRITER).frame(self, True)
        else:
            # Words have no address, so a frame goes whole.
            for lane in self._lanes:
                self._pack(lane, self._order)
            self._vsb._words(self._scanned)
            self._vsb._words(self._latch)
