"""The IS31FL3751: 72 charlieplexed dots on I2C."""

from ._breath import Pattern, Stopwatch, breath_fields
from ._fault_test import FaultTest
from ._i2c_chip import I2CChip
from ._registers import FLAG, RESERVED, Register, RegisterMap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Optional

    from ._chip import Clock, Dice

_SCALING, _ABME, _CONFIG, _GCC, _FREQUENCY, _PULL = 0x90, 0xB4, 0xC0, 0xC1, 0xC2, 0xC3
_BREATH, _UPDATE, _SPREAD, _RESULTS, _RESET = 0xC4, 0xC8, 0xC9, 0xCA, 0xEF
_ABM_EN = _PWMR = 0x08
_ENB = 0x10

_ROWS: "tuple[Any, ...]" = (9, 8, 7, 6, 5) + (RESERVED,) * 3 + (1,) + (RESERVED,) * 7
_QUARTERS = (1.0, 0.75, 0.5, 0.25)
_HERTZ_12 = (1950, 920, 460, 220, 4000, 8000, 460, 220)
_HERTZ_8 = (31000, 16000, 8000, 4000, 62000, 124000, 8000, 4000)
# The datasheet crosses the last two codes' 1 and 2 MHz, so both are taken as the slower.
_MEGAHERTZ = (8, 4, 2, 1, 16, 24, 1, 1)
_ROW_SECONDS = (460 + 9 + 0.337) * 1e-6  # At 8 MHz and 12 bits.


def _number(sw: int, cs: int) -> int:
    """A dot's place in every table: eight to a row, which skips the source's own pin."""
    return 8 * (sw - 1) + cs - (1 if cs < sw else 2)


class Sim3751(I2CChip):
    """A simulated IS31FL3751. A dot is (source SO, sink SO): two different pins of 1-9.

    `settings()` gives:

    - SSD: True in software shutdown. OSDE: None, "open" or "short". ABM_EN: bool.
    - SWS: rows scanned, 1 or 5-9. GCC: 1.0, 0.75, 0.5 or 0.25.
    - PWMR: 12 or 8 bits. PFS: the PWM frequency in hertz that the datasheet lists for that depth.
    - PHC, SSP, PEN: bool. PP: True if the pull is on all the time. PV: volts below PVCC.
    - T1 to T4: seconds, as of the last time update. LB: "T1" to "T4". LE: "off" or "on".
      LTA, LTB: the loop count's high and low parts.

    Assumed, where the datasheet is silent: a table's row is the source pin; 1x8 mode uses row 1;
    8-bit mode uses the low byte; a breathing dot ignores its PWM value, and a shutdown pauses it;
    open/short detection needs the pull off, and skips dots turned off by ENB. The datasheet
    is of two minds about writes while SDB is low, so only those from C0h up are taken.
    """

    _NAME = "IS31FL3751"
    _ADDRESSES = range(0x5C, 0x60)
    _FUNCTIONS = (0, _CONFIG)
    _MAP = RegisterMap(
        Register("PWM low", 0, 0x00, "w", count=72, step=2),
        Register("PWM high", 0, 0x01, "w", count=72, step=2, values=range(0x20)),
        Register("scaling", 0, _SCALING, "w", count=36),
        Register("breath enable", 0, _ABME, "w", count=9),
        Register(
            "configuration",
            0,
            _CONFIG,
            "rw!",
            ("SWS", 4, _ROWS),
            ("ABM_EN", 3, FLAG),
            ("OSDE", 1, (None, "open", "short", "open")),
            ("SSD", 0, (True, False)),
        ),
        Register("global current", 0, _GCC, "rw", ("GCC", 0, _QUARTERS)),
        Register(
            "frequency",
            0,
            _FREQUENCY,
            "rw",
            ("PHC", 7, FLAG),
            ("PWMR", 3, (12, 8)),
            ("PFS", 0, _HERTZ_12),
        ),
        Register(
            "pull",
            0,
            _PULL,
            "rw",
            ("PP", 5, FLAG),
            ("PEN", 4, FLAG),
            ("PV", 0, (0.8, 1.0, 1.2, 1.4, 1.6, 2.0, 2.4, 2.8)),
        ),
        Register("time update", 0, _UPDATE, "rc", values=(0,)),
        Register("spread spectrum", 0, _SPREAD, "rw", ("SSP", 4, FLAG)),
        Register("open/short", 0, _RESULTS, "r", count=9),
        Register("reset", 0, _RESET, "c", values=(0xAE,)),
        *[
            Register("breath control", 0, _BREATH + i, "rw!", *fields)
            for i, fields in enumerate(breath_fields(0))
        ],
    )

    def __init__(
        self, address: int = 0x5C, *, r_set: float = 13_000, clock: "Optional[Clock]" = None
    ) -> None:
        dots = [(sw, cs) for sw in range(1, 10) for cs in range(1, 10) if sw != cs]
        super().__init__(address, dots, r_set, clock)

    @property
    def bits(self) -> int:
        """The PWM depth at present: 12 or 8."""
        return 8 if self._memory[0][_FREQUENCY] & _PWMR else 12

    def settings(self) -> "dict[str, Any]":
        """The meaning of each field, by its datasheet name. The class lists the forms."""
        settings = super().settings()
        settings.update(zip(("T1", "T2", "T3", "T4"), self._pattern.times))
        if self.bits == 8:
            settings["PFS"] = _HERTZ_8[self._memory[0][_FREQUENCY] & 7]
        return settings

    def _reset(self) -> None:
        super()._reset()
        self._adopt_registers()

    def _scramble(self, dice: "Dice") -> None:
        super()._scramble(dice)
        self._adopt_registers()

    def _adopt_registers(self) -> None:
        self._test = FaultTest(self)
        self._watch = Stopwatch(self.clock)
        self._enable_breathing()
        self._update_times()
        self._pace()

    def _enable_breathing(self) -> None:
        # A dot breathes only if its own bit was set before ABM_EN.
        self._enabled_dots = self._memory[0][_ABME : _ABME + 9]
        self._watch.restart()
        self._just_enabled = True

    def _update_times(self) -> None:
        self._times = self._memory[0][_BREATH : _BREATH + 2]
        self._make_pattern()
        if self._just_enabled:
            self._watch.restart()
        self._just_enabled = False

    def _make_pattern(self) -> None:
        self._pattern = Pattern(self._times + self._memory[0][_BREATH + 2 : _UPDATE], 0)

    def _pace(self) -> None:
        self._watch.run(1.0 if self.lit and self._memory[0][_CONFIG] & _ABM_EN else 0.0)

    def _written(self, page: int, address: int, old: int) -> None:
        if address == _RESET:
            self._reset()
        elif address == _UPDATE:
            self._update_times()
        elif address == _CONFIG:
            if self._memory[0][_CONFIG] & ~old & _ABM_EN:
                self._enable_breathing()
            self._test.control_written()
        else:
            self._make_pattern()

    def _read(self, page: int, address: int) -> int:
        if _RESULTS <= address < _RESULTS + 9:
            self._test.poll()
            self._test.check_read()
        return super()._read(page, address)

    def _finish(self) -> None:
        self._test.poll()
        self._pace()
        super()._finish()

    def _running(self) -> bool:
        return bool(self._memory[0][_CONFIG] & 1)

    def _conflict(self) -> "Optional[str]":
        if self._memory[0][_CONFIG] & _ABM_EN and self.bits == 8:
            return "ABM_EN (C0h) is not allowed with 8-bit PWM (C2h)"
        return None

    def _rows(self) -> int:
        rows = _ROWS[self._memory[0][_CONFIG] >> 4]
        return 9 if rows == RESERVED else rows

    def _pwm(self, sw: int, cs: int) -> int:
        memory = self._memory[0]
        low = 2 * _number(sw, cs)
        return memory[low] if self.bits == 8 else memory[low] | (memory[low + 1] & 15) << 8

    def _breathes(self, sw: int, cs: int) -> bool:
        memory = self._memory[0]
        if not memory[_CONFIG] & _ABM_EN or self.bits == 8:
            return False
        chosen = memory[_ABME + sw - 1] & self._enabled_dots[sw - 1]
        return bool(chosen >> _number(sw, cs) % 8 & 1)

    def _steps(self, sw: int, cs: int) -> float:
        if self._breathes(sw, cs):
            return 4095 * self._pattern.brightness(self._watch.read())
        return self._pwm(sw, cs)

    def _full_peak(self, sw: int, cs: int) -> float:
        return 260_000 / self.r_set * _QUARTERS[self._memory[0][_GCC] & 3]

    def _share(self, sw: int, cs: int) -> float:
        memory = self._memory[0]
        rows = self._rows()
        number = _number(sw, cs)
        if sw > rows or 1 < rows < cs or memory[2 * number + 1] & _ENB:
            return 0.0
        return ((memory[_SCALING + number // 2] >> 4 * (number % 2) & 15) + 1) / 16

    def _duty(self) -> float:
        return 9 / 9.18 / self._rows()

    def _test_mode(self) -> "Optional[str]":
        return self._setting("OSDE")

    def _test_objection(self) -> "Optional[str]":
        if self._setting("PEN"):
            return "the pull (PEN in C3h) is on"
        for sw, cs in self._dots:
            peak = self._share(sw, cs) * self._full_peak(sw, cs)
            if not peak:
                continue
            if peak < 1:
                return "dot (%d, %d) has %.2f mA, not 1 mA or more" % (sw, cs, peak)
            if self._breathes(sw, cs) or self._pwm(sw, cs) <= 0.06 * (1 << self.bits):
                return "dot (%d, %d) does not have a steady PWM above 6%%" % (sw, cs)
        return None

    def _test_seconds(self) -> float:
        slowness = 8 / _MEGAHERTZ[self._memory[0][_FREQUENCY] & 7] * (1 << self.bits) / 4096
        return 2 * self._rows() * _ROW_SECONDS * slowness

    def _test_findings(self) -> "list[tuple[int, int, int, bool]]":
        faulty = self.open if self._test_mode() == "open" else self.short
        return [
            (0, _RESULTS + sw - 1, _number(sw, cs) % 8, (sw, cs) in faulty)
            for sw, cs in self._dots
            if self._share(sw, cs)
        ]
