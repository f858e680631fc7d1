"""Chip settings: fields of a register image, read and written in real units."""

if False:
    from typing import Any


def integer(name: str, value: "Any", low: int, high: int, error: type = ValueError) -> int:
    """Return `value` if it is a whole number from `low` to `high`."""
    try:
        if low <= value | 0 <= high:
            return int(value)
    except TypeError:
        error = TypeError
    raise error("%s must be an integer from %d to %d, not %r" % (name, low, high, value))


def refuse(name: str, value: object, allowed: "Any", when: str = "") -> "Any":
    """Raise the error for a value that the chip cannot do."""
    raise ValueError("%s cannot be %r%s: it can be %r" % (name, value, when, tuple(allowed)))


def nearest(value: int, step: int) -> int:
    """The closest to `value` of step - 1, 2 * step - 1 and so on up to 255."""
    return max(1, (value + 1 + step // 2) // step) * step - 1


class Setting:
    """A property of a chip, `width` bits at bit `bit` of its register image.

    `values` holds the meaning of each code, in the order of `codes` if that is given; None
    stands for 0 to 255. With `count`, the field repeats, and takes one value or a tuple.
    """

    def __init__(
        self,
        name: str,
        bit: int,
        width: int,
        values: "Any" = (False, True),
        codes: "Any" = None,
        count: int = 1,
    ) -> None:
        self._field: tuple = (name, bit, width, values, codes, count)

    def __get__(self, chip: "Any", owner: object = None) -> "Any":
        return self if chip is None else self._load(chip, 0)

    def __set__(self, chip: "Any", value: "Any") -> None:
        chip.configure(**{self._field[0]: value})

    def _load(self, chip: "Any", base: int) -> "Any":
        _, bit, width, values, codes, count = self._field
        found = []
        for _ in range(count):
            at = base + (bit >> 3)
            code = (chip._regs[at] | chip._regs[at + 1] << 8) >> (bit & 7) & (1 << width) - 1
            found.append(values[codes.index(code) if codes else code] if values else code)
            bit += width
        return found[0] if found.count(found[0]) == count else tuple(found)

    def _store(self, chip: "Any", base: int, value: "Any") -> None:
        name, bit, width, values, codes, count = self._field
        if count == 1 or not isinstance(value, (tuple, list)):
            value = (value,) * count
        if len(value) != count:
            raise ValueError("%s takes one value or %d, not %r" % (name, count, value))
        for one in value:
            if not values:
                code = integer(name, one, 0, 255)
            # False equals 0, but would mean "none" to a user and pull to 0 V on the chip.
            elif one in values and (one is not False or values[values.index(0)] is False):
                code = codes[values.index(one)] if codes else values.index(one)
            else:
                refuse(name, one, values)
            for _ in range(width):
                at = base + (bit >> 3)
                chip._regs[at] = chip._regs[at] & ~(1 << (bit & 7)) | (code & 1) << (bit & 7)
                code >>= 1
                bit += 1


class PerChannel(Setting):
    """A property with a value for each channel. It takes no RAM while all have their default."""

    def __init__(self, name: str) -> None:
        self._field = (name,)

    def _load(self, chip: "Any", base: int) -> "Any":
        from is31._table import Table

        return Table(chip, self._field[0])

    def _store(self, chip: "Any", base: int, value: "Any") -> None:
        self._load(chip, base)._store(base // len(chip._DEFAULTS), value)
