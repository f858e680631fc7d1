"""IS31FL3747: 12 x 12 channels at 12 or 8 bits, on SPI or VSB."""

from is31._chip import Chip
from is31._frequency import Frequency
from is31._setting import PerChannel, Setting, refuse

if False:
    from typing import Any

_VOLTS = (None, 0, 1.4, 2.8)
_TIMES = ("off", "blanking")


class IS31FL3747(Chip):
    """The chip selected by `cs` on an SPI bus, or alone on a `VSB`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. `baudrate`, for SPI,
    is at most 12 MHz. Any setting may be given as a keyword.
    """

    _MODEL = "3747"
    _GRID = (12, 12, 1)
    _K = 478_000
    # Registers 00h to 08h of page 5, which are FC0 and FC1 on VSB; then the settings that have
    # no bit of their own.
    _DEFAULTS = b"\x41\0\0\0\0\xaa\xaa\xaa\xaa\2\0"

    enabled = Setting("enabled", 0, 1)
    """False is shutdown."""
    oscillator = Setting("oscillator", 3, 2, (16_000_000, 32_000_000, 8_000_000, 4_000_000))
    """The PWM clock in hertz."""
    frequency = Frequency(oscillator)
    """The PWM rate in hertz at the present depth. Setting it picks the oscillator."""
    phase_delay = Setting("phase_delay", 5, 2, (False, "odd", True, "all"))
    """Which channels switch half a cycle late: none, the even ones (True), "odd" or "all"."""
    random_scan = Setting("random_scan", 8, 1)
    """Whether the rows start at random times, to lower emissions."""
    rows = Setting("rows", 9, 5, tuple(range(12, 0, -1)))
    """How many SW pins are scanned. With 1 none is: the CS pins are plain current sinks."""
    sync = Setting("sync", 14, 2, (None, "slave", "master"), (0, 2, 3))
    """The role on the SYNC pin. Set up the slaves before the master."""
    global_current = Setting("global_current", 16, 8, None)
    """The current of every channel, 0 to 255."""
    spread_spectrum = Setting("spread_spectrum", 28, 1)
    """Whether the clock sweeps, to lower emissions."""
    spread_sync = Setting("spread_sync", 29, 1)
    """Whether that sweep keeps step with the PWM, which stops flicker at low current."""
    cs_pull_time = Setting("cs_pull_time", 30, 1, _TIMES)
    """When the CS pins are pulled up: whenever they are "off", or only between rows."""
    sw_pull_time = Setting("sw_pull_time", 31, 1, _TIMES)
    """When the SW pins are pulled down."""
    thermal_shutdown = Setting("thermal_shutdown", 32, 1, (True, False))
    """Whether the chip goes dark at 165 degrees Celsius."""
    thermal_current = Setting("thermal_current", 33, 2, (1, 0.75, 0.55, 0.3))
    """The share of the current that is left above `thermal_start`."""
    thermal_start = Setting("thermal_start", 35, 2, (140, 120, 100, 90))
    """The temperature in degrees Celsius from which the current is cut."""
    blanking_cycles = Setting("blanking_cycles", 39, 1, (35, 51))
    """The de-ghosting time between rows, in cycles of the oscillator."""
    sw_pull_voltage = Setting("sw_pull_voltage", 40, 2, _VOLTS, count=12)
    """The volts that the SW pins are pulled down to: one value, or a tuple for SW1 to SW12."""
    cs_pull_voltage = Setting("cs_pull_voltage", 64, 2, _VOLTS, count=4)
    """How many volts below the supply the CS pins are pulled up to: one value, or a tuple for
    CS1/5/9, CS2/6/10, CS3/7/11 and CS4/8/12."""
    bits = Setting("bits", 72, 1, (12, 8))
    """The PWM depth."""
    dither = Setting("dither", 73, 1)
    """Whether 12 bits are made from 8 and 4 of dithering, at 16 times the PWM rate."""
    reverse_words = Setting("reverse_words", 74, 1)
    """On VSB, whether the lowest CS goes in a word's highest bits. The datasheet does not say."""
    read_pin = Setting("read_pin", 75, 1, ("do", "di"))
    """On VSB, the pin to listen on. The datasheet has the chip answer on either."""
    scaling = PerChannel("scaling")
    """The current of each channel, 0 to 255."""

    def __init__(
        self,
        bus: "Any",
        cs: "Any" = None,
        *,
        r_set: float = 10_000,
        sdb: "Any" = None,
        baudrate: "int | None" = None,
        **settings: "Any",
    ) -> None:
        super().__init__(r_set)
        self._connect((bus,), (cs,), baudrate)
        self._start(sdb, settings)

    def _connect(self, buses: tuple, selects: tuple, baudrate: "int | None") -> None:
        self._vsb = hasattr(buses[0], "_words")
        port: Any
        if self._vsb:
            if baudrate is not None or selects[0] is not None:
                raise TypeError("cs and baudrate are for SPI: a VSB has its own LAT pin and speed")
            port = self._vsb_port(buses)
        else:
            from is31._fl3747_spi import SPIPort

            port = SPIPort(self, buses[0], selects, baudrate)
        self._job = port.job
        self._send_frame, self._update = port.send_frame, port.update
        self._send_settings, self._write_tables = port.send_settings, port.send_tables
        self._reset, self._write, self._read = port.reset, port.write, port.read
        self._resume = port.resume

    def _vsb_port(self, buses: tuple) -> "Any":
        from is31._fl3747_vsb import VSBPort

        return VSBPort(self, buses[0])

    def _rates(self, base: int) -> list:
        steps = 256 if self.dither or self.bits == 8 else 4096
        return [hertz // steps for hertz in IS31FL3747.oscillator._field[3]]

    def _settle(self) -> None:
        if self.reverse_words and not self._vsb:
            refuse("reverse_words", True, (False,), " on SPI")
        if self.read_pin != "do" and not self._vsb:
            refuse("read_pin", "di", ("do",), " on SPI")
        # Assumed: dithering takes the same 12-bit values as true 12-bit PWM.
        mode = 4 if self.bits == 8 else 0 if self.dither else 2
        for base in range(0, len(self._regs), len(self._DEFAULTS)):
            self._regs[base] = self._regs[base] & ~6 | mode

    def _shape(self) -> tuple:
        return self.bits, self.rows, self.reverse_words
