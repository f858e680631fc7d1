"""Raw register access: the way out when a datasheet, or our reading of it, proves wrong.

`address` is page << 8 | register on the 3723, 3746B and 3747; the register on the 3751; the
command byte on the 3749; and on a 3747's VSB the command, as its count of clocks with LAT high.
On a chain or cascade, data holds each chip's bytes in turn, the nearest first.
"""

from is31._setting import integer

if False:
    from typing import Any

_LAST = {"3723": 0x3FF, "3746B": 0x1FF, "3747": 0x5FF, "3749": 0xFF, "3751": 0xFF}


def write(chip: "Any", address: int, data: "Any", *, keep: bool = False) -> None:
    """Write `data` from `address`. With `keep`, write it again after the driver's own settings.

    Without `keep`, a later setting or `refresh()` overwrites whatever the driver manages.
    """
    address = _address(chip, address)
    if isinstance(data, (int, str)):
        raise TypeError("data must be bytes, not %r" % data)
    data = bytes(data)
    unit = chip._chips * (6 if _in_words(chip) and chip._MODEL == "3747" else 1)
    if len(data) % unit or (not data and chip._MODEL != "3749"):
        raise ValueError("data must be a multiple of %d bytes, not %d" % (unit, len(data)))
    _guarded(chip, chip._write, address, data)
    chip._kept = tuple(kept for kept in chip._kept if kept[0] != address)
    if keep:
        chip._kept += ((address, data),)


def read(chip: "Any", address: int, count: int = 1, *, check: bool = True) -> bytes:
    """Read `count` bytes a chip from `address`. A 3749 or a VSB 3747 always answers with six.

    On SPI and VSB, known settings are read first, to prove that a line is there to read on.
    `check=False` skips that.
    """
    address, count = _address(chip, address), integer("count", count, 1, 256)
    if chip._MODEL in ("3723", "3751"):
        return bytes(_guarded(chip, chip._read, address, count))
    from is31 import _readback

    late = _guarded(chip, _readback.lag, chip) if check else 0
    if not _in_words(chip):
        return bytes(_guarded(chip, chip._read, address, count))
    words = _guarded(chip, _readback.read, chip, address, late)
    return b"".join(word.to_bytes(6, "big") for word in words)


def _in_words(chip: "Any") -> bool:
    return chip._MODEL == "3749" or (chip._MODEL == "3747" and chip._vsb)


def _address(chip: "Any", address: int) -> int:
    if chip._MODEL == "3747" and chip._vsb:
        return integer("address", address, 1, 47)
    return integer("address", address, 0, _LAST[chip._MODEL])


def _guarded(chip: "Any", transfer: "Any", *args: object) -> "Any":
    if chip._stale:
        chip.show()
    try:
        return transfer(*args)
    except BaseException:
        chip._stale = True
        raise
    finally:
        if chip._MODEL == "3723":  # the access may have turned its page, or reset it
            chip._page, chip._away = -1, True
