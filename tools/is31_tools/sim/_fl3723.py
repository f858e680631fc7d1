"""The IS31FL3723: 12 by 16 dots on I2C."""

from ._breath import Pattern, Stopwatch, breath_fields
from ._fault_test import FaultTest
from ._locked import LockedChip, paging_registers
from ._registers import FLAG, RESERVED, Register, RegisterMap, decode

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Optional

    from ._chip import Clock, Dice
    from ._registers import Field

_OPEN, _SHORT, _RESULTS_END = 0x18, 0x30, 0x48  # Page 0.
_CONFIG, _GCC, _BREATH, _UPDATE, _PUR, _PDR, _RESET = 0x00, 0x01, 0x02, 0x0E, 0x0F, 0x10, 0x11
_MASK, _STATUS = 0xF0, 0xF1  # On every page; kept with page 0.
_B_EN = 0x02
_IAC, _IAB = 0x08, 0x04

_HERTZ = (8400, 4200, 26700, 2100, 1050) + (RESERVED,) * 3
_SLOWNESS = (1, 2, 1 / 3, 4, 8, 1, 1, 1)  # Of scanning and breathing, for each PFS code.
_ALWAYS = (False, False, False, True, True, True, True, False)
_AUTO_CLEAR_SECONDS = 0.008


def _address(sw: int, cs: int) -> int:
    return 16 * (sw - 1) + cs - 1


def register_map(
    rate: "list[Field]", pull_up: "list[Field]", pull_down: "list[Field]"
) -> RegisterMap:
    """The registers, given the fields in which the IS31FL3723 and IS31FL3733 differ."""
    return RegisterMap(
        Register("on/off", 0, 0x00, "w", count=24),
        Register("open", 0, _OPEN, "r", count=24),
        Register("short", 0, _SHORT, "r", count=24),
        Register(
            "interrupt mask",
            0,
            _MASK,
            "w!",
            ("IAC", 3, FLAG),
            ("IAB", 2, FLAG),
            ("IS", 1, FLAG),
            ("IO", 0, FLAG),
        ),
        Register("interrupt status", 0, _STATUS, "r"),
        Register("PWM", 1, 0x00, "w", count=192),
        Register("breath mode", 2, 0x00, "w", count=192, values=range(4)),
        Register(
            "configuration",
            3,
            _CONFIG,
            "w!",
            ("SYNC", 6, (None, "master", "slave", None)),
            ("OSD", 2, FLAG),
            ("B_EN", 1, FLAG),
            ("SSD", 0, (True, False)),
            *rate,
        ),
        Register("global current", 3, _GCC, "w", ("GCC", 0, range(256))),
        Register("time update", 3, _UPDATE, "c", values=(0,)),
        Register("SW pull-up", 3, _PUR, "w", *pull_up),
        Register("CS pull-down", 3, _PDR, "w", *pull_down),
        Register("reset", 3, _RESET, "r"),
        *paging_registers(4),
        *[
            Register("breath control", 3, _BREATH + 4 * mode + i, "w", *fields)
            for mode in range(3)
            for i, fields in enumerate(breath_fields(1, "_%d" % (mode + 1)))
        ],
    )


class Sim3723(LockedChip):
    """A simulated IS31FL3723, with SW 1-12 and CS 1-16.

    `registers()` lists the interrupt mask, which is on every page, as `(0, 0xF0)`.
    `settings()` gives:

    - SSD: True in software shutdown. OSD, B_EN: bool. SYNC: None, "master" or "slave".
    - PFS: hertz. GCC: 0-255.
    - PUR, PDR: ohms, or None. PUR_ALWAYS, PDR_ALWAYS: False if only in the blanking time.
    - IAC, IAB (breath finished), IS, IO: bool.
    - For breath mode n of 1-3, as of the last time update: T1_n to T4_n, seconds at the present
      PFS; LB_n, "T1" to "T4"; LE_n, "off" or "on"; LTA_n and LTB_n, the loop count's two parts.

    Assumed, where the datasheet is silent: an event shows in F1h only if F0h enables it; a
    breathing dot ignores its PWM value, and a shutdown pauses it; a slave always has a clock.
    While SDB is low, FDh and FEh work, as page 3 needs them, but F0h takes no write. An open/short
    test reaches only the dots at full PWM.
    """

    _NAME = "IS31FL3723"
    _ADDRESSES = range(0x50, 0x60)
    _FUNCTIONS = (3, _CONFIG)
    _MAP = register_map(
        rate=[("PFS", 3, _HERTZ)],
        pull_up=[
            ("PUR", 0, (None, 500, 500, 3000, 4000, 8000, 16000, 32000)),
            ("PUR_ALWAYS", 0, _ALWAYS),
        ],
        pull_down=[
            ("PDR", 0, (None, 500, 500, 3000, 68000, 8000, 16000, 32000)),
            ("PDR_ALWAYS", 0, _ALWAYS),
        ],
    )

    def __init__(
        self, address: int = 0x50, *, r_set: float = 20_000, clock: "Optional[Clock]" = None
    ) -> None:
        dots = [(sw, cs) for sw in range(1, 13) for cs in range(1, 17)]
        super().__init__(address, dots, r_set, clock)

    @property
    def intb(self) -> bool:
        """The level on INTB: False while an interrupt is pending."""
        self._catch_up()
        return not self._memory[0][_STATUS]

    def settings(self) -> "dict[str, Any]":
        """The meaning of each field, by its datasheet name. The class lists the forms."""
        settings = super().settings()
        for name, (page, address, field) in self._MAP.fields.items():
            if page == 3 and _BREATH <= address < _UPDATE:
                meaning = decode(field, self._updated[address])
                if isinstance(meaning, float):
                    meaning = round(meaning * self._slowness(), 2)
                settings[name] = meaning
        return settings

    def _reset(self) -> None:
        super()._reset()
        self._interrupted_at = 0.0
        self._adopt_registers()

    def _scramble(self, dice: "Dice") -> None:
        super()._scramble(dice)
        self._adopt_registers()

    def _adopt_registers(self) -> None:
        self._test = FaultTest(self)
        self._watch = Stopwatch(self.clock)
        self._just_enabled = True
        self._update_times()
        self._pace()

    def _restart_breathing(self) -> None:
        self._watch.restart()
        self._unfinished = [0, 1, 2]

    def _update_times(self) -> None:
        self._updated = page = self._memory[3][:_UPDATE]
        self._patterns = [Pattern(page[at : at + 4], 1) for at in range(_BREATH, _UPDATE, 4)]
        # Without B_EN cleared and set first, the new times take over in mid-breath.
        if self._just_enabled:
            self._restart_breathing()
        self._just_enabled = False

    def _slowness(self) -> float:
        return _SLOWNESS[self._memory[3][_CONFIG] >> 3 & 7]

    def _pace(self) -> None:
        breathing = self.lit and self._memory[3][_CONFIG] & _B_EN
        self._watch.run(1 / self._slowness() if breathing else 0.0)

    def _catch_up(self) -> None:
        """Raise and clear the interrupts that fell due since the last look."""
        memory = self._memory[0]
        mask = memory[_MASK]
        events = []
        ended = self._test.poll()
        if ended is not None:
            found = any(memory[_OPEN:_SHORT]) | any(memory[_SHORT:_RESULTS_END]) << 1
            events.append((ended, found & mask))
        if self._memory[3][_CONFIG] & _B_EN:
            for mode in self._unfinished[:]:
                overdue = self._watch.read() - self._patterns[mode].length
                if overdue >= 0:
                    self._unfinished.remove(mode)
                    ended = self.clock() - overdue * self._slowness()
                    events.append((ended, 4 << mode if mask & _IAB else 0))
        if events or memory[_STATUS]:
            for when, bits in sorted(events) + [(self.clock(), 0)]:
                if mask & _IAC and when - self._interrupted_at > _AUTO_CLEAR_SECONDS:
                    memory[_STATUS] = 0
                if not memory[_STATUS]:
                    self._interrupted_at = when
                memory[_STATUS] |= bits

    def _write(self, page: int, address: int, byte: int) -> None:
        # What happened before this write is judged by the settings before it.
        self._catch_up()
        super()._write(page, address, byte)

    def _written(self, page: int, address: int, old: int) -> None:
        if address == _UPDATE:
            self._update_times()
        elif address == _CONFIG:
            if self._memory[3][_CONFIG] & ~old & _B_EN:
                self._restart_breathing()
                self._just_enabled = True
            self._test.control_written()

    def _read(self, page: int, address: int) -> int:
        self._catch_up()
        if page == 0 and _OPEN <= address < _RESULTS_END:
            self._test.check_read()
        byte = super()._read(page, address)
        if address == _STATUS:
            self._memory[0][_STATUS] = 0
        elif page == 3 and address == _RESET:
            self._reset()
        return byte

    def _finish(self) -> None:
        self._catch_up()
        self._pace()
        super()._finish()

    def _running(self) -> bool:
        return bool(self._memory[3][_CONFIG] & 1)

    def _conflict(self) -> "Optional[str]":
        # This looks at the times as written, since the datasheet sets B_EN before the update.
        if self._memory[3][_CONFIG] & _B_EN and self._setting("PFS") == 26700:
            used = set(self._memory[2])
            for mode in (1, 2, 3):
                if mode in used and self._setting("T4_%d" % mode) == 0:
                    return "T4 of breath mode %d must not be 0 at 26.7 kHz" % mode
        return None

    def _pwm(self, sw: int, cs: int) -> int:
        return self._memory[1][_address(sw, cs)]

    def _steps(self, sw: int, cs: int) -> float:
        address = _address(sw, cs)
        mode = self._memory[2][address] & 3
        if mode and self._memory[3][_CONFIG] & _B_EN:
            return 255 * self._patterns[mode - 1].brightness(self._watch.read())
        return self._memory[1][address]

    def _full_peak(self, sw: int, cs: int) -> float:
        return 840_000 / self.r_set * self._memory[3][_GCC] / 256

    def _share(self, sw: int, cs: int) -> float:
        address = _address(sw, cs)
        return float(self._memory[0][address // 8] >> address % 8 & 1)

    def _duty(self) -> float:
        return 1 / 12.75

    def _test_mode(self) -> bool:
        return self._setting("OSD")

    def _test_objection(self) -> "Optional[str]":
        gcc = self._memory[3][_GCC]
        return None if gcc == 1 else "GCC (page 3, 01h) is 0x%02X, not 0x01" % gcc

    def _test_seconds(self) -> float:
        # The datasheet's figure for the default rate is longer than its own scan timing gives.
        slowness = self._slowness()
        return 3.264e-3 if slowness == 1 else 2 * 12 * (110 + 6.875) * 1e-6 * slowness

    def _test_findings(self) -> "list[tuple[int, int, int, bool]]":
        return [
            (0, first + _address(sw, cs) // 8, (cs - 1) % 8, (sw, cs) in faulty)
            for first, faulty in ((_OPEN, self.open), (_SHORT, self.short))
            for sw, cs in self._dots
            if self._share(sw, cs) and self._at_full_pwm(sw, cs)
        ]
