"""How one IS31FL3747, or two in cascade, are reached over VSB.

A word has 48 bits, and the number of its last clocks with LAT high is the command (table 19).
The bit order and the LAT timing are inferred from the TLC5957, which has the same scheme.
"""

from micropython import const

from is31 import _kernels, _load

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from is31._contracts import VSB, Buffer, Writes
    from is31.fl3747 import IS31FL3747
    from is31.fl3747._words_portable import pack
else:
    pack = _kernels("is31.fl3747._words").pack

_WRT_PWM = const(1)
_UPDATE = const(3)
_WRT_SL = const(5)
_WRT_FC = const(7)
_QUIT_READ = const(8)  # also the only stated way to reset the word counter
_FCWRTEN = const(19)


class VSBPort:
    """One chip on a bus, or two with a data line each. Its methods become the driver's."""

    _step = 8  # bytes from one word of a stream to the next

    def __init__(self, chip: "IS31FL3747", bus: "VSB", cs: object, baudrate: object) -> None:
        if cs is not None or baudrate is not None:
            raise _load("is31._bus.errors").not_for_vsb()
        if not bus._PIECE:
            bus._limit(30_000_000)
        self._chip, self._bus = chip, bus
        chip._SPLITS, chip._piece = False, bus._PIECE
        size = len(chip) // chip._chips
        frame, sent = memoryview(chip._frame), memoryview(chip._sent)
        words = zip(self._encode(_QUIT_READ), self._encode(_WRT_PWM))
        self._streams = [bytearray(first + rest * (size // 4)) for first, rest in words]
        self._jobs = [
            (frame[at : at + size], sent[at : at + size], lane, size)
            for at, lane in zip((0, size), self._lanes())
        ]
        self._latch = self._encode(_UPDATE)

    def _send(self, room: int) -> None:
        if room <= self._bus._PIECE:
            self._chip._stale = self._frame_writes(True)
            return
        # Words have no address, so a frame goes whole.
        for job in self._jobs:
            pack(job, self._order)
        self._bus._words(self._scanned)
        self._bus._words(self._latch)

    def _update(self) -> None:
        self._bus._words(self._latch)

    def _write(self, address: int, data: "Buffer" = b"") -> None:
        self._bus._words(self._encode(address, data))

    def _reset(self) -> None:
        self._write(_FCWRTEN)
        self._write(_WRT_FC, b"\xc8\0\0\0\0\0" * self._chip._chips)

    def _resume(self) -> None:
        # Ends a read, which a torn word may also have begun. Only then is it safe to drive DI.
        for drive in (False, True):
            self._bus._begin(False, drive)
            self._write(_QUIT_READ)

    def _frame_writes(self, update: bool = False) -> "Writes":
        for job in self._jobs:
            pack(job, self._order)
        size = len(self._scanned[0])
        step = self._step if self._bus._PIECE else size
        for at in range(0, size, step):
            yield self._bus._words([stream[at : at + step] for stream in self._scanned])
        if update:
            self._update()

    def _table_writes(self, whole: bool) -> "Writes":
        chip, step = self._chip, self._step
        if whole and not chip._asleep:
            # The chip counts words by its own scan size, which must be ours.
            yield from self._setting_writes(chip._regs, whole)
        rows = chip._regs[1] >> 1 & 31
        rows = (12 if rows < 16 else 40) - rows
        self._order = (3 if chip._regs[9] & 4 else 0) | step - 8 << 2  # reverse_words
        self._scanned = [memoryview(stream)[: step + 3 * step * rows] for stream in self._streams]
        yield _QUIT_READ, b""
        scales = chip._scales()
        for first in range(0, 12 * rows, 6):
            units = [scales[at : at + 6] for at in range(first, len(scales), self._jobs[0][3])]
            yield _WRT_SL, b"".join([unit if self._order & 3 else _flip(unit) for unit in units])

    def _setting_writes(self, regs: bytearray, whole: bool) -> "Writes":
        for head, start, end in ((b"\x50\0", 5, 9), (b"\xa0", 0, 5)):  # FC1, then FC0
            yield _FCWRTEN, b""
            words = [head + _flip(regs[at + start : at + end]) for at in range(0, len(regs), 11)]
            yield _WRT_FC, b"".join(words)

    def _encode(self, command: int, data: "Buffer" = b"") -> "list[bytes]":
        # For each data line, what the buses take: a word's clocks with LAT low, those with it
        # high, and its 48 bits. `data` has each chip's bytes in turn, by default one word of 0.
        data = data or bytes(6 * self._chip._chips)
        size, head = len(data) // self._chip._chips, bytes((48 - command, command))
        return [
            b"".join([head + data[at : at + 6] for at in range(start, start + size, 6)])
            for start in range(0, len(data), size)
        ]

    def _lanes(self) -> "Sequence[bytearray | memoryview]":
        # For each chip, the buffer that its part of a frame is packed into.
        return self._streams


def _flip(data: "Buffer") -> bytes:
    return bytes(reversed(data))
