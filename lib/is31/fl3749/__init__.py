"""IS31FL3749: 4 x 24 channels at 16, 12 or 8 bits, on SPI or VSB, alone or in a daisy chain."""

from micropython import const

from is31 import _kernels, _load
from is31._core import Chip, Setting

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing import Any

    from typing_extensions import Unpack

    from is31._contracts import (
        SPI,
        VSB,
        Input,
        PerChannel,
        Pin,
        Property,
        Rows,
        SPILink,
        Volts,
        Write,
    )
    from is31.fl3749._keywords import Keywords
    from is31.fl3749._row_portable import stage_row
else:
    stage_row = _kernels("is31.fl3749._row").stage_row


class IS31FL3749(Chip):
    """`chips` chips in a chain, on SPI with `cs` or on a `VSB`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms. `sdb` and `faultb` are those pins, if they are wired.
    `baudrate`, for SPI, is at most 33 MHz. With `optional`, it starts although the chip does not
    answer. Any setting may be given as a keyword. A setting reads the nearest chip and writes all;
    `configure()` and `setting()` reach a single one.
    """

    _HOME = __name__
    _WRITER = "is31.fl3749._writes"
    _GRID = (4, 24, 0)
    _PINS = "PSW%d_CS%d"
    _K = 60_000
    # FC0 and FC1, each with its lowest byte first; then the settings with no bit of their own.
    _DEFAULTS = b"\x0a\0\0\0\x3a\0\0\0\0\0\0\x80\x0c\0"
    _OFF = 1  # the opposite of the other chips
    _SPLITS = False
    _protected = 0x80  # TSD, as a reset leaves it
    _vsb: "VSB | None" = None
    _alert: "Input | None" = None
    _link: "SPILink"
    _put: "Write"  # one transfer, on either bus
    _job: "Rows"
    _latch: bytes
    _shifted: int  # the bytes of a row that have gone, while it goes in steps

    oscillator: "Property[int]" = Setting()
    """The PWM clock in hertz: 24 MHz or more at 16 bits, and 6 MHz or more at 12."""
    scan: "Property[tuple[int, ...] | str]" = Setting()
    """The PSW pins that are scanned. "paired" scans two rows, with PSW2 = PSW0 and PSW3 = PSW1."""
    phase_delay: "Property[bool | str]" = Setting()
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    di_edge: "Property[str]" = Setting()
    """The clock edge on which the chip samples DI. Only a plain `VSB` can serve "falling"."""
    do_edge: "Property[str]" = Setting()
    """The clock edge on which DO changes."""
    do_delay: "Property[float]" = Setting()
    """How long after that edge, in seconds."""
    random_scan: "Property[bool]" = Setting()
    """Whether the rows start at random times, to lower emissions."""
    sync: "Property[str | None]" = Setting()
    """The role on the SYNC pin. On a whole chain, "master" makes all but the nearest slaves."""
    spread_period: "Property[float]" = Setting()
    """The time of one sweep of the spread spectrum, in seconds."""
    spread_spectrum: "Property[bool]" = Setting()
    """Whether the clock sweeps, to lower emissions."""
    thermal_current: "Property[float]" = Setting()
    """The share of the current that is left above `thermal_start`."""
    thermal_start: "Property[int]" = Setting()
    """The temperature in degrees Celsius from which the current is cut."""
    global_pwm: "Property[str | None]" = Setting()
    """Forces every channel fully "off" or "on", whatever its value."""
    sw_pull_voltage: "Property[Volts]" = Setting()
    """The volts that the PSW pins are pulled down to, against ghosting."""
    sw_pull_time: "Property[str | None]" = Setting()
    """When they are: whenever they are "off", or only between rows."""
    blanking_cycles: "Property[int]" = Setting()
    """The de-ghosting time between rows, in cycles of the oscillator."""
    cs_pull_voltage: "Property[Volts]" = Setting()
    """How many volts below PVCC the CS pins are pulled up to; or a tuple for red and the rest."""
    power_saving: "Property[bool]" = Setting()
    """Whether the chip idles on less, with the LEDs' current divided by 3.5."""
    open_threshold: "Property[float]" = Setting()
    """The volts on a CS pin below which its LED counts as open."""
    short_threshold: "Property[float]" = Setting()
    """The share of PVCC on a CS pin above which its LED counts as shorted."""
    detect_row: "Property[int]" = Setting()
    """The PSW pin whose LEDs `detect` watches."""
    detect: "Property[str | None]" = Setting()
    """A fault to watch for all the time, and flag. It needs the conditions of `find_open()`."""
    read_pin: "Property[str]" = Setting()
    """The pin on which the chip answers. SPI cannot listen on "di"."""
    dither: "Property[bool]" = Setting()
    """Whether the bits past 8 are dithered, at a far higher PWM rate. 12 bits always are."""
    thermal_shutdown: "Property[bool]" = Setting()
    """Whether the chip goes dark at 165 degrees Celsius."""
    scaling: "PerChannel" = Setting()
    """The current of each channel, 0 to 255."""
    if TYPE_CHECKING:
        global_current: "Property[int | tuple[int, int, int]]"  # type: ignore[assignment]
        """The current, 0 to 255: of every channel, or of red (CS0, 3, ...), green and blue."""

    def __init__(
        self,
        bus: "SPI | VSB",
        cs: "Pin | None" = None,
        chips: int = 1,
        *,
        r_set: float = 1000,
        sdb: "Pin | None" = None,
        faultb: "Pin | None" = None,
        baudrate: "int | None" = None,
        optional: bool = False,
        **settings: "Unpack[Keywords]",
    ) -> None:
        _load(self._WRITER).start(
            self, bus, cs, baudrate, chips, r_set, faultb, sdb, optional, settings
        )

    def configure(self, chip: "int | None" = None, **settings: "Unpack[Keywords]") -> None:  # type: ignore[override]
        """Change several settings in one step: on every chip, or on one, the nearest being 0."""
        self._part("._settings").configure(self, chip, settings)  # type: ignore[attr-defined]

    def setting(self, name: str, chip: int) -> "Any":
        """The value of a setting on one chip of the chain."""
        return self._part("._settings").setting(self, name, chip)  # type: ignore[attr-defined]

    @property
    def alert(self) -> bool:
        """Whether a chip is pulling FAULTB low."""
        if not self._alert:
            raise ValueError("alert needs the pin: give faultb= to the constructor")
        return not self._alert()

    def read_flags(self, chip: "int | None" = None) -> "list[str]":
        """The faults flagged on any chip, or on one: "iset_short", "thermal", "open", "short",
        and "overcurrent0" to "overcurrent3" for the PSW pins."""
        return self._part("._probe").flags(self, chip)  # type: ignore[attr-defined]

    def clear_flags(self) -> None:
        """Clear the faults, which also releases FAULTB. A chip that is shut down ignores this."""
        self._part("._probe").clear(self)  # type: ignore[attr-defined]

    def _update(self) -> None:
        self._put(self._latch)

    def _stage(self, row: int) -> int:
        return stage_row(self._job, row, 4 * (self._regs[12] & 3))

    def _send(self, room: int) -> None:
        if room <= self._piece:
            self._stale = _load("is31.fl3749._trickle").rows(self)
            return
        # A row goes to all the chips at once, so the first is sent whatever the room.
        room = room - 50 * self._chips if room > 50 * self._chips else 0
        shift = 4 * (self._regs[12] & 3)
        for row in range(4):
            if room >= 0 and stage_row(self._job, row, shift):
                self._put(self._job[2])
                room -= 49 * self._chips
        if room >= 0 or self._frame == self._sent:
            self._put(self._latch)
