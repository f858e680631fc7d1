"""The IS31FL3743A: 11 by 18 dots on I2C, of the IS31FL3746B's family."""

from ._fault_test import FaultTest
from ._fl3746b import HEAT_FIELDS, PULL_FIELDS, SPREAD_FIELDS
from ._locked import LockedChip, paging_registers
from ._registers import FLAG, RESERVED, Register, RegisterMap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Optional

    from ._chip import Clock, Dice

_PWM, _SCALING, _FUNCTION = 0, 1, 2  # Pages.
_CONFIG, _GCC, _PULLS, _RESULTS, _HEAT, _SPREAD = 0x00, 0x01, 0x02, 0x03, 0x24, 0x25
_RESET, _PFEN, _PF = 0x2F, 0xE0, 0xE2
_ID = 0xFC  # On every page; kept with page 0.

_ROWS = (11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1) + (RESERVED,) * 5
_HERTZ = (29000, 15600, 7800, 3900, 1950, 977, 488, 31250)
_ROW_SECONDS = (33 + 0.83 + 0.3) * 1e-6  # At 29 kHz.


def _address(sw: int, cs: int) -> int:
    return 18 * (sw - 1) + cs


class Sim3743A(LockedChip):
    """A simulated IS31FL3743A, with SW 1-11 and CS 1-18, by the datasheet of its SPI twin.

    `settings()` gives what a `Sim3746B` does, with SWS 1-11, and:

    - SYNC: None, "master" or "slave".
    - D3: True. That bit of the configuration register must be written as 1.

    Inferred from Framework's drivers: the paging, the ID in FCh, that registers can be read, and
    the frequency registers E0h and E2h with their rates.

    Assumed: D3 resets to 1; a reset also selects page 0; code 0 in E2h brings 29 kHz back; with no
    scan, SW1's registers drive the outputs; an open/short test reaches only the dots at full PWM
    with some scaling; a slave always has a clock.
    """

    _NAME = "IS31FL3743A"
    _ADDRESSES = range(0x20, 0x30)
    _FUNCTIONS = (_FUNCTION, _CONFIG)
    _MAP = RegisterMap(
        Register("PWM", _PWM, 0x01, "rw", count=198),
        Register("scaling", _SCALING, 0x01, "rw", count=198),
        Register(
            "configuration",
            _FUNCTION,
            _CONFIG,
            "rw!",
            ("SWS", 4, _ROWS),
            ("D3", 3, (RESERVED, True)),
            ("OSDE", 1, (None, "open", "short", None)),
            ("SSD", 0, (True, False)),
            default=0x08,
        ),
        Register("global current", _FUNCTION, _GCC, "rw", ("GCC", 0, range(256))),
        Register("pull resistors", _FUNCTION, _PULLS, "rw", *PULL_FIELDS, default=0x33),
        Register("open/short", _FUNCTION, _RESULTS, "r", count=_HEAT - _RESULTS),
        Register("temperature", _FUNCTION, _HEAT, "rw", *HEAT_FIELDS),
        Register(
            "spread spectrum",
            _FUNCTION,
            _SPREAD,
            "rw",
            ("SYNC", 6, (None, None, "slave", "master")),
            *SPREAD_FIELDS,
        ),
        Register("reset", _FUNCTION, _RESET, "c", values=(0xAE,)),
        Register("frequency enable", _FUNCTION, _PFEN, "w", ("PFEN", 0, FLAG)),
        Register("frequency", _FUNCTION, _PF, "w!", ("PF", 5, _HERTZ)),
        Register("ID", 0, _ID, "r"),
        *paging_registers(3),
    )

    def __init__(
        self, address: int = 0x20, *, r_set: float = 10_000, clock: "Optional[Clock]" = None
    ) -> None:
        dots = [(sw, cs) for sw in range(1, 12) for cs in range(1, 19)]
        super().__init__(address, dots, r_set, clock)

    def _reset(self) -> None:
        super()._reset()
        self._memory[0][_ID] = self.address << 1
        self._test = FaultTest(self)

    def _scramble(self, dice: "Dice") -> None:
        super()._scramble(dice)
        self._test = FaultTest(self)

    def _write(self, page: int, address: int, byte: int) -> None:
        self._test.poll()
        super()._write(page, address, byte)

    def _written(self, page: int, address: int, old: int) -> None:
        if address == _RESET:
            self._reset()
        elif address == _CONFIG:
            self._test.control_written()
        elif address == _PF and not self._setting("PFEN") and self._memory[page][_PF] != old:
            self._memory[page][_PF] = old
            self._violate("%s is locked until PFEN is set in E0h" % self._describe(page, address))

    def _read(self, page: int, address: int) -> int:
        if page == _FUNCTION and _RESULTS <= address < _HEAT:
            self._test.poll()
            self._test.check_read()
        return super()._read(page, address)

    def _finish(self) -> None:
        self._test.poll()
        super()._finish()

    def _sdb_rose(self) -> None:
        self._drop_transfer()

    def _running(self) -> bool:
        return bool(self._memory[_FUNCTION][_CONFIG] & 1)

    def _rows(self) -> int:
        # A reserved code gets this far only on a chip that is not strict.
        return max(1, 11 - (self._memory[_FUNCTION][_CONFIG] >> 4))

    def _pwm(self, sw: int, cs: int) -> int:
        return self._memory[_PWM][_address(sw, cs)]

    def _full_peak(self, sw: int, cs: int) -> float:
        return 343_000 / self.r_set * self._memory[_FUNCTION][_GCC] / 256 * 255 / 256

    def _share(self, sw: int, cs: int) -> float:
        if sw > self._rows():
            return 0.0
        left = self._setting("TROF") if self.temperature >= self._setting("TS") else 1.0
        return left * self._memory[_SCALING][_address(sw, cs)] / 255

    def _duty(self) -> float:
        return 33e-6 / _ROW_SECONDS / self._rows()

    def _test_mode(self) -> "Optional[str]":
        return self._setting("OSDE")

    def _test_objection(self) -> "Optional[str]":
        gcc, pulls = self._memory[_FUNCTION][_GCC], self._memory[_FUNCTION][_PULLS]
        if pulls not in (0x00, 0x30):
            return "the pull register (page 2, 02h) is 0x%02X, not 0x00 or 0x30" % pulls
        least = 0x01 if pulls else 0x0F
        if not least <= gcc <= 0x40:
            return "GCC (page 2, 01h) is 0x%02X, not 0x%02X-0x40" % (gcc, least)
        return None

    def _test_seconds(self) -> float:
        return 2 * self._rows() * _ROW_SECONDS * 29000 / self._setting("PF")

    def _test_findings(self) -> "list[tuple[int, int, int, bool]]":
        faulty = self.open if self._test_mode() == "open" else self.short
        return [
            (_FUNCTION, _RESULTS + 3 * (sw - 1) + (cs - 1) // 6, (cs - 1) % 6, (sw, cs) in faulty)
            for sw, cs in self._dots
            if self._share(sw, cs) and self._at_full_pwm(sw, cs)
        ]
