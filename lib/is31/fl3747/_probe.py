"""Reading from an IS31FL3747, or two in cascade: the fault test and the raw registers."""

from is31._core._faults import channels, known, trigger, unreadable
from is31._core._start import writer

if False:
    from is31.fl3747 import IS31FL3747

_READ_FC0 = 15


def test(chip: "IS31FL3747", short: bool) -> "list[int]":
    """The faulty channels."""
    late, rows, found = _lag(chip), chip.rows, []
    trigger(chip, 4, 0x40 if short else 0x60)
    if not chip._vsb:
        data = read(chip, 0x509, 2 * rows, False)
        masks = [list(data[at : at + 2 * rows]) for at in range(0, len(data), 2 * rows)]
    else:
        blocks = [_words(chip, 9 + block, late) for block in range((rows + 3) // 4)]
        masks = [
            [blocks[at >> 3][n] >> 6 * (at & 7) for at in range(2 * rows)]
            for n in range(chip._chips)
        ]
    for n, each in enumerate(masks):
        found += channels(each, 6, 288 * n)
    return found


def limits(chip: "IS31FL3747") -> "tuple[int, int, int]":
    """The first and last raw address, and the bytes that data is a multiple of."""
    return (0, 0x5FF, chip._chips) if not chip._vsb else (1, 47, 6 * chip._chips)


def read(chip: "IS31FL3747", address: int, count: int, check: bool) -> bytes:
    """Raw registers. That on SPI no dummy byte comes first is inferred from sibling chips."""
    late = _lag(chip) if check else 0
    if chip._vsb:
        return b"".join(word.to_bytes(6, "big") for word in _words(chip, address, late))
    found, data = b"", bytearray(count)
    for link in chip._links:
        link.read(bytes((0xD0 + (address >> 8), address & 0xFF)), data)
        found += data
    return found


def _lag(chip: "IS31FL3747") -> int:
    # Reads known settings back, and returns by how many clocks the answer is late.
    if not chip._vsb:
        if b"".join(known(chip, 3)) == read(chip, 0x500, 3, False):
            return 0
    else:
        words = [int.from_bytes(word, "little") for word in known(chip, 5)]
        for late in (0, 1):
            if _words(chip, _READ_FC0, late) == words:
                return late
    raise unreadable()


def _words(chip: "IS31FL3747", command: int, late: int) -> "list[int]":
    # Each chip's 48-bit answer on VSB. The text has it on DI and the pin list on DO, so DI is let
    # go whichever is read. Assumed: a read command and quit-read ignore their 48 bits.
    on_di, chained = chip.read_pin == "di", chip._step > 8
    chip._vsb._begin(False, False)
    writer(chip).write(chip, command, b"")
    data = chip._vsb._receive(13 if chained else 7, on_di)
    writer(chip).resume(chip)
    starts = range(0, len(data), 7)
    if chained:  # the chip next to the pin answers first
        starts = range(0, 12, 6) if on_di else range(6, -6, -6)
    return [int.from_bytes(data[at : at + 7], "big") >> 8 - late & (1 << 48) - 1 for at in starts]
