"""The kinds of setting: fields of a register image, read and written in real units."""

from micropython import const

from is31 import _integer, _load
from is31._checks import refuse

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from is31._core import Chip, _table


class Field:
    """`width` bits at bit `bit` of each chip's part of the image, which starts at `base`.

    `values` holds the meaning of each code, in the order of `codes` if that is given; None
    stands for 0 to 255. With `count`, the field repeats, and takes one value or a tuple.
    """

    def __init__(
        self,
        bit: int,
        width: int = 1,
        values: "Sequence[object] | None" = (False, True),
        codes: "Sequence[int] | None" = None,
        count: int = 1,
    ) -> None:
        self._field = (bit, width, values, codes, count)

    def load(self, chip: "Chip", name: str, base: int) -> object:
        """Its value."""
        bit, width, values, codes, count = self._field
        found = []
        for _ in range(count):
            at = base + (bit >> 3)
            code = (chip._regs[at] | chip._regs[at + 1] << 8) >> (bit & 7) & (1 << width) - 1
            found.append(values[codes.index(code) if codes else code] if values else code)
            bit += width
        return found[0] if found.count(found[0]) == count else tuple(found)

    def store(self, chip: "Chip", name: str, base: int, value: "Any") -> None:
        """Check a value, and put it into the image."""
        bit, width, values, codes, count = self._field
        if count == 1 or not isinstance(value, (tuple, list)):
            value = (value,) * count
        if len(value) != count:
            raise ValueError("%s takes one value or %d, not %r" % (name, count, value))
        for one in value:
            if not values:
                code = _integer(name, one, 0, 255)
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


def fixed(value: object) -> Field:
    """A setting that has only one value."""
    return Field(0, 0, (value,))


class Frequency(Field):
    """A PWM rate that follows from the oscillator. `rates` gives it for each, or 0."""

    def __init__(self, oscillator: Field, rates: "Callable[[Any, int], Sequence[int]]") -> None:
        self._field, self._rates = oscillator._field, rates

    def load(self, chip: "Chip", name: str, base: int) -> int:
        choices = self._field[2] or ()
        return self._rates(chip, base)[choices.index(super().load(chip, name, base))]

    def store(self, chip: "Chip", name: str, base: int, value: object) -> None:
        rates = self._rates(chip, base)
        for rate, oscillator in zip(rates, self._field[2] or ()):
            # The datasheets round these figures.
            if rate and isinstance(value, (int, float)) and abs(value - rate) <= rate / 100:
                return super().store(chip, name, base, oscillator)
        refuse(name, value, sorted(filter(None, rates)), " at %d bits" % chip.bits)


class PerChannel(Field):
    """A value for each channel, in steps of `step`. It takes no RAM while all have the default."""

    def __init__(self, step: int = 1) -> None:
        self._step = step

    def load(self, chip: "Chip", name: str, base: int) -> "_table.Table":
        return _load("is31._core._table").Table(chip, name, self._step)

    def store(self, chip: "Chip", name: str, base: int, value: object) -> None:
        self.load(chip, name, base)._store(base // len(chip._DEFAULTS), value)
