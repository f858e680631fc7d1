"""`frequency` on the chips where it follows from the oscillator and the PWM depth."""

from is31._setting import Setting, refuse

if False:
    from typing import Any


class Frequency(Setting):
    """The PWM rate in hertz. The chip's `_rates` gives it for each choice of `oscillator`."""

    def __init__(self, oscillator: Setting) -> None:
        self._field = ("frequency",) + oscillator._field[1:]
        self._oscillator = oscillator

    def _load(self, chip: "Any", base: int) -> int:
        return chip._rates(base)[self._field[3].index(self._oscillator._load(chip, base))]

    def _store(self, chip: "Any", base: int, value: "Any") -> None:
        rates = chip._rates(base)
        for rate, oscillator in zip(rates, self._field[3]):
            # The datasheets round these figures.
            if rate and isinstance(value, (int, float)) and abs(value - rate) <= rate / 100:
                return self._oscillator._store(chip, base, oscillator)
        refuse("frequency", value, sorted(filter(None, rates)), " at %d bits" % chip.bits)
