"""Holding the current of a `Pixels` to a budget."""

from is31 import current
from is31._kernels import load

if False:
    from typing import Any

_load = load("extras").load
_pack = load("pixels").pack


class Meter:
    """An upper bound on the current that one chip's frame draws."""

    def __init__(self, chip: "Any") -> None:
        self._chip = chip
        self._regs = None
        self._count = len(chip)

    def outdated(self) -> bool:
        """Whether a setting has changed since the last reading. Each change makes a new image."""
        return self._regs is not self._chip._regs

    def read(self) -> int:
        """In tenths of a mA. The frame path has no floats, as they allocate."""
        if self.outdated():
            self._calibrate()
        total = _load(self._chip._frame, self._scales, self._count)
        return -((total << self._lift) // -self._per_tenth)

    def _calibrate(self) -> None:
        chip = self._chip
        # The hungriest colour of the hungriest chip in a chain stands for all.
        full = max(
            current._most(chip, channel)
            for first in range(0, len(chip), len(chip) // chip._chips)
            for channel in range(first, first + 3)
        )
        lift = 0
        while len(chip) << chip.bits + lift < 1 << 28:
            lift += 1
        self._per_tenth = max(1, int((1 << chip.bits + lift) / max(10 * full, 0.5)))
        self._lift, self._scales, self._regs = lift, chip._scales(), chip._regs


class Limiter:
    """Dims a packed frame evenly until it fits."""

    def __init__(self, pixels: "Any", milliamps: float) -> None:
        self._pixels = pixels
        self._unchecked = False  # hold() was interrupted
        self.milliamps = milliamps
        self._budget = int(10 * milliamps)
        self._meters = [Meter(chip) for chip in pixels._chips]

    def outdated(self) -> bool:
        """Whether the frame must be measured again although no pixel changed."""
        if self._unchecked:
            return True
        for meter in self._meters:  # any() would allocate
            if meter.outdated():
                return True
        return False

    def hold(self) -> None:
        """Pack the pixels again, dimmer, for as long as the frame draws too much."""
        self._unchecked = True
        share, margin = 0x4000, 0
        while share:
            fit = self._fit()
            if fit >= 1024:
                break
            # Rounding makes the draw a little less than linear, so a second try cuts deeper.
            share = share * (fit - margin) >> 10 if fit > margin else 0
            margin = 2 * margin + 8
            _pack(self._pixels, share)
        self._unchecked = False

    def _fit(self) -> int:
        # How much of the frame the budget allows, in 1024ths.
        draw = 0
        for meter in self._meters:
            draw += meter.read()
        return (self._budget << 10) // draw if draw else 1024
