"""The IS31FL3747: 12 columns by 12 rows, or by 24 rows as one half of a cascade."""

from ._chip import Dice
from ._fault_test import FaultTest
from ._fl3747_vsb import FUNCTION_PAGE, RESET, RESULTS, UPDATE, VSBPort3747
from ._paged import PagedSPIChip
from ._registers import FLAG, RESERVED, Register, RegisterMap
from ._thermal import ROLL_OFF_POINTS, ROLL_OFF_SHARES, ThermalTrip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Optional

    from ._chip import Clock, Dot
    from ._registers import Field

_CONFIGURATION, _SCAN, _GCC, _SPREAD, _DETECT, _PULLS = range(6)

_ROWS: "list[Any]" = [
    top - code if code < 12 else RESERVED for top in (12, 24) for code in range(16)
]
_GAINS = [code / 256 for code in range(256)]
_PULL_VOLTS = (None, 0.0, 1.4, 2.8)
_PULL_TIMES = ("off time", "de-ghost time")


def _pulls(address: int, name: str, first: int) -> Register:
    fields: list[Field] = [("%s%d" % (name, first + i), 2 * i, _PULL_VOLTS) for i in range(4)]
    return Register("pull voltage", FUNCTION_PAGE, address, "rw", *fields)


_PWM = [
    Register(name, page, first, "rw", count=96, step=2, values=values)
    for page in range(3)
    for name, first, values in (("PWM_L", 1, range(256)), ("PWM_H", 2, range(16)))
]
_MAP = RegisterMap(
    *_PWM,
    Register("scaling", 3, 1, "rw", count=0x90, default=0xFF),
    Register("scaling", 4, 1, "rw", count=0x90, default=0xFF),
    Register(
        "configuration",
        FUNCTION_PAGE,
        _CONFIGURATION,
        "rw",
        ("CCS", 7, (1, 2)),
        ("EPS", 6, (1, 2)),
        ("OPS", 5, (1, 2)),
        ("OSC", 3, (16_000_000, 32_000_000, 8_000_000, 4_000_000)),
        ("PMS", 1, ("8+4", "12", "8", "12")),
        ("SSD", 0, (True, False)),
        default=0x41,
    ),
    Register(
        "scan and sync",
        FUNCTION_PAGE,
        _SCAN,
        "rw",
        ("SYNC", 6, (None, None, "slave", "master")),
        ("SWS", 1, _ROWS),
        ("RDM", 0, FLAG),
    ),
    Register("global current", FUNCTION_PAGE, _GCC, "rw", ("GCC", 0, _GAINS), default=0xFF),
    Register(
        "spread spectrum",
        FUNCTION_PAGE,
        _SPREAD,
        "rw",
        ("SPT", 7, _PULL_TIMES),
        ("CPT", 6, _PULL_TIMES),
        ("SSY", 5, FLAG),
        ("SSP", 4, FLAG),
    ),
    Register(
        "temperature and open/short",
        FUNCTION_PAGE,
        _DETECT,
        "rw!",
        ("DGT", 7, (35, 51)),
        ("OSDE", 5, (None, None, "short", "open")),
        ("TSP", 3, ROLL_OFF_POINTS),
        ("TROF", 1, ROLL_OFF_SHARES),
        ("TSE", 0, (True, False)),
    ),
    _pulls(_PULLS, "PDV", 1),
    _pulls(_PULLS + 1, "PDV", 5),
    _pulls(_PULLS + 2, "PDV", 9),
    _pulls(_PULLS + 3, "GUV", 1),
    Register("open/short result", FUNCTION_PAGE, RESULTS, "r", count=48),
    Register("update", FUNCTION_PAGE, UPDATE, "c", values=(0,)),
    Register("reset", FUNCTION_PAGE, RESET, "c", values=(0,)),
)


class Sim3747(ThermalTrip, VSBPort3747, PagedSPIChip):
    """An IS31FL3747, on SPI or VSB. Dots run from (1, 1) to (12, 12).

    In a cascade, use two or a `Chain3747`. Each holds its own 12 columns for rows 1-24, and takes
    it that the other drives its share of the rows. `registers()` uses the SPI addresses on either
    bus. An open/short test is assumed to reach only the dots at full PWM.
    An update sent while the chip is shut down is ignored, as the datasheet says.

    Where the datasheet leaves VSB open, three attributes choose:
        read_pin: "DO" answers a read there, as the pin list suggests. "DI" follows table 19, and
            drives DI from the fall of LAT until the answer is out: release the pin before that.
        reverse_words: False has a PWM or scaling word's lowest CS in its lowest bits; True, in
            its highest.
        late_read: False has a read's first bit out as LAT falls; True, one rising edge later.

    The forms in `settings()`:
        SSD: True when shut down. TSE: True when thermal protection is on.
        RDM, SSY, SSP: bool. GCC: the register over 256. SWS: rows scanned, 1 for no scan.
        CCS: chip 1 or 2. EPS, OPS: clock phase 1 or 2. OSC: hertz. DGT: clock cycles.
        PMS: "8", "8+4" or "12". SYNC: None, "master" or "slave". OSDE: None, "open" or "short".
        SPT, CPT: "off time" or "de-ghost time". TSP: degrees Celsius. TROF: a fraction of 1.
        PDV1-PDV12: volts. GUV1-GUV4: volts below VCC. Both are None for floating.
    """

    _NAME = "IS31FL3747"
    _ID = 0x50
    _FUNCTIONS = (FUNCTION_PAGE, _CONFIGURATION)
    _MAP = _MAP

    def __init__(self, *, r_set: float = 10000, clock: "Optional[Clock]" = None) -> None:
        super().__init__([(sw, cs) for sw in range(1, 25) for cs in range(1, 13)], r_set, clock)

    @property
    def bits(self) -> int:
        """The PWM depth at present: 8, or 12 with or without dithering."""
        return 8 if self._function[_CONFIGURATION] & 0b110 == 0b100 else 12

    def dots(self) -> "list[Dot]":
        """Every `(sw, cs)`, row by row: 12 rows, or 24 while the chip scans more than 12."""
        return self._dots[: 288 if self._rows() > 12 else 144]

    def _reset(self) -> None:
        super()._reset()
        self._function = self._memory[FUNCTION_PAGE]
        self._shown = bytes(576)
        self._test = FaultTest(self)

    def _scramble(self, dice: Dice) -> None:
        super()._scramble(dice)
        self._shown = bytes(dice.pick(range(16 if i % 2 else 256)) for i in range(576))
        self._test = FaultTest(self)

    def _running(self) -> bool:
        if self._overheated and self._setting("TSE"):
            return False
        return bool(self._function[_CONFIGURATION] & 1)

    def _rows(self) -> int:
        rows = _ROWS[self._function[_SCAN] >> 1 & 31]
        return 12 if rows is RESERVED else rows

    def _pwm(self, sw: int, cs: int) -> int:
        at = 24 * sw + 2 * cs - 26
        low = self._shown[at]
        return low if self.bits == 8 else low | (self._shown[at + 1] & 15) << 8

    def _full_peak(self, sw: int, cs: int) -> float:
        return 478_000 / self.r_set * self._function[_GCC] / 256 * 255 / 256

    def _share(self, sw: int, cs: int) -> float:
        if sw > self._rows():
            return 0.0
        share = self._memory[3 + (sw - 1) // 12][(sw - 1) % 12 * 12 + cs] / 255
        if self._temperature >= self._setting("TSP"):
            share *= self._setting("TROF")
        return share

    def _duty(self) -> float:
        # The datasheet's figures are for 12 rows.
        return 12 / (12.08 if self._setting("PMS") == "12" else 13.38) / self._rows()

    def _written(self, page: int, address: int, old: int) -> None:
        if address == RESET:
            self._reset()
        elif address == UPDATE:
            if self._sdb and not self._setting("SSD"):
                self._shown = b"".join(bytes(memory[1:0xC1]) for memory in self._memory[:3])
        else:
            self._test.control_written()

    def _read(self, page: int, address: int) -> int:
        if page == FUNCTION_PAGE and RESULTS <= address < RESULTS + 48:
            self._test.poll()
            self._test.check_read()
        return super()._read(page, address)

    def _finish(self) -> None:
        self._test.poll()
        super()._finish()

    def _test_mode(self) -> "Optional[str]":
        return self._setting("OSDE")

    def _test_objection(self) -> "Optional[str]":
        if not 0x0F <= self._function[_GCC] <= 0x40:
            return "GCC is 0x%02X, not 0x0F-0x40" % self._function[_GCC]
        if any(self._function[_PULLS : _PULLS + 4]):
            return "not every pull voltage (PDV, GUV) is floating"
        return None

    def _test_seconds(self) -> float:
        # A row takes tCSON + tCSOFF + tNOL, given at 16 MHz. The datasheet also asks for 1 ms.
        row = (273e-6 if self._setting("PMS") == "12" else 17.1e-6) + 1.975e-6
        return max(2 * self._rows() * row * 16e6 / self._setting("OSC"), 1e-3)

    def _test_findings(self) -> "list[tuple[int, int, int, bool]]":
        faulty = self.open if self._test_mode() == "open" else self.short
        return [
            (FUNCTION_PAGE, RESULTS + 2 * sw - 2 + (cs > 6), (cs - 1) % 6, (sw, cs) in faulty)
            for sw, cs in self._dots
            # The thresholds hold from 0.1 mA. A dot that is off keeps its old result.
            if self._share(sw, cs) * self._full_peak(sw, cs) >= 0.1 and self._at_full_pwm(sw, cs)
        ]
