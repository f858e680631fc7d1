"""Dimming through the chips' global current, which leaves the PWM values their depth."""

from is31 import _load

if False:
    from is31._contracts import Steps
    from is31._core import Chip
    from is31.pixels import Pixels
    from is31.pixels._knobs import Knobs


class Dimmer:
    """At full light there is nothing to do, so its `Knobs` load at the first dimming."""

    _knobs: "Knobs | None" = None

    def __init__(self, pixels: "Pixels") -> None:
        self._gain, self._inner, pixels._pack = pixels._gain, pixels._pack, self._pack

    def lift(self, chip: "Chip") -> float:
        """The user's own current, as a multiple of the chip's present one."""
        return self._knobs.lift(chip) if self._knobs else 1

    def _pack(self, pixels: "Pixels", share: int) -> "Steps":
        if not self._knobs and pixels._gain != self._gain:
            self._gain = pixels._gain  # first, so that a lack of memory is not met each frame
            self._knobs = _load("is31.pixels._knobs").Knobs(pixels)
        if self._knobs:
            self._knobs.update(pixels)
        return self._inner(pixels, share)
