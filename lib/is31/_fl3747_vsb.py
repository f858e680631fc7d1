"""How one IS31FL3747, or two in cascade, are reached over VSB.

A word has 48 bits, and the number of its last clocks with LAT high is the command (table 19).
The bit order and the LAT timing are inferred from the TLC5957, which has the same scheme.
"""

from micropython import const

from is31._kernels import load

if False:
    from typing import Any

_WRT_PWM = const(1)
_UPDATE = const(3)
_WRT_SL = const(5)
_WRT_FC = const(7)
_QUIT_READ = const(8)  # also the only stated way to reset the word counter
_FCWRTEN = const(19)

_pack = load("vsb").pack


class VSBPort:
    """One chip on a bus, or two on a bus with a data line for each."""

    _step = 8  # bytes from one word of a stream to the next

    def __init__(self, chip: "Any", bus: "Any") -> None:
        self._chip, self._bus, self._words = chip, bus, bus._words
        size = len(chip) // chip._chips
        frame, sent = memoryview(chip._frame), memoryview(chip._sent)
        words = zip(self._encode(_QUIT_READ), self._encode(_WRT_PWM))
        self._streams = [bytearray(first + rest * (size // 4)) for first, rest in words]
        self.job = [
            (frame[at : at + size], sent[at : at + size], stream, size)
            for at, stream in zip((0, size), self._lanes())
        ]
        self._update = self._encode(_UPDATE)

    def send_frame(self, lanes: list, room: int) -> int:
        # Words have no address, so a frame goes whole whatever the room.
        for lane in lanes:
            _pack(lane, self._order)
        self._words(self._scanned)
        return room

    def update(self) -> None:
        self._words(self._update)

    def reset(self) -> None:
        self.resume()
        self._write_fc(b"\xc8\0\0\0\0\0" * self._chip._chips)

    def resume(self) -> None:
        # Ends a read, which a torn word may also have begun. Only then is it safe to drive DI.
        self._bus._begin(False, False)
        self.write(_QUIT_READ)
        self._bus._begin(False)
        self.write(_QUIT_READ)

    def send_tables(self) -> None:
        chip = self._chip
        if chip._stale and not chip._asleep:
            self.send_settings()  # the chip counts words by its own scan size, which must be ours
        scales, rows, step = chip._scales(), chip.rows, self._step
        self._order = (3 if chip.reverse_words else 0) | step - 8 << 2
        self._scanned = [memoryview(stream)[: step + 3 * step * rows] for stream in self._streams]
        data = b""
        for start in range(0, len(scales), self.job[0][3]):
            for at in range(start, start + 12 * rows, 6):
                unit = scales[at : at + 6]
                data += unit if self._order & 3 else bytes(reversed(unit))
        self.write(_QUIT_READ)
        self.write(_WRT_SL, data)

    def send_settings(self) -> None:
        regs = self._chip._regs
        bases = range(0, len(regs), 11)
        self._write_fc(b"".join(b"\x50\0" + bytes(reversed(regs[i + 5 : i + 9])) for i in bases))
        self._write_fc(b"".join(b"\xa0" + bytes(reversed(regs[i : i + 5])) for i in bases))

    def write(self, command: int, data: "Any" = None) -> None:
        self._words(self._encode(command, data))

    def read(self, command: int, count: int) -> bytes:
        # The text has the answer on DI and the pin list on DO, so DI is let go whichever is read.
        # Assumed: a read command and quit-read ignore their 48 bits.
        self._bus._begin(False, False)
        self.write(command)
        data = self._bus._receive(count, self._chip.read_pin == "di")
        self.resume()
        return data

    def _encode(self, command: int, data: "Any" = None) -> list:
        # For each data line, what the buses take: a word's clocks with LAT low, those with it
        # high, and its 48 bits. `data` has each chip's bytes in turn, by default one word of 0.
        data = data or bytes(6 * self._chip._chips)
        size, head = len(data) // self._chip._chips, bytes((48 - command, command))
        return [
            b"".join(head + data[at : at + 6] for at in range(start, start + size, 6))
            for start in range(0, len(data), size)
        ]

    def _lanes(self) -> list:
        # For each chip, the buffer that its part of a frame is packed into.
        return self._streams

    def _write_fc(self, data: bytes) -> None:
        self.write(_FCWRTEN)
        self.write(_WRT_FC, data)
