"""Whether the simulated LEDs show what a measurement claims to have drawn.

Expected values come from the board's pin list and from arithmetic here, never from the library.
"""

from __future__ import annotations

import colorsys
from collections.abc import Sequence
from typing import Any

from ._rigs import Rig

Colour = Sequence[float]


class WrongPicture(Exception):
    """The LEDs show something else, so the figures mean nothing."""


class Picture:
    """What a rig's simulated chips show at this moment."""

    def __init__(self, rig: Rig, simulator: Any) -> None:
        self._rig = rig
        chips = getattr(simulator, "chips", [simulator])
        self.top = (1 << chips[0].bits) - 1
        self.milliamps = simulator.total_current()
        # A PWM value counts only if current flows: not in shutdown, nor with no scaling.
        self._values = {
            (number, dot): chip.pwm(*dot) if chip.current(*dot) else 0
            for number, chip in enumerate(chips)
            for dot in rig.model.dots
        }

    def colours(self) -> list[Colour]:
        """Each LED of the reference board, as red, green and blue from 0 to 255."""
        return [
            [255 * self._values[led.chip, dot] / self.top for dot in led.pins]
            for led in self._rig.design.leds
        ]

    def check_channels(self, expected: Sequence[float], tolerance: float = 0) -> None:
        """Every channel, in order, must have its PWM value."""
        if len(expected) != len(self._values):
            raise WrongPicture(f"there are {len(self._values)} channels, not {len(expected)}")
        for ((chip, dot), value), wanted in zip(self._values.items(), expected):
            if abs(value - wanted) > tolerance:
                pins = self._rig.model.pins(dot)
                raise WrongPicture(f"{pins} of chip {chip} shows {value}, not {wanted:g}")

    def check_colours(self, colours: Sequence[Colour], gain: float = 1) -> None:
        """The reference board's LEDs must have these colours, and every other channel be dark."""
        leds = self._rig.design.leds
        if len(colours) != len(leds):
            raise WrongPicture(f"there are {len(leds)} LEDs, not {len(colours)}")
        expected = dict.fromkeys(self._values, 0.0)
        for led, colour in zip(leds, colours):
            for dot, level in zip(led.pins, colour):
                expected[led.chip, dot] = level / 255 * gain * self.top
        # Rounding either way; and a gain is allowed to have just 12 bits.
        self.check_channels(list(expected.values()), 1 + (gain != 1) * self.top / 4096)

    def check_rainbow(self, gamma: float = 1) -> None:
        """The LEDs must be equally bright and fully saturated, with hue in proportion to x."""
        colours = ([level ** (1 / gamma) for level in rgb] for rgb in self.colours())
        hues, saturations, values = zip(*(colorsys.rgb_to_hsv(*rgb) for rgb in colours))
        if min(saturations) < 0.98 or min(values) < 0.9 * max(values):
            raise WrongPicture("the rainbow has an LED that is dim or pale")
        xs = [led.x for led in self._rig.design.leds]

        def misfit(turns: float) -> float:
            expected = (hues[0] + turns * (x - xs[0]) / (max(xs) - min(xs)) for x in xs)
            return max(abs((hue - wanted + 0.5) % 1 - 0.5) for hue, wanted in zip(hues, expected))

        # A gamma rounds the lowest levels to nothing, which moves a hue further.
        allowed = 0.02 * gamma
        # From half a turn of the colour wheel across the board to two, either way round.
        if min(misfit(sign * step / 200) for sign in (1, -1) for step in range(100, 401)) > allowed:
            raise WrongPicture("the rainbow's hues do not run evenly from left to right")
