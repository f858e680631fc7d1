"""The IS31FL3747's VSB port: 48-bit words, and a command told by how long LAT stays high."""

from ._chip import Dice
from ._registers import RegisterChip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Optional

FUNCTION_PAGE = 5
RESULTS = 0x09
UPDATE = 0xC8
RESET = 0xDF

# Rising clock edges while LAT is high (table 19).
_WRT_PWM = 1
_UPDATE = 3
_WRT_SL = 5
_WRT_FC = 7
_QUIT_READ = 8
_READ_OSD0 = 9
_READ_FC0 = 15
_READ_FC1 = 16
_FCWRTEN = 19

_FC0 = range(0, 5)
_FC1 = range(5, 9)
_WORD = (1 << 48) - 1


class VSBPort3747(RegisterChip):
    """Turns VSB words into reads and writes of the registers that SPI reaches by address."""

    max_vsb_clock = 30_000_000
    """The fastest VSB clock in hertz."""

    reverse_words = False
    late_read = False

    _DRIVES_DI_AT_LATCH = True
    _read_pin = "DO"
    _word_clocks = 48  # A chain needs as many for each of its chips.
    _sclk = _di = _lat = False
    _shift: int
    _clocks: int
    _answer: int
    _unread: int  # The bits of `_answer` still to go out on DI.

    @property
    def read_pin(self) -> str:
        """Where a VSB read is answered: "DO" or "DI"."""
        return self._read_pin

    @read_pin.setter
    def read_pin(self, name: str) -> None:
        if name not in ("DO", "DI"):
            raise ValueError('read_pin must be "DO" or "DI", not %r' % (name,))
        self._read_pin = name

    @property
    def di_out(self) -> "Optional[bool]":
        """The level driven on DI while an answer goes out on it, or else None."""
        return bool(self._answer >> self._unread - 1 & 1) if self._unread else None

    @property
    def do(self) -> bool:
        """The level on DO."""
        return bool(self._shift >> (48 if self.late_read else 47) & 1)

    def vsb_pins(self, sclk: bool, di: bool, lat: bool) -> None:
        """Give the levels of all three inputs, whenever one changes."""
        clocked = sclk and not self._sclk
        latched = self._lat and not lat
        raced = clocked and (di != self._di or lat != self._lat)
        self._sclk, self._di, self._lat = sclk, di, lat
        if clocked:
            # The bit that has just left the word is kept above it, for `late_read`.
            self._shift = (self._shift & _WORD) << 1 | di
            self._clocks += 1
            if self._unread:
                self._unread -= 1
            self._clocks_under_lat += lat
            if raced:
                self._violate("DI and LAT must be steady before SCLK rises")
        if latched:
            try:
                self._latch()
            finally:
                self._torn = False

    def _rows(self) -> int:
        """How many rows are scanned."""
        raise NotImplementedError

    def _reset(self) -> None:
        super()._reset()
        self._shift = self._clocks = self._clocks_under_lat = 0
        self._answer = self._unread = 0
        self._fc_enabled = self._read_mode = False
        self._burst = _WRT_PWM
        self._unit = 0

    def _scramble(self, dice: Dice) -> None:
        super()._scramble(dice)
        self._fc_enabled = dice.pick((False, True))
        self._read_mode = dice.pick((False, True))
        self._burst = dice.pick((_WRT_PWM, _WRT_SL))
        self._unit = dice.pick(range(2 * self._rows()))

    def _latch(self) -> None:
        command, clocks = self._clocks_under_lat, self._clocks
        self._clocks_under_lat = self._clocks = 0
        if not command:
            return
        self._unread = 0
        if clocks < self._word_clocks:
            self._violate(
                "VSB command %d came after %d clocks, not %d" % (command, clocks, self._word_clocks)
            )
        self._vsb_command(command, self._shift & _WORD)
        self._finish()

    def _vsb_command(self, command: int, word: int) -> None:
        if command == _QUIT_READ:
            self._read_mode = False
            self._unit = 0
        elif _READ_OSD0 <= command <= _READ_FC1:
            self._read_mode = True
            self._load_answer(self._read_word(command))
        elif command not in (_WRT_PWM, _UPDATE, _WRT_SL, _WRT_FC, _FCWRTEN):
            self._violate("%d clocks under LAT is no command: use 1, 3, 5, 7-16 or 19" % command)
        elif self._read_mode:
            self._violate("VSB command %d in read mode: send quit-read (8) first" % command)
        elif command == _WRT_FC:
            self._write_fc(word)
        elif command in (_WRT_PWM, _WRT_SL):
            self._write_unit(command, word)
        elif word:
            self._violate("the word of VSB command %d must be 0, not 0x%012X" % (command, word))
        elif command == _UPDATE:
            self._write(FUNCTION_PAGE, UPDATE, 0)
        else:
            self._fc_enabled = True

    def _load_answer(self, word: int) -> None:
        if self._read_pin == "DO":
            self._shift = word
        else:
            self._shift, self._answer, self._unread = 0, word, 48 + self.late_read

    def _read_word(self, command: int) -> int:
        if command < _READ_FC0:
            first = RESULTS + 8 * (command - _READ_OSD0)
            addresses, width = range(first, first + 8), 6
        else:
            addresses, width = _FC0 if command == _READ_FC0 else _FC1, 8
        return sum(self._read(FUNCTION_PAGE, at) << width * i for i, at in enumerate(addresses))

    def _write_fc(self, word: int) -> None:
        if not self._fc_enabled:
            self._violate("each FC write needs its own write-enable (19) first")
            return
        self._fc_enabled = False
        if word >> 43 == 0b11001:
            self._write(FUNCTION_PAGE, RESET, 0)
            return
        addresses = {0b1010: _FC0, 0b0101: _FC1}.get(word >> 44)
        if addresses is None:
            self._violate("FC word 0x%012X starts with none of 1010, 0101 and 11001" % word)
            return
        if (word & _WORD >> 4) >> 8 * len(addresses):
            self._violate("FC word 0x%012X sets reserved bits" % word)
        for i, address in enumerate(addresses):
            self._write(FUNCTION_PAGE, address, word >> 8 * i & 0xFF)

    def _write_unit(self, command: int, word: int) -> None:
        # The datasheet says neither where the counter wraps nor whether PWM and scaling share
        # it, so a program may rely on neither.
        name, per_row = ("PWM", 3) if command == _WRT_PWM else ("scaling", 2)
        unit = self._unit
        if unit and command != self._burst:
            self._violate("send quit-read (8) to reset the counter before the %s words" % name)
        if unit >= per_row * self._rows():
            self._violate(
                "%s word %d is past the %d scanned rows: send quit-read (8) to reset the counter"
                % (name, unit + 1, self._rows())
            )
            unit = 0
        self._burst = command
        self._unit = unit + 1
        if not self._sdb:
            return
        width = 4 * per_row
        values = [word >> shift & (1 << width) - 1 for shift in range(0, 48, width)]
        if self.reverse_words:
            values.reverse()
        if command == _WRT_PWM:
            page, data = unit // 24, b"".join(value.to_bytes(2, "little") for value in values)
        else:
            page, data = 3 + unit // 24, bytes(values)
        start = 1 + unit % 24 * len(data)
        self._memory[page][start : start + len(data)] = data
