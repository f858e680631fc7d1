"""The IS31FL3746B: 4 by 18 dots on SPI."""

from ._fault_test import FaultTest
from ._paged import PagedSPIChip
from ._registers import FLAG, Register, RegisterMap
from ._thermal import ROLL_OFF_POINTS, ROLL_OFF_SHARES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Optional

    from ._chip import Clock, Dice

_CONFIG, _GCC, _PULLS, _RESULTS, _HEAT, _SPREAD = 0x50, 0x51, 0x52, 0x53, 0x5F, 0x60
_RESET, _PFEN, _PF = 0x8F, 0xE0, 0xE2

_ROWS = (4, 3, 2, 1) + (4,) * 12
_OHMS = (None, 500, 1000, 2000, 1000, 2000, 4000, 8000)
_ALWAYS = (False,) * 4 + (True,) * 4
_ROW_SECONDS = (33 + 0.83 + 0.3) * 1e-6  # At 29 kHz.

# The IS31FL3743A has these too.
PULL_FIELDS = (
    ("PHC", 7, (0, 180)),
    ("SWPDR", 4, _OHMS),
    ("SWPDR_ALWAYS", 4, _ALWAYS),
    ("CSPUR", 0, _OHMS),
    ("CSPUR_ALWAYS", 0, _ALWAYS),
)
HEAT_FIELDS = (("TS", 2, ROLL_OFF_POINTS), ("TROF", 0, ROLL_OFF_SHARES))
SPREAD_FIELDS = (
    ("SSP", 4, FLAG),
    ("RNG", 2, (0.05, 0.15, 0.24, 0.34)),
    ("CLT", 0, (1980e-6, 1200e-6, 820e-6, 660e-6)),
)


def _address(sw: int, cs: int) -> int:
    return 18 * (sw - 1) + cs


class Sim3746B(PagedSPIChip):
    """A simulated IS31FL3746B, with SW 1-4 and CS 1-18.

    `settings()` gives:

    - SSD: True in software shutdown. OSDE: None, "open" or "short".
    - SWS: rows scanned, 1-4. GCC: 0-255. PHC: 0 or 180 degrees.
    - SWPDR, CSPUR: ohms, or None. SWPDR_ALWAYS, CSPUR_ALWAYS: False if only in the off time.
    - TS: degrees Celsius. TROF: the fraction of the current left from that temperature up.
    - SSP: bool. RNG: the spread either way, as a fraction. CLT: seconds.
    - PFEN: bool. PF: hertz.

    Assumed, where the datasheet is silent: with no scan, SW1's registers drive the outputs; the
    frequency stays as set when PFEN is cleared; an open/short test reaches only the dots at full
    PWM.
    """

    _NAME = "IS31FL3746B"
    _ID = 0x40
    _FUNCTIONS = (1, _CONFIG)
    _MAP = RegisterMap(
        Register("PWM", 0, 0x01, "rw", count=72),
        Register("scaling", 1, 0x01, "rw", count=72),
        Register(
            "configuration",
            1,
            _CONFIG,
            "rw!",
            ("SWS", 4, _ROWS),
            ("OSDE", 1, (None, "open", "short", "open")),
            ("SSD", 0, (True, False)),
        ),
        Register("global current", 1, _GCC, "rw", ("GCC", 0, range(256))),
        Register("pull resistors", 1, _PULLS, "rw", *PULL_FIELDS, default=0x33),
        Register("open/short", 1, _RESULTS, "r", count=12),
        Register("temperature", 1, _HEAT, "rw", *HEAT_FIELDS),
        Register("spread spectrum", 1, _SPREAD, "rw", *SPREAD_FIELDS),
        Register("reset", 1, _RESET, "c", values=(0xAE,)),
        Register("frequency enable", 1, _PFEN, "w", ("PFEN", 0, FLAG)),
        Register(
            "frequency", 1, _PF, "w!", ("PF", 5, (29000, 14500, 7250, 3630, 1810, 906, 453, 29000))
        ),
    )

    def __init__(self, *, r_set: float = 10_000, clock: "Optional[Clock]" = None) -> None:
        super().__init__([(sw, cs) for sw in range(1, 5) for cs in range(1, 19)], r_set, clock)

    def _reset(self) -> None:
        super()._reset()
        self._test = FaultTest(self)

    def _scramble(self, dice: "Dice") -> None:
        super()._scramble(dice)
        self._test = FaultTest(self)

    def _written(self, page: int, address: int, old: int) -> None:
        if address == _RESET:
            self._reset()
        elif address == _CONFIG:
            self._test.control_written()
        elif not self._setting("PFEN") and self._memory[1][_PF] != old:
            self._memory[1][_PF] = old
            self._violate("%s is locked until PFEN is set in E0h" % self._describe(page, address))

    def _read(self, page: int, address: int) -> int:
        if page == 1 and _RESULTS <= address < _HEAT:
            self._test.poll()
            self._test.check_read()
        return super()._read(page, address)

    def _finish(self) -> None:
        self._test.poll()
        super()._finish()

    def _sdb_rose(self) -> None:
        if self._drop_transfer():
            self._violate("SDB rose during a transfer, and that resets the serial port")

    def _running(self) -> bool:
        return bool(self._memory[1][_CONFIG] & 1)

    def _rows(self) -> int:
        return _ROWS[self._memory[1][_CONFIG] >> 4]

    def _pwm(self, sw: int, cs: int) -> int:
        return self._memory[0][_address(sw, cs)]

    def _full_peak(self, sw: int, cs: int) -> float:
        return 343_000 / self.r_set * self._memory[1][_GCC] / 256 * 255 / 256

    def _share(self, sw: int, cs: int) -> float:
        if sw > self._rows():
            return 0.0
        page = self._memory[1]
        heat = page[_HEAT]
        hot = self.temperature >= ROLL_OFF_POINTS[heat >> 2 & 3]
        left = ROLL_OFF_SHARES[heat & 3] if hot else 1.0
        return left * page[_address(sw, cs)] / 255

    def _duty(self) -> float:
        return 4 / 4.14 / self._rows()

    def _test_mode(self) -> "Optional[str]":
        return self._setting("OSDE")

    def _test_objection(self) -> "Optional[str]":
        page = self._memory[1]
        if not 0x0F <= page[_GCC] <= 0x40:
            return "GCC (51h) is 0x%02X, not 0x0F-0x40" % page[_GCC]
        if page[_PULLS]:
            return "the pull register (52h) is 0x%02X, not 0x00" % page[_PULLS]
        return None

    def _test_seconds(self) -> float:
        return 2 * self._rows() * _ROW_SECONDS * 29000 / self._setting("PF")

    def _test_findings(self) -> "list[tuple[int, int, int, bool]]":
        faulty = self.open if self._test_mode() == "open" else self.short
        return [
            (1, _RESULTS + 3 * (sw - 1) + (cs - 1) // 6, (cs - 1) % 6, (sw, cs) in faulty)
            for sw, cs in self._dots
            if self._share(sw, cs) and self._at_full_pwm(sw, cs)
        ]
