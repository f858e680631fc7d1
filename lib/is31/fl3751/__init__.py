"""IS31FL3751: 9 x 8 charlieplexed channels at 12 or 8 bits, on I2C."""

from micropython import const

from is31 import _Later, _load
from is31._bus.i2c import connect, errors
from is31._core import Chip, Setting
from is31._core.pages import jobs, send

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import I2C, Buffer, PerChannel, Pin, Property, Volts, Writes
    from is31.fl3751 import _dots
else:
    _dots = _Later("is31.fl3751._dots")

_PWM = const(0x00)
_SCALING = const(0x90)
_BREATH_ENABLE = const(0xB4)
_CONFIGURATION = const(0xC0)
_TIME_UPDATE = const(0xC8)
_SPREAD_SPECTRUM = const(0xC9)
_RESET = const(0xEF)


class IS31FL3751(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. With `optional`, it
    starts although the chip does not answer. Any setting may be given as a keyword.
    """

    _HOME = __name__
    _GRID = (9, 8, 1)
    _K = 260_000
    # Registers C0h to C3h and C9h; then the pull voltage and the divider, for C3h and C2h.
    _DEFAULTS = b"\1\0\0\x13\0\4\0"
    _breath = bytes(4)  # registers C4h to C7h
    _piece = 64

    oscillator: "Property[int]" = Setting("oscillator")
    """The PWM clock in hertz."""
    divider: "Property[bool]" = Setting("divider")
    """Whether 1 and 2 MHz are divided from 8 MHz. False takes an oscillator of that rate."""
    phase_delay: "Property[bool | str]" = Setting("phase_delay")
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    cs_pull_time: "Property[str | None]" = Setting("cs_pull_time")
    """When the de-ghosting pull acts: between rows, or all the time."""
    spread_spectrum: "Property[bool]" = Setting("spread_spectrum")
    """Whether the clock sweeps, to lower emissions."""
    cs_pull_voltage: "Property[Volts]" = Setting("cs_pull_voltage")
    """How many volts below the supply the SO pins are pulled to, against ghosting."""
    scaling: "PerChannel" = Setting("scaling")
    """The current of each channel, 0 to 255: the nearest of 15, 31 and so on, so never off."""
    channel_enabled: "PerChannel" = Setting("channel_enabled")
    """For each channel, False to keep it off whatever its value."""

    def __init__(
        self,
        i2c: "I2C",
        address: int = 0x5C,
        *,
        r_set: float = 13_000,
        sdb: "Pin | None" = None,
        optional: bool = False,
        **settings: object,
    ) -> None:
        super().__init__(r_set, 12)
        self._link = connect(i2c, address, 0x5C, 0x5F)
        self._job = jobs(self, 72, 0, _PWM, self._link.write)[0]
        self._start(sdb, optional, settings)

    def channel(self, sw: int, cs: int) -> int:
        """The channel from the source pin `sw` to the sink pin `cs`, each SO1 to SO9."""
        return _dots.channel(sw, cs)

    def pins(self, channel: int) -> str:
        """The names of a channel's source and sink, such as "SO3_SO7"."""
        return _dots.pins(self._index(channel))

    def _dim(self, regs: bytearray, value: int) -> None:
        regs[1] = min(3, 4 - (value + 1 >> 6))  # in quarters, rounded down; 0 is full

    def _write(self, address: int, data: "Buffer") -> None:
        self._link.write(bytes((address,)) + data)

    def _reset(self) -> None:
        try:
            self._write(_RESET, b"\xae")
        except OSError as error:
            raise errors.absent(self._link.address, error)

    def _send(self, room: int) -> None:
        send(self._job, room)

    def _frame_writes(self) -> "Writes":
        yield _PWM, _dots.hold_off(self) if "channel_enabled" in self._tables else bytes(self._sent)

    def _table_writes(self, whole: bool) -> "Writes":
        scales = self._scales()
        yield _SCALING, bytes([scales[at] >> 4 | scales[at + 1] & 0xF0 for at in range(0, 72, 2)])
        if whole:
            on = self._tables.get("breath")
            yield _BREATH_ENABLE, _load("is31._core._table").bitmap(on) if on else bytes(9)

    def _setting_writes(self, regs: bytearray, whole: bool) -> "Writes":
        yield _SPREAD_SPECTRUM, regs[4:5]
        data = regs[:4] + self._breath
        # With no divider. Assumed: codes 6 and 7 have the rates of 2 and 3, listed crosswise.
        data[2] |= regs[5] >> 2 & 4
        yield _CONFIGURATION, data
        if whole:
            yield _TIME_UPDATE, b"\0"
