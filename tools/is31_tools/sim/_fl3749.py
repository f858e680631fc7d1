"""The IS31FL3749: 24 columns by 4 rows, alone or in a daisy chain."""

from . import _fl3749_port as port
from ._chain import Chain
from ._chip import Dice, SimChip
from ._registers import FLAG, RESERVED, decode
from ._thermal import ROLL_OFF_POINTS, ROLL_OFF_SHARES, ThermalTrip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Optional

    from ._chip import Clock
    from ._registers import Field

_SCANS = ((0, 1, 2, 3), (0, 1, 2), (0, 1), "paired", (0,), (1,), (2,), (3,))
_HERTZ = (16_000_000, 32_000_000, 8_000_000, 250_000, 12_000_000, 24_000_000, 6_000_000, 190_000)
_PULL_UPS = (None, 10.8, 10.1, 9.4, 8.7, 8.0, 7.3, 6.6, 5.9, 5.2, 4.5, 3.8, 3.1, 2.4, 1.7, 1.0)
_GCC = ("GCCR", "GCCG", "GCCB")
_GAINS = [code / 256 for code in range(256)]
_DEPTHS = {"16": 16, "8+8": 16, "8+4": 12, "8": 8}

_FIELDS: "dict[str, tuple[Field, ...]]" = {
    "FC0": (
        ("SSD", 0, FLAG),
        ("PWMM", 1, ("16", "8+8", "8+4", "8")),
        ("OSC", 3, _HERTZ),
        ("PSWS", 6, _SCANS),
        ("GCCR", 9, _GAINS),
        ("GCCG", 17, _GAINS),
        ("GCCB", 25, _GAINS),
        ("PNR", 33, (0, 180)),
        ("DIE", 34, ("rising", "falling")),
        ("DOE", 35, ("falling", "rising")),
        ("TDO", 36, (0.0, 2e-9, 1e-9, 3e-9)),
        ("RDMEN", 38, FLAG),
    ),
    "FC1": (
        ("MS", 0, (None, None, "slave", "master")),
        ("SCLT", 2, (1980e-6, 1200e-6, RESERVED, RESERVED)),
        ("SSP", 6, FLAG),
        # The prose has TSD the other way round; this follows table 13 and its default.
        ("TSD", 7, FLAG),
        ("TROF", 8, ROLL_OFF_SHARES),
        ("TS", 10, ROLL_OFF_POINTS),
        ("GPWM", 12, (None, None, 0.0, 1.0)),
        ("PSWPD", 14, (None, 0.0, 1.4, 2.1, 2.8, 3.5, 4.2, 5.6)),
        ("PSWTS", 17, ("off time", "de-ghost time")),
        ("DTS", 18, (5, 12, 30, RESERVED)),
        ("CSRPU", 20, _PULL_UPS),
        ("CSGBPU", 24, _PULL_UPS),
        ("PSM", 28, FLAG),
        ("ODRNT", 29, (0.15, 0.2, 0.25, 0.1)),
        ("SDRNT", 31, (0.925, 0.943, 0.962, 0.907)),
        ("OSDS", 35, range(4)),
        ("OSDE", 37, (None, None, "short", "open")),
        ("SIOM", 47, ("DI", "DO")),
    ),
}
_DEFAULTS = {"FC0": 0x003B_FFFF_FE02, "FC1": 0x8000_0000_0080}

# Table 19.
_RSF, _TSF, _OF, _SF, _P0OC = (1 << bit for bit in range(5))


class Sim3749(ThermalTrip, SimChip, port.Port3749):
    """One IS31FL3749, on SPI or VSB. Dots run from (0, 0) to (3, 23).

    An update, a fault clear or a reset sent while the chip is shut down is ignored, as the
    datasheet says. The reset state, 8+8 bits at 16 MHz, breaks a rule only once it lights an LED.
    PWM and scaling are lost while SDB is low, and assumed to be taken in software shutdown.

    Attributes:
        overcurrent: The set of PSW pins that are overloaded; add to it to raise their flags.
        iset_short: True shorts ISET to ground, which raises its flag.
        late_read: False has a read's first bit out at the latch. True has it one rising edge
            later while DOE is "rising". The datasheet allows either reading.

    The forms in `settings()`:
        SSD: True when shut down. TSD: True when thermal protection is on.
        RDMEN, SSP, PSM: bool. GCCR, GCCG, GCCB: the register over 256.
        PWMM: "8", "8+4", "8+8" or "16".
        PSWS: a tuple of the rows scanned, or "paired" for rows 0 and 1 on two pins each.
        OSC: hertz. TDO, SCLT: seconds. DTS: clock cycles. PNR: 0 or 180 degrees.
        DIE, DOE: "rising" or "falling". SIOM: "DO" or "DI". MS: None, "master" or "slave".
        TS: degrees Celsius. TROF: a fraction of 1. GPWM: None, 0.0 or 1.0.
        PSWPD: volts. CSRPU, CSGBPU: volts below PVCC. All three are None for floating.
        PSWTS: "off time" or "de-ghost time". OSDE: None, "open" or "short". OSDS: a row.
        ODRNT: volts. SDRNT: a fraction of PVCC.
    """

    _NAME = "IS31FL3749"

    def __init__(self, *, r_set: float = 1000, clock: "Optional[Clock]" = None) -> None:
        self.overcurrent: set[int] = set()
        self.iset_short = False
        self._chain = [self]
        super().__init__([(psw, cs) for psw in range(4) for cs in range(24)], r_set, clock)

    @property
    def bits(self) -> int:
        """The PWM depth at present: 8, 12 or 16, dithering included."""
        return self._bits

    @property
    def faultb(self) -> bool:
        """The level on FAULTB: False from a fault until the flags are cleared."""
        self._sense()
        return not self._flags

    def power_cycle(self) -> None:
        """Lose power and come back with every register at its default. Faults stay."""
        super().power_cycle()
        self._reset_port()

    def registers(self) -> "dict[Any, int]":
        """`{"FC0": word, "FC1": word, ("PWM", psw, cs): 16 bits, ("SL", psw, cs): 8 bits}`."""
        registers: dict[Any, int] = dict(self._words)
        for psw, cs in self._dots:
            registers["PWM", psw, cs] = _pwm_at(self._written, psw, cs)
            registers["SL", psw, cs] = self._scaling[psw][23 - cs]
        return registers

    def settings(self) -> "dict[str, Any]":
        """The meaning of each field, by its datasheet name. The class lists the forms."""
        return dict(self._settings)

    def _reset(self) -> None:
        # Rows are kept as they came off the wire, CS23 first.
        self._written = [bytes(48)] * 4
        self._shown = list(self._written)
        self._scaling = [b"\xff" * 24] * 4
        self._words = dict(_DEFAULTS)
        self._decode()
        self._flags = self._result = 0
        self._cleared = False
        self._due = 0.0

    def _scramble(self, dice: Dice) -> None:
        def rows(size: int) -> "list[bytes]":
            return [bytes(dice.pick(range(256)) for _ in range(size)) for _ in range(4)]

        self._written, self._shown, self._scaling = rows(48), rows(48), rows(24)
        for register, fields in _FIELDS.items():
            # DIE stays 0: with it set, no SPI master in mode 0 could be sure to be heard again.
            self._words[register] = sum(
                dice.pick([code for code, it in enumerate(meanings) if it != RESERVED]) << shift
                for name, shift, meanings in fields
                if name != "DIE"
            )
        self._decode()

    def _decode(self) -> None:
        self._settings = settings = {
            field[0]: decode(field, self._words[register])
            for register, fields in _FIELDS.items()
            for field in fields
        }
        self._bits = _DEPTHS[settings["PWMM"]]
        self._rows = (0, 1) if settings["PSWS"] == "paired" else settings["PSWS"]
        self._samples_on_falling = settings["DIE"] == "falling"

    def _running(self) -> bool:
        return not (self._settings["SSD"] or self._overheated and self._settings["TSD"])

    def _conflict(self) -> "Optional[str]":
        mode, hertz = self._settings["PWMM"], self._settings["OSC"]
        if self._bits == 16 and hertz < 24_000_000:
            allowed = "24 or 32 MHz"
        elif self._bits == 12 and hertz < 1_000_000:
            allowed = "6 MHz or more"
        else:
            return None
        if (mode, hertz) == ("8+8", 16_000_000) and not self.total_current():
            return None
        return "FC0: %s-bit PWM needs OSC at %s, not %g MHz" % (mode, allowed, hertz / 1e6)

    def _pwm(self, sw: int, cs: int) -> int:
        return _pwm_at(self._shown, sw, cs) >> 16 - self._bits

    def _steps(self, sw: int, cs: int) -> float:
        forced = self._settings["GPWM"]
        return self._pwm(sw, cs) if forced is None else forced * ((1 << self._bits) - 1)

    def _full_peak(self, sw: int, cs: int) -> float:
        return 60_000 / self.r_set * self._settings[_GCC[cs % 3]] * 255 / 256

    def _share(self, sw: int, cs: int) -> float:
        if sw not in self._rows:
            return 0.0
        share = self._scaling[sw][23 - cs] / 255
        if self._settings["PSM"]:
            share /= 3.5
        if self._temperature >= self._settings["TS"]:
            share *= self._settings["TROF"]
        return share

    def _duty(self) -> float:
        # The datasheet's figures are for 4 rows.
        return 4 / (4.001 if self._settings["PWMM"] == "16" else 4.27) / len(self._rows)

    def _execute(self, command: int, data: bytes) -> None:
        self._sense()
        if command >= port.WRITE_SL and not self._sdb:
            return
        if command >= port.WRITE_PWM:
            self._written[command >> 1 & 3] = data
        elif command >= port.WRITE_SL:
            self._scaling[command >> 1 & 3] = data
        elif command >= port.WRITE_FC0:
            register = "FC0" if command == port.WRITE_FC0 else "FC1"
            self._write_fc(register, int.from_bytes(data, "big"))
        elif not self._sdb or self._settings["SSD"]:
            return
        elif command == port.UPDATE:
            self._shown = list(self._written)
        elif command == port.RESET:
            self._reset()
        else:
            self._flags = self._result = 0
            self._cleared = True
            self._restart_test()

    def _write_fc(self, register: str, word: int) -> None:
        spare = word
        for field in _FIELDS[register]:
            name, shift, meanings = field
            spare &= ~(len(meanings) - 1 << shift)
            if decode(field, word) == RESERVED:
                self._violate("0x%012X for %s holds a reserved %s code" % (word, register, name))
        if spare:
            self._violate("0x%012X for %s sets reserved bits 0x%X" % (word, register, spare))
        test = self._settings["OSDE"], self._settings["OSDS"]
        self._words[register] = word
        self._decode()
        if self._settings["OSDE"] and test != (self._settings["OSDE"], self._settings["OSDS"]):
            self._restart_test()
            unmet = self._unmet_condition()
            if unmet:
                self._violate("an open/short test (OSDE) needs " + unmet)

    def _read(self, command: int) -> int:
        self._sense()
        if command == port.READ_FLAGS:
            return self._flags
        if command != port.READ_RESULT:
            return self._words["FC0" if command == port.READ_FC0 else "FC1"]
        if self._settings["OSDE"]:
            if not self._cleared:
                self._violate("each read of the open/short result needs a fault clear (0x02) first")
            if self.clock() < self._due:
                self._violate("open/short result read within two scans of OSDE, OSDS or a clear")
        self._cleared = False
        return self._result

    def _restart_test(self) -> None:
        # A row takes tSCAN + tNOL1, given at 16 MHz.
        row = (4096e-6 if self._settings["PWMM"] == "16" else 17.3e-6) + 0.3e-6
        scan = len(self._rows) * row * 16e6 / self._settings["OSC"]
        # Less a nanosecond of rounding: waiting exactly two scans is enough.
        self._due = self.clock() + 2 * scan - 1e-9

    def _bright(self, psw: int, cs: int) -> bool:
        return self._steps(psw, cs) > 0.4 * (1 << self._bits)

    def _unmet_condition(self) -> "Optional[str]":
        settings = self._settings
        if not self.lit:
            return "the chip running"
        for name in _GCC:
            code = int(256 * settings[name])
            if not 0x0F <= code <= 0x40:
                return "%s from 0x0F to 0x40, not 0x%02X" % (name, code)
        for name in ("PSWPD", "CSRPU", "CSGBPU"):
            if settings[name] is not None:
                return name + " floating"
        if not any(self._bright(psw, cs) for psw, cs in self._dots):
            return "PWM above 40%"
        return None

    def _tripped(self) -> None:
        self._sense()

    def _sense(self) -> None:
        """Catch up on what the chip, which watches all the time, has seen since the last look."""
        settings = self._settings
        if not self._sdb or settings["SSD"]:
            return
        if self._overheated and settings["TSD"]:
            self._flags |= _TSF
        if self.iset_short:
            self._flags |= _RSF
        for psw in self._rows:
            if psw in self.overcurrent:
                self._flags |= _P0OC << psw
        if not settings["OSDE"] or self.clock() < self._due or self._unmet_condition():
            return
        faulty, flag = (self.open, _OF) if settings["OSDE"] == "open" else (self.short, _SF)
        for psw, cs in faulty:
            # The thresholds hold from 0.1 mA and above 40% PWM.
            if psw == settings["OSDS"] and self._bright(psw, cs):
                if self._share(psw, cs) * self._full_peak(psw, cs) >= 0.1:
                    self._result |= 1 << cs
                    self._flags |= flag


def _pwm_at(rows: "list[bytes]", psw: int, cs: int) -> int:
    row = rows[psw]
    return row[46 - 2 * cs] << 8 | row[47 - 2 * cs]


class Chain3749(Chain, port.Port3749):
    """IS31FL3749s in a daisy chain. It goes on a bus or on wires just as one chip does.

    Every chip needs a command in each latch, all of one length, the farthest chip's first.

    Attributes:
        chips: The `Sim3749`s, nearest to the microcontroller first.
        violations: One list, shared with the chips.
        on_change: None, or called after each latch and SDB change, once all the chips have acted.
        late_read: As on `Sim3749`.
    """

    chips: "list[Sim3749]"

    _SPI_MODES = Sim3749._SPI_MODES

    def __init__(
        self, chips: int = 1, *, r_set: float = 1000, clock: "Optional[Clock]" = None
    ) -> None:
        if not isinstance(chips, int) or chips < 1:
            raise ValueError("chips must be a whole number from 1, not %r" % (chips,))
        Chain.__init__(self, [Sim3749(r_set=r_set, clock=clock) for _ in range(chips)])
        self._chain = self.chips
        self._reset_port()

    @property
    def faultb(self) -> bool:
        """The level on a FAULTB line that all the chips share: False if any has a fault."""
        return all(chip.faultb for chip in self.chips)

    def power_cycle(self) -> None:
        """Take power from every chip and give it back."""
        Chain.power_cycle(self)
        self._reset_port()
