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


def _word(command: int, data: "Any" = bytes(6)) -> bytes:
    # What the buses take: the clocks with LAT low, those with it high, and the 48 bits.
    return bytes((48 - command, command)) + data


class VSBPort:
    """Chips in cascade share SCLK and LAT, and each has its own DI."""

    def __init__(self, chip: "Any", buses: tuple, selects: tuple, baudrate: "int | None") -> None:
        if baudrate is not None or selects[0] is not None:
            raise TypeError("cs and baudrate are for SPI: a VSB has its own LAT pin and speed")
        self._chip = chip
        self._buses = buses
        self._words = buses[0]._words if len(buses) == 1 else buses[0]._pair(buses[1])
        size = len(chip) // len(buses)
        frame, sent = memoryview(chip._frame), memoryview(chip._sent)
        stream = _word(_QUIT_READ) + _word(_WRT_PWM) * (size // 4)
        self.job = [
            (frame[at : at + size], sent[at : at + size], bytearray(stream), size)
            for at in range(0, len(chip), size)
        ]
        self._update = [_word(_UPDATE)] * len(buses)

    def send_frame(self, lanes: list, room: int) -> int:
        # Words have no address, so a frame goes whole whatever the room.
        for lane in lanes:
            _pack(lane, self._order)
        self._words(self._scanned)
        return room

    def update(self) -> None:
        self._words(self._update)

    def reset(self) -> None:
        self._resume()
        self._write_fc(b"\xc8\0\0\0\0\0" * len(self._buses))

    def send_tables(self) -> None:
        self._resume()
        if self._chip._stale:
            self.send_settings()  # the chip counts words by its own scan size, which must be ours
        scales, rows = self._chip._scales(), self._chip.rows
        data = b""
        for start in range(0, len(scales), self.job[0][3]):
            for at in range(start, start + 12 * rows, 6):
                unit = scales[at : at + 6]
                data += unit if self._order else bytes(reversed(unit))
        self.write(_WRT_SL, data)

    def send_settings(self) -> None:
        regs = self._chip._regs
        bases = range(0, len(regs), 11)
        self._write_fc(b"".join(b"\x50\0" + bytes(reversed(regs[i + 5 : i + 9])) for i in bases))
        self._write_fc(b"".join(b"\xa0" + bytes(reversed(regs[i : i + 5])) for i in bases))

    def write(self, command: int, data: "Any") -> None:
        size = len(data) // len(self._buses)
        self._words(
            [
                b"".join(_word(command, data[at : at + 6]) for at in range(start, start + size, 6))
                for start in range(0, len(data), size)
            ]
        )

    def read(self, command: int, count: int) -> bytes:
        # Assumed: the answer comes on DO, as the pin list has it. The text says DI.
        data = b""
        for bus in self._buses:
            self._command(command)
            data += bus._receive(count, False)
            self._command(_QUIT_READ)
        return data

    def _command(self, command: int) -> None:
        self.write(command, bytes(6 * len(self._buses)))

    def _write_fc(self, data: bytes) -> None:
        self._command(_FCWRTEN)
        self.write(_WRT_FC, data)

    def _resume(self) -> None:
        # Recovers from a torn word or an unfinished read, and takes up the present scan size.
        for bus in self._buses:
            bus._begin(False)
        self._command(_QUIT_READ)
        self._order = 3 if self._chip.reverse_words else 0
        self._scanned = [memoryview(lane[2])[: 8 + 24 * self._chip.rows] for lane in self.job]
