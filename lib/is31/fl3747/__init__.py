"""IS31FL3747: 12 x 12 channels at 12 or 8 bits, on SPI or VSB."""

from micropython import const

from is31 import _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import SPI, VSB, PerChannel, Pin, Property, Volts
    from is31.fl3747._spi import SPIPort
    from is31.fl3747._vsb import VSBPort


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

    oscillator: "Property[int]" = Setting("oscillator")
    """The PWM clock in hertz."""
    phase_delay: "Property[bool | str]" = Setting("phase_delay")
    """Which channels switch half a cycle late: none, the even ones (True), "odd" or "all"."""
    random_scan: "Property[bool]" = Setting("random_scan")
    """Whether the rows start at random times, to lower emissions."""
    sync: "Property[str | None]" = Setting("sync")
    """The role on the SYNC pin. Set up the slaves before the master."""
    spread_spectrum: "Property[bool]" = Setting("spread_spectrum")
    """Whether the clock sweeps, to lower emissions."""
    spread_sync: "Property[bool]" = Setting("spread_sync")
    """Whether that sweep keeps step with the PWM, which stops flicker at low current."""
    cs_pull_time: "Property[str | None]" = Setting("cs_pull_time")
    """When the CS pins are pulled up: whenever they are "off", or only between rows."""
    sw_pull_time: "Property[str | None]" = Setting("sw_pull_time")
    """When the SW pins are pulled down."""
    thermal_shutdown: "Property[bool]" = Setting("thermal_shutdown")
    """Whether the chip goes dark at 165 degrees Celsius."""
    thermal_current: "Property[float]" = Setting("thermal_current")
    """The share of the current that is left above `thermal_start`."""
    thermal_start: "Property[int]" = Setting("thermal_start")
    """The temperature in degrees Celsius from which the current is cut."""
    blanking_cycles: "Property[int]" = Setting("blanking_cycles")
    """The de-ghosting time between rows, in cycles of the oscillator."""
    sw_pull_voltage: "Property[Volts]" = Setting("sw_pull_voltage")
    """The volts that the SW pins are pulled down to: one value, or a tuple for SW1 to SW12."""
    cs_pull_voltage: "Property[Volts]" = Setting("cs_pull_voltage")
    """How many volts below the supply the CS pins are pulled up to: one value, or a tuple for
    CS1/5/9, CS2/6/10, CS3/7/11 and CS4/8/12."""
    dither: "Property[bool]" = Setting("dither")
    """Whether 12 bits are made from 8 and 4 of dithering, at 16 times the PWM rate."""
    reverse_words: "Property[bool]" = Setting("reverse_words")
    """On VSB, whether the lowest CS goes in a word's highest bits. The datasheet does not say."""
    read_pin: "Property[str]" = Setting("read_pin")
    """On VSB, the pin to listen on. The datasheet has the chip answer on either."""
    scaling: "PerChannel" = Setting("scaling")
    """The current of each channel, 0 to 255."""

    def __init__(
        self,
        bus: "SPI | VSB",
        cs: "Pin | None" = None,
        *,
        r_set: float = 10_000,
        sdb: "Pin | None" = None,
        baudrate: "int | None" = None,
        optional: bool = False,
        **settings: object,
    ) -> None:
        super().__init__(r_set, 12)
        if hasattr(bus, "_words"):
            self._adopt(_load("is31.fl3747._vsb").VSBPort(self, bus, cs, baudrate))
        else:
            self._adopt(_load("is31.fl3747._spi").SPIPort(self, bus, cs, baudrate))
        self._start(sdb, optional, settings)

    def _adopt(self, port: "SPIPort | VSBPort") -> None:
        # A port does for its bus all that other drivers do themselves.
        self._port = port
        for name in ("_send", "_update", "_write", "_reset", "_resume"):
            setattr(self, name, getattr(port, name))
        for name in ("_frame_writes", "_table_writes", "_setting_writes"):
            setattr(self, name, getattr(port, name))

    def _dim(self, regs: bytearray, value: int) -> None:
        for at in range(2, len(regs), 11):
            regs[at] = value
