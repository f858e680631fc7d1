"""Reading from an IS31FL3749: its fault test, its flags and its raw registers."""

from micropython import const

from is31 import _integer
from is31._core._faults import channels, known, unreadable, wait
from is31.fl3749._current import scanned
from is31.fl3749._writes import read as _read
from is31.fl3749._writes import write

if False:
    from is31.fl3749 import IS31FL3749

_READ_FC0 = const(0xA0)
_READ_FAULTS = const(0xB4)
_READ_FLAGS = const(0xDE)
_CLEAR_FLAGS = const(0x02)


def test(chip: "IS31FL3749", short: bool) -> "list[int]":
    """The faulty channels."""
    late, found = _lag(chip), []
    for row in range(4):
        chip.configure(detect="short" if short else "open", detect_row=row)
        clear(chip)
        wait(chip)
        for n, mask in enumerate(_words(chip, _READ_FAULTS, late)):
            if row in scanned(chip, n):
                found += channels((mask,), 24, 96 * n + 24 * row)
    chip.detect = None
    clear(chip)
    return found


def flags(chain: "IS31FL3749", chip: "int | None") -> "list[str]":
    """As `read_flags()`."""
    if chip is not None:
        _integer("chip", chip, 0, chain._chips - 1, IndexError)
    words = _words(chain, _READ_FLAGS, _lag(chain))
    words = words if chip is None else [words[chip]]
    names = ["iset_short", "thermal", "open", "short"] + ["overcurrent%d" % n for n in range(4)]
    return [names[bit] for bit in range(8) if any(word >> bit & 1 for word in words)]


def clear(chip: "IS31FL3749") -> None:
    """As `clear_flags()`."""
    if chip._stale:
        chip.show()
    chip._stale = True
    write(chip, _CLEAR_FLAGS, b"")
    chip._stale = False


def limits(chip: "IS31FL3749") -> "tuple[int, int, int]":
    """The first and last raw address, and the bytes that data is a multiple of, negated as there
    may be none."""
    return 0, 0xFF, -chip._chips


def read(chip: "IS31FL3749", address: int, count: int, check: bool) -> bytes:
    """Each chip's answer to a command."""
    words = _words(chip, address, _lag(chip) if check else 0)
    return b"".join(word.to_bytes(6, "big") for word in words)


def _lag(chip: "IS31FL3749") -> int:
    # Reads known settings back, and returns by how many clocks the answer is late.
    words = [int.from_bytes(word, "little") for word in known(chip, 5)]
    for late in (0, 1):
        if _words(chip, _READ_FC0, late) == words:
            return late
    raise unreadable()


def _words(chip: "IS31FL3749", command: int, late: int) -> "list[int]":
    # Each chip's 48-bit answer, the nearest first.
    count, on_di = chip._chips, chip.read_pin == "di"
    stale, chip._stale = chip._stale, True
    answers = int.from_bytes(_read(chip, command, 6 * count + 1, on_di), "big") >> 8 - late
    chip._stale = stale
    words = [answers >> 48 * n & (1 << 48) - 1 for n in range(count)]
    # The chip next to the pin answers first (figures 19 and 20).
    return list(reversed(words)) if on_di else words
