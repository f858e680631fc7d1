"""IS31FL3751: 9 x 8 charlieplexed channels at 12 or 8 bits, on I2C."""

from micropython import const

from is31._chip import Chip, job
from is31._frequency import Frequency
from is31._i2c import absent, connect
from is31._setting import PerChannel, Setting, integer, nearest, refuse

if False:
    from typing import Any

_SCALING = const(0x90)
_BREATH_ENABLE = const(0xB4)
_CONFIGURATION = const(0xC0)
_TIME_UPDATE = const(0xC8)
_SPREAD_SPECTRUM = const(0xC9)
_RESET = const(0xEF)
_ENB = const(0x10)


class _Quarters(Setting):
    def _store(self, chip: "Any", base: int, value: "Any") -> None:
        super()._store(chip, base, nearest(integer("global_current", value, 0, 255), 64))


class IS31FL3751(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms, and `sdb` that pin if it is wired. Any setting may be
    given as a keyword.
    """

    _MODEL = "3751"
    _GRID = (9, 8, 1)
    _K = 260_000
    _BREATH_BIT = 0x08  # ABM_EN
    _CURRENT_STEP = 64
    _SCALE_STEP = 16
    # Registers C0h to C3h and C9h, then the pull voltage and divider that go into C3h and C2h.
    _DEFAULTS = b"\1\0\0\0\0\4\0"
    _breath = bytes(4)  # registers C4h to C7h

    enabled = Setting("enabled", 0, 1)
    """False is shutdown."""
    rows = Setting("rows", 4, 4, (9, 8, 7, 6, 5, 1), (0, 1, 2, 3, 4, 8))
    """How many SO pins take turns as the source. With 1, SO2 to SO9 only sink."""
    global_current = _Quarters("global_current", 8, 2, (255, 191, 127, 63))
    """The current of every channel, 0 to 255: the nearest of 63, 127, 191 and 255."""
    oscillator = Setting(
        "oscillator", 16, 3, (8_000_000, 4_000_000, 2_000_000, 1_000_000, 16_000_000, 24_000_000)
    )
    """The PWM clock in hertz."""
    divider = Setting("divider", 44, 1, (True, False))
    """Whether 1 and 2 MHz are divided from 8 MHz. False takes an oscillator of that rate."""
    frequency = Frequency(oscillator)
    """The PWM rate in hertz at the present depth. Setting it picks the oscillator."""
    bits = Setting("bits", 19, 1, (12, 8))
    """The PWM depth."""
    phase_delay = Setting("phase_delay", 23, 1)
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    cs_pull_time = Setting("cs_pull_time", 29, 1, ("blanking", "always"))
    """When the de-ghosting pull acts: between rows, or all the time."""
    spread_spectrum = Setting("spread_spectrum", 36, 1)
    """Whether the clock sweeps, to lower emissions."""
    cs_pull_voltage = Setting("cs_pull_voltage", 40, 4, (None, 0.8, 1, 1.2, 1.4, 1.6, 2, 2.4, 2.8))
    """How many volts below the supply the SO pins are pulled to, against ghosting."""
    scaling = PerChannel("scaling")
    """The current of each channel, 0 to 255: the nearest of 15, 31 and so on, so never off."""
    channel_enabled = PerChannel("channel_enabled")
    """For each channel, False to keep it off whatever its value."""

    def __init__(
        self,
        i2c: "Any",
        address: int = 0x5C,
        *,
        r_set: float = 13_000,
        sdb: "Any" = None,
        **settings: "Any",
    ) -> None:
        super().__init__(r_set)
        self._link = connect(i2c, address, 0x5C)
        self._job = job(self._frame, self._sent, (72, 2, 0, 0), self._write_run, 1)
        self._off = b""
        self._start(sdb, settings)

    def channel(self, sw: int, cs: int) -> int:
        """The channel from the source pin `sw` to the sink pin `cs`, each SO1 to SO9."""
        # Assumed: a row of the datasheet's tables is the source pin.
        sw, cs = integer("sw", sw, 1, 9), integer("cs", cs, 1, 9)
        if sw == cs:
            raise ValueError("sw and cs must be different pins, not both %d" % sw)
        return 8 * (sw - 1) + cs - (1 if cs < sw else 2)

    def pins(self, channel: int) -> str:
        """The names of a channel's source and sink, such as "SO3_SO7"."""
        row, k = divmod(integer("channel", channel, 0, 71, IndexError), 8)
        return "SO%d_SO%d" % (row + 1, k + (1 if k < row else 2))

    def _rates(self, base: int) -> tuple:
        if self.bits == 8:
            return 31000, 16000, 8000, 4000, 62000, 124000
        return 1950, 920, 460, 220, 4000, 8000

    def _settle(self) -> None:
        regs = self._regs
        if regs[0] & self._BREATH_BIT and self.bits == 8:
            refuse("bits", 8, (12,), " while breathing")
        if not self.divider and self.oscillator > 2_000_000:
            refuse("oscillator", self.oscillator, (1_000_000, 2_000_000), " with divider=False")
        pull = regs[5] & 15
        regs[3] = regs[3] & 0x20 | (0x10 + pull - 1 if pull else 0)

    def _shape(self) -> tuple:
        return self.bits, self.rows, self._tables.get("channel_enabled")

    def _write_run(self, run: "Any") -> None:
        if self._off:
            self._mark_off(run)
        self._link.write(run)

    def _mark_off(self, run: "Any") -> None:
        # A dot's shutdown bit shares a register with its PWM value.
        for at in self._off:
            at = 2 * at + 2 - run[0]
            if 0 < at < len(run):
                run[at] |= _ENB

    def _write(self, address: int, data: "Any") -> None:
        self._link.write(bytes((address,)) + data)

    def _read(self, address: int, count: int) -> bytearray:
        data = bytearray(count)
        self._link.read(bytes((address,)), data)
        return data

    def _reset(self) -> None:
        try:
            self._write(_RESET, b"\xae")
        except OSError as error:
            raise absent(self._link, error)

    def _write_tables(self) -> None:
        on, scales = self._tables.get("channel_enabled", b""), self._scales()
        self._off = bytes(channel for channel in range(len(on)) if not on[channel])
        self._write(_SCALING, bytes(scales[i] >> 4 | scales[i + 1] & 0xF0 for i in range(0, 72, 2)))
        if self._stale:
            breathing = bytes(9)
            if "breath" in self._tables:
                from is31._table import bitmap

                breathing = bitmap(self._tables["breath"])
            self._write(_BREATH_ENABLE, breathing)

    def _send_settings(self) -> None:
        self._write(_SPREAD_SPECTRUM, self._regs[4:5])
        data = self._regs[:4] + self._breath
        if not self.divider:
            # Assumed: codes 6 and 7 have the rates of 2 and 3. Their MHz are listed crosswise.
            data[2] |= 4
        self._write(_CONFIGURATION, data)
        if self._stale:
            self._write(_TIME_UPDATE, b"\0")
