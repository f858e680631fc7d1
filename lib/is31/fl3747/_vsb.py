"""Starting one IS31FL3747 on VSB, or two in cascade, and writing their registers.

A word has 48 bits, and the number of its last clocks with LAT high is the command (table 19).
The bit order and the LAT timing are inferred from the TLC5957, which has the same scheme.

Both wirings of a cascade are assumed: a data line each, or chip 1's DO to chip 2's DI. In such a
chain a command has 96 clocks, and chip 2's word goes first.
"""

from micropython import const

from is31 import _kernels, _load
from is31._core._start import finish, init, scaling

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from is31._contracts import Buffer, Pin, WordBus, Writes
    from is31.fl3747 import IS31FL3747

_WRT_PWM = const(1)
_UPDATE = const(3)
_WRT_SL = const(5)
_WRT_FC = const(7)
_QUIT_READ = const(8)  # also the only stated way to reset the word counter
_FCWRTEN = const(19)


def start(
    chip: "IS31FL3747",
    bus: "WordBus",
    selects: "Sequence[Pin | None]",
    baudrate: "int | None",
    r_set: float,
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    init(chip, r_set, 12)
    if selects[0] is not None or baudrate is not None:
        raise _load("is31._bus.errors").not_for_vsb()
    if not bus._PIECE:
        bus._limit(30_000_000)  # type: ignore[attr-defined]
    chip._vsb, chip._pack = bus, _kernels("is31.fl3747._words").pack
    chip._SPLITS, chip._piece = False, bus._PIECE
    # In a chain, a state machine takes both words as one. On pins, the first has no LAT clocks.
    chip._step = step = 8 if chip._chips <= bus._LINES else 16 if bus._PIECE else 14
    size = len(chip) // chip._chips
    words = zip(_encode(chip, _QUIT_READ), _encode(chip, _WRT_PWM))
    chip._streams = streams = [bytearray(first + rest * (size // 4)) for first, rest in words]
    lanes: Sequence[bytearray | memoryview]
    lanes = streams if step == 8 else [memoryview(streams[0])[step - 8 :], streams[0]]
    frame, sent = memoryview(chip._frame), memoryview(chip._sent)
    chip._lanes = [
        (frame[at : at + size], sent[at : at + size], lane, size)
        for at, lane in zip(range(0, len(chip), size), lanes)
    ]
    chip._latch = _encode(chip, _UPDATE)
    finish(chip, sdb, optional, settings)


def dim(regs: bytearray, value: int) -> None:
    for at in range(2, len(regs), 11):
        regs[at] = value


def resume(chip: "IS31FL3747") -> None:
    # Ends a read, which a torn word may also have begun. Only then is it safe to drive DI.
    for drive in (False, True):
        chip._vsb._begin(False, drive)
        write(chip, _QUIT_READ)


def write(chip: "IS31FL3747", address: int, data: "Buffer" = b"") -> None:
    chip._vsb._words(_encode(chip, address, data))


def reset(chip: "IS31FL3747") -> None:
    write(chip, _FCWRTEN)
    write(chip, _WRT_FC, b"\xc8\0\0\0\0\0" * chip._chips)


def frame(chip: "IS31FL3747", update: bool = False) -> "Writes":
    for lane in chip._lanes:
        chip._pack(lane, chip._order)
    size = len(chip._scanned[0])
    step = chip._step if chip._piece else size
    for at in range(0, size, step):
        chip._vsb._words([stream[at : at + step] for stream in chip._scanned])
        yield None
    if update:
        chip._update()


def tables(chip: "IS31FL3747", whole: bool) -> "Writes":
    if whole and not chip._asleep:
        # The chip counts words by its own scan size, which must be ours.
        yield from settings(chip, chip._regs, whole)
    step, rows = chip._step, chip._regs[1] >> 1 & 31
    rows = (12 if rows < 16 else 40) - rows
    chip._order = (3 if chip._regs[9] & 4 else 0) | step - 8 << 2  # reverse_words
    chip._scanned = [memoryview(stream)[: step + 3 * step * rows] for stream in chip._streams]
    yield _QUIT_READ, b""
    scales, size = scaling(chip), len(chip) // chip._chips
    for first in range(0, 12 * rows, 6):
        units = [scales[at : at + 6] for at in range(first, len(scales), size)]
        yield _WRT_SL, b"".join([unit if chip._order & 3 else _flip(unit) for unit in units])


def settings(chip: "IS31FL3747", regs: bytearray, whole: bool) -> "Writes":
    for head, start, end in ((b"\x50\0", 5, 9), (b"\xa0", 0, 5)):  # FC1, then FC0
        yield _FCWRTEN, b""
        words = [head + _flip(regs[at + start : at + end]) for at in range(0, len(regs), 11)]
        yield _WRT_FC, b"".join(words)


def _encode(chip: "IS31FL3747", command: int, data: "Buffer" = b"") -> "list[bytes]":
    # For each data line, what the buses take: a word's clocks with LAT low, those with it high,
    # and its 48 bits. `data` has each chip's bytes in turn, by default one word of 0.
    data = data or bytes(6 * chip._chips)
    size, head = len(data) // chip._chips, bytes((48 - command, command))
    lines = [
        b"".join([head + data[at : at + 6] for at in range(start, start + size, 6)])
        for start in range(0, len(data), size)
    ]
    if chip._step == 8:
        return lines
    (near, far), skip = lines, 16 - chip._step
    head = bytes((96 - command, command) if skip else (48, 0))
    starts = range(0, len(near), 8)
    return [b"".join([head + far[at + 2 : at + 8] + near[at + skip : at + 8] for at in starts])]


def _flip(data: "Buffer") -> bytes:
    return bytes(reversed(data))
