"""Reading from a chip on SPI or VSB, where a missing line looks like an answer of all 0 or 1."""

if False:
    from typing import Any


def read(chip: "Any", command: int, late: int) -> list:
    """Each chip's 48-bit answer to a VSB 3747's or a 3749's command, the nearest first."""
    count = chip._chips
    if chip._MODEL == "3749":
        answers = int.from_bytes(chip._read(command, 6 * count + 1), "big") >> 8 - late
        words = [answers >> 48 * n & (1 << 48) - 1 for n in range(count)]
        # The chip next to the pin answers first (figures 19 and 20).
        return words if chip.read_pin == "do" else list(reversed(words))
    data = chip._read(command, 7)
    words = [int.from_bytes(data[7 * n : 7 * n + 7], "big") for n in range(count)]
    return [word >> 8 - late & (1 << 48) - 1 for word in words]


def lag(chip: "Any") -> int:
    """Read known settings back, and return by how many clocks the answer is late: 0 or 1."""
    if chip._stale:
        chip.show()
    regs, model = chip._regs, chip._MODEL
    known = [bytes(regs[at : at + 5]) for at in range(0, len(regs), len(chip._DEFAULTS))]
    if model == "3749" or (model == "3747" and chip._vsb):
        words = [int.from_bytes(word, "little") for word in known]
        for late in (0, 1):
            if read(chip, 0xA0 if model == "3749" else 15, late) == words:  # FC0
                return late
    elif chip._read(0x500 if model == "3747" else 0x150, 3) == b"".join(w[:3] for w in known):
        return 0
    raise OSError("the settings do not read back: check the MISO or DO line, and on VSB read_pin")
