"""IS31FL3746B: 4 x 18 channels at 8 bits, on SPI."""

from micropython import const

from is31._chip import Chip, job
from is31._setting import PerChannel, Setting, refuse
from is31._spi import connect, read_page, write_page

if False:
    from typing import Any

_COMMAND = const(0x40)
# An address is page << 8 | register.
_SCALING = const(0x101)
_CONFIGURATION = const(0x150)
_TEMPERATURE = const(0x15F)
_RESET = const(0x18F)
_FREQUENCY_ENABLE = const(0x1E0)
_FREQUENCY = const(0x1E2)

_OHMS = (None, 500, 1000, 2000, 4000, 8000)
_TIMES = (None, "off", "always")


class IS31FL3746B(Chip):
    """The chip selected by `cs` on a `machine.SPI` or `busio.SPI`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. `baudrate` is at most
    12 MHz. Any setting may be given as a keyword.
    """

    _MODEL = "3746B"
    _GRID = (4, 18, 1)
    _K = 343_000
    # Registers 50h to 52h, 5Fh, 60h and E2h, then the pull settings that 52h is made from.
    _DEFAULTS = b"\1\0\0\0\0\0\5\5\0"

    enabled = Setting("enabled", 0, 1)
    """False is shutdown."""
    rows = Setting("rows", 4, 4, (4, 3, 2, 1))
    """How many SW pins are scanned. With 1 none is: the CS pins are plain current sinks."""
    global_current = Setting("global_current", 8, 8, None)
    """The current of every channel, 0 to 255."""
    phase_delay = Setting("phase_delay", 23, 1)
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    thermal_current = Setting("thermal_current", 24, 2, (1, 0.75, 0.55, 0.3))
    """The share of the current that is left above `thermal_start`."""
    thermal_start = Setting("thermal_start", 26, 2, (140, 120, 100, 90))
    """The temperature in degrees Celsius from which the current is cut."""
    spread_period = Setting("spread_period", 32, 2, (0.00198, 0.0012, 0.00082, 0.00066))
    """The time of one sweep of the spread spectrum, in seconds."""
    spread_range = Setting("spread_range", 34, 2, (0.05, 0.15, 0.24, 0.34))
    """How far the spread spectrum moves the clock each way, as a share."""
    spread_spectrum = Setting("spread_spectrum", 36, 1)
    """Whether the clock sweeps, to lower emissions."""
    frequency = Setting("frequency", 45, 3, (29000, 14500, 7250, 3630, 1810, 906, 453))
    """The PWM rate in hertz."""
    sw_pull_resistance = Setting("sw_pull_resistance", 48, 3, _OHMS)
    """The de-ghosting pull-down on the SW pins, in ohms."""
    sw_pull_time = Setting("sw_pull_time", 51, 2, _TIMES)
    """When it acts: while the pin is "off", or "always". None takes the first it can."""
    cs_pull_resistance = Setting("cs_pull_resistance", 56, 3, _OHMS)
    """The de-ghosting pull-up on the CS pins, in ohms."""
    cs_pull_time = Setting("cs_pull_time", 59, 2, _TIMES)
    """When it acts, as for `sw_pull_time`."""
    scaling = PerChannel("scaling")
    """The current of each channel, 0 to 255."""

    def __init__(
        self,
        spi: "Any",
        cs: "Any",
        *,
        r_set: float = 10_000,
        sdb: "Any" = None,
        baudrate: "int | None" = None,
        **settings: "Any",
    ) -> None:
        super().__init__(r_set)
        self._link = connect(spi, cs, baudrate, 12_000_000)
        self._job = job(self._frame, self._sent, (72, 1, _COMMAND, 1), self._link.write)
        self._start(sdb, settings)

    def _settle(self) -> None:
        pulls = self._regs[2] & 0x80
        for pins, byte, bit in (("sw", self._regs[6], 4), ("cs", self._regs[7], 0)):
            # Table 8: codes 1 to 3 pull while the pin is off, codes 4 to 7 always.
            code, time = byte & 7, _TIMES[byte >> 3]
            always = time == "always" or (not time and code > 3)
            if code and (code == 1 if always else code > 3):
                allowed = _OHMS[2:] if always else _OHMS[1:4]
                when = " while %s_pull_time is %r" % (pins, time)
                refuse(pins + "_pull_resistance", _OHMS[code], allowed, when)
            pulls |= (code + 2 if code and always else code) << bit
        self._regs[2] = pulls

    def _write(self, address: int, data: "Any") -> None:
        write_page(self._link, _COMMAND, address, data)

    def _read(self, address: int, count: int) -> bytearray:
        return read_page(self._link, _COMMAND, address, count)

    def _reset(self) -> None:
        self._write(_RESET, b"\xae")

    def _write_tables(self) -> None:
        self._write(_SCALING, self._scales())

    def _send_settings(self) -> None:
        regs = self._regs
        self._write(_FREQUENCY_ENABLE, b"\1")
        self._write(_FREQUENCY, regs[5:6])
        self._write(_TEMPERATURE, regs[3:5])
        self._write(_CONFIGURATION, regs[:3])
