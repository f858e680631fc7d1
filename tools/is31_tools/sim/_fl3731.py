"""The IS31FL3731: two charlieplexed matrices of 9 by 8 dots on I2C, with eight frames."""

from ._i2c_chip import I2CChip
from ._registers import FLAG, RESERVED, Register, RegisterMap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Optional

    from ._chip import Clock, Dice

_FUNCTION = 0x0B  # Pages 0-7 are the frames.
_PAGES = tuple(range(8)) + (_FUNCTION,)
_ON, _BLINK, _PWM = 0x00, 0x12, 0x24  # In a frame.
_PICTURE, _SHUTDOWN = 0x01, 0x0A
_PAGE = 0xFD  # On every page; kept with the function page.
_LEFTOVER = 0xA5  # Stands for whatever a frame holds at power-up.


def _number(sw: int, cs: int) -> int:
    return 16 * (sw - 1) + cs - 1


class Sim3731(I2CChip):
    """A simulated IS31FL3731, by what public drivers do: it rests on no datasheet's tables.

    `sw` is the row of the register table, 1-9, and `cs` the place in it: 1-8 in matrix A and 9-16
    in matrix B. `pwm` and the currents are those of the frame on show. There is no open/short test.
    `settings()` gives:

    - SSD: True in software shutdown. PFS: the frame on show, 0-7. GEN: de-ghosting, bool.
    - MODE: "picture", "auto" or "audio". AE (audio sync), BE (blink), B_EN (fade): bool.

    Only a still picture is simulated. To run in another MODE, or with AE, BE or B_EN, raises
    `SimError`; their other registers just keep what is written.

    Assumed: it powers up shut down, on page 0, with rubbish in the frames (0xA5 here); a dot's
    peak is 34 mA at 20 kilohms, for 1/10.5 of the time; while SDB is low the frames take no write.
    """

    max_clock = 400_000

    _NAME = "IS31FL3731"
    _ADDRESSES = range(0x74, 0x78)
    _FUNCTIONS = (_FUNCTION, 0x00)
    _MAP = RegisterMap(
        Register(
            "configuration",
            _FUNCTION,
            0x00,
            "rw",
            ("MODE", 3, ("picture", "auto", RESERVED, "audio")),
            ("FS", 0, range(8)),
        ),
        Register("picture display", _FUNCTION, _PICTURE, "rw", ("PFS", 0, range(8))),
        Register("auto play", _FUNCTION, 0x02, "rw", count=2),
        # Adafruit's driver clears 00h-0Ch in one run, so these two must at least bear a 0.
        Register("unused", _FUNCTION, 0x04, "c", count=2, step=3, values=(0,)),
        Register("display option", _FUNCTION, 0x05, "rw", ("BE", 3, FLAG), ("A", 0, range(8))),
        Register("audio sync", _FUNCTION, 0x06, "rw", ("AE", 0, FLAG)),
        Register("fade times", _FUNCTION, 0x08, "rw"),
        Register("fade control", _FUNCTION, 0x09, "rw", ("B_EN", 4, FLAG), ("ET", 0, range(8))),
        Register("shutdown", _FUNCTION, _SHUTDOWN, "rw", ("SSD", 0, (True, False))),
        Register("audio input", _FUNCTION, 0x0B, "rw", count=2),
        Register("de-ghosting", _FUNCTION, 0xC2, "w", ("GEN", 4, FLAG)),
        Register("command", _FUNCTION, _PAGE, "rc"),
        *[
            Register(name, frame, first, "rw", count=count, default=_LEFTOVER)
            for frame in range(8)
            for name, first, count in (
                ("on/off", _ON, 18),
                ("blink", _BLINK, 18),
                ("PWM", _PWM, 144),
            )
        ],
    )

    def __init__(
        self, address: int = 0x74, *, r_set: float = 20_000, clock: "Optional[Clock]" = None
    ) -> None:
        dots = [(sw, cs) for sw in range(1, 10) for cs in range(1, 17)]
        super().__init__(address, dots, r_set, clock)

    def _scramble(self, dice: "Dice") -> None:
        super()._scramble(dice)
        self._page = dice.pick(_PAGES)

    def _write(self, page: int, address: int, byte: int) -> None:
        if address != _PAGE:
            super()._write(page, address, byte)
        elif byte in _PAGES:
            self._page = byte
        else:
            self._violate("0x%02X for the page register FDh is not 0x00-0x07 or 0x0B" % byte)

    def _written(self, page: int, address: int, old: int) -> None:
        """A 0 in an unused register does nothing."""

    def _read(self, page: int, address: int) -> int:
        return page if address == _PAGE else super()._read(page, address)

    def _running(self) -> bool:
        return bool(self._memory[_FUNCTION][_SHUTDOWN] & 1)

    def _conflict(self) -> "Optional[str]":
        if self._setting("MODE") != "picture" or any(map(self._setting, ("AE", "BE", "B_EN"))):
            return "only a still picture is simulated: MODE, AE, BE and B_EN must be 0 to run"
        return None

    def _frame(self) -> bytearray:
        return self._memory[self._memory[_FUNCTION][_PICTURE] & 7]

    def _pwm(self, sw: int, cs: int) -> int:
        return self._frame()[_PWM + _number(sw, cs)]

    def _full_peak(self, sw: int, cs: int) -> float:
        return 680_000 / self.r_set

    def _share(self, sw: int, cs: int) -> float:
        number = _number(sw, cs)
        return float(self._frame()[_ON + number // 8] >> number % 8 & 1)

    def _duty(self) -> float:
        return 1 / 10.5
