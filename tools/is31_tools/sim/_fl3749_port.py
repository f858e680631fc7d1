"""The serial port of one IS31FL3749 or a daisy chain: the same bytes over SPI or VSB.

The datasheet does not say how a chip finds its command in a chain's stream. Here the first byte
after a latch sets the length of every chip's shift register, and at the next latch each chip
takes what its own register holds.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import Optional, Protocol

    class _Chip(Protocol):
        """What the port needs of each chip."""

        _samples_on_falling: bool

        @property
        def _settings(self) -> Mapping[str, object]: ...
        def _execute(self, command: int, data: bytes) -> None: ...
        def _read(self, command: int) -> int: ...
        def _violate(self, rule: str) -> None: ...


# Table 1. The lowest bit of a command is ignored.
CLEAR = 0x02
UPDATE = 0x08
RESET = 0x0E
WRITE_FC0 = 0x20
WRITE_FC1 = 0x22
WRITE_SL = 0x40
WRITE_PWM = 0x60
READ_FC0 = 0xA0
READ_FC1 = 0xA2
READ_RESULT = 0xB4
READ_FLAGS = 0xDE

_READS = (READ_FC0, READ_FC1, READ_RESULT, READ_FLAGS)
_LONGEST = 49
_LENGTHS = {command: 1 for command in (CLEAR, UPDATE, RESET) + _READS}
_LENGTHS.update({WRITE_FC0: 7, WRITE_FC1: 7})
_LENGTHS.update({WRITE_SL + 2 * psw: 25 for psw in range(4)})
_LENGTHS.update({WRITE_PWM + 2 * psw: _LONGEST for psw in range(4)})


def _idle(data: bytes) -> bool:
    """Whether this is only what a master sends while it listens."""
    return not data.strip(b"\x00\xff")


class Port3749:
    """The wire side of the chips in `_chain`, nearest first."""

    max_clock = 33_000_000
    """The fastest SPI clock in hertz."""

    max_vsb_clock = 33_000_000
    """The fastest VSB clock in hertz."""

    late_read = False

    _chain: "Sequence[_Chip]"
    _sclk = _di = _lat = False
    _byte: int
    _answered: int
    _answer_on_rising: bool

    def spi_select(self) -> None:
        """CS falls. The chip acts only when it rises."""

    def spi_exchange(self, byte: int) -> int:
        """Take a byte from MOSI, and return the byte that was on MISO meanwhile."""
        received = self._received
        received.append(byte)
        if len(received) > len(self._answer) or self._answer_on_di:
            return 0
        return self._answer[len(received) - 1]

    def spi_deselect(self) -> None:
        """CS rises, which latches."""
        self._latch(True)

    @property
    def do(self) -> bool:
        """The level on the farthest chip's DO."""
        return not self._answer_on_di and bool(self._answer_bit())

    @property
    def di_out(self) -> "Optional[bool]":
        """The level driven on DI during a read with SIOM = 0, or else None."""
        return self._answer_bit() if self._answer_on_di else None

    def vsb_pins(self, sclk: bool, di: bool, lat: bool) -> None:
        """Give the levels of all three inputs, whenever one changes."""
        edge = sclk != self._sclk
        steady = di == self._di and lat == self._lat
        latched = lat and not self._lat
        self._sclk, self._di, self._lat = sclk, di, lat
        if edge:
            self._clock(sclk, di, lat, steady)
        if latched:
            try:
                if sclk:
                    self._violate("SCLK must be low before LAT rises")
                self._latch(False)
            finally:
                self._torn = False

    def _clock(self, rising: bool, di: bool, lat: bool, steady: bool) -> None:
        if lat:
            if rising:
                self._violate("SCLK rose while LAT was high; LAT must fall first")
            return
        if rising == self._answer_on_rising:
            self._answered += 1
        if rising != self._chain[0]._samples_on_falling:
            # A marker bit leads the byte, and shows when eight have come.
            self._byte = self._byte << 1 | di
            if self._byte > 0xFF:
                self._received.append(self._byte & 0xFF)
                self._byte = 1
            if not steady:
                self._violate("DI and LAT must be steady before the clock edge that samples DI")

    def _answer_bit(self) -> "Optional[bool]":
        if self._answered >= self._answer_bits:
            return None
        return bool(self._answer[self._answered >> 3] << (self._answered & 7) & 0x80)

    def _reset_port(self) -> None:
        self._held = bytes(_LONGEST * len(self._chain))
        self._start_frame()

    def _start_frame(self) -> None:
        self._received = bytearray()
        self._byte = 1
        self._answer = b""
        self._answer_bits = self._answered = 0
        self._answer_on_di = self._answer_on_rising = False

    def _latch(self, spi: bool) -> None:
        frame, partial = bytes(self._received), self._byte
        reading, on_di = bool(self._answer), self._answer_on_di
        self._start_frame()
        if reading:
            # The datasheet shows no latch after an answer, so a command may follow at once.
            size = 6 * len(self._chain)
            if not on_di and not _idle(frame[:size]):
                self._violate("data came in while a read's answer, 48 bits a chip, was due out")
            frame = frame[size:]
            if _idle(frame):
                return
        if partial > 1:
            self._violate("the clocks before a latch must make whole bytes")
        if frame:
            self._run(self._split(frame, partial), spi)

    def _split(self, frame: bytes, partial: int) -> "list[bytes]":
        """What each chip's shift register holds, nearest first."""
        count = len(self._chain)
        length = _LENGTHS.get(frame[0] & 0xFE)
        if length is None:
            self._violate("0x%02X is not a command" % frame[0])
            return []
        size = length * count
        held = self._held + frame
        extra = len(bin(partial)) - 3
        if extra:
            bits = int.from_bytes(held, "big") << extra | partial - (1 << extra)
            held = bits.to_bytes(len(held) + 1, "big")
        self._held = held[-_LONGEST * count :]
        if len(frame) != size:
            self._violate(
                "command 0x%02X to %d chip(s) takes %d bytes before the latch, not %d"
                % (frame[0], count, size, len(frame))
            )
        held = held[-size:]
        return [held[at - length : at] for at in range(size, 0, -length)]

    def _run(self, parts: "list[bytes]", spi: bool) -> None:
        jobs = []
        for chip, part in zip(self._chain, parts):
            if _LENGTHS.get(part[0] & 0xFE) == len(part):
                jobs.append((chip, part[0] & 0xFE, part[1:]))
            else:
                chip._violate("0x%02X is not a command of %d byte(s)" % (part[0], len(part)))
        reads = [(chip, command) for chip, command, _ in jobs if command in _READS]
        if len(reads) == len(self._chain):
            self._load_answer([chip._read(command) for chip, command in reads], spi)
        elif reads:
            self._violate("when one chip of a chain is read, all must be")
        for chip, command, data in jobs:
            if command not in _READS:
                chip._execute(command, data)
            if spi and command == WRITE_FC0 and chip._samples_on_falling:
                chip._violate("FC0 sets DIE, but SPI mode 0 changes MOSI on the falling edge")
        self._finish()

    def _load_answer(self, words: "list[int]", spi: bool) -> None:
        paths = {chip._settings["SIOM"] for chip in self._chain}
        on_di = self._chain[0]._settings["SIOM"] == "DI"
        if len(paths) > 1:
            self._violate("a chain cannot be read while its chips differ in SIOM")
        elif spi and on_di:
            self._violate("a read with SIOM = 0 drives DI against the SPI master's MOSI")
        # The chip next to the pin that is read answers first (figures 19 and 20).
        if not on_di:
            words.reverse()
        rising = self._chain[0 if on_di else -1]._settings["DOE"] == "rising"
        late = self.late_read and rising
        answer = 0
        for word in words:
            answer = answer << 48 | word
        self._answer = (answer << 8 - late).to_bytes(6 * len(words) + 1, "big")
        self._answer_bits = 48 * len(words) + late
        self._answer_on_di = on_di
        self._answer_on_rising = rising

    def _finish(self) -> None:
        raise NotImplementedError

    def _violate(self, rule: str) -> None:
        raise NotImplementedError
