"""Handing a `Lighting`'s colour to the chips' own breathing engines.

An engine ignores the PWM values, so each chip has its own way to get near the colour.
"""

from array import array

from micropython import const

from is31 import breathing
from is31._core._start import scaling
from is31.lighting._setup import choose

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from is31._contracts import Frame, Leds, Pattern
    from is31._core import Chip
    from is31.lighting import Lighting


class Handoff:
    """Checks everything when it is made; `stop()` undoes what `start()` did."""

    def __init__(self, lighting: "Lighting", leds: "Leds | None", pattern: "Pattern") -> None:
        self._leds = set(lighting._leds if leds is None else choose(lighting, leds))
        for chip in lighting.pixels.chips:
            breathing._control(chip, **pattern)
        self._lighting, self._pattern = lighting, pattern
        self._white = lighting.pixels.white_balance
        self._undo: list[tuple[Chip, dict[str, object], Frame]] = []
        self.over = False

    def start(self) -> None:
        """Blank the frame and start the engines. After an error, the next tick calls `stop()`."""
        self.over = True
        plans, cut = self._plan()
        for chip, wanted in plans:
            part = chip._part("._breath")
            before = getattr(chip, part.DIMMER)
            before = before if isinstance(before, int) else bytes(scaling(chip))
            self._undo.append((chip, {part.DIMMER: before}, chip._frame[:]))
            chip.fill(0)
            chip.show()
            channels = part.dim(chip, {channel: wanted[channel] * cut for channel in wanted})
            breathing.start(chip, channels, **self._pattern)
        self.over = False

    def stop(self) -> None:
        """The engines stop, and the settings and the picture go back, with the next frame."""
        pixels = self._lighting.pixels
        for chip, settings, frame in self._undo:
            breathing._drop(chip, settings)
            chip._frame[:] = frame  # type: ignore[assignment]
        pixels._expire()
        if pixels.white_balance != self._white:
            pixels.white_balance = pixels.white_balance

    def _lanes(self) -> "Iterator[tuple[Chip, dict[int, int]]]":
        # Each wired chip, and whether its chosen channels are blue, green, red or single (0 to 3).
        pixels = self._lighting.pixels
        wiring, first = array("H", pixels._wiring), 0
        for chip in pixels.chips:
            lanes = {}
            for led in self._leds:
                single = wiring[3 * led + 1] == 0xFFFF
                for n in range(1 if single else 3):
                    if 0 <= wiring[3 * led + n] - first < len(chip):
                        lanes[wiring[3 * led + n] - first] = 3 if single else 2 - n
            if any(feed[0] is chip for feed in pixels._feeds):
                yield chip, lanes
            first += len(chip)

    def _plan(self) -> "tuple[list[tuple[Chip, dict[int, float]]], float]":
        # For each chip, its channels' strengths; then the current limit's cut.
        lighting = self._lighting
        pixels, color = lighting.pixels, lighting._canvas.color()
        levels = [((color >> shift & 255) / 255) ** pixels.gamma for shift in (0, 8, 16)]
        levels.append(max(levels))  # for a single-colour LED
        white = [part / 255 for part in reversed(self._white)] + [1]
        share = pixels.brightness * (lighting.value / 255) ** pixels.gamma
        plans, draw = [], 0.0
        for chip, lanes in self._lanes():
            lift = pixels._dimmer.lift(chip) if hasattr(pixels, "_dimmer") else 1
            strengths = chip._part("._breath").strengths(levels, white, min(1, share * lift))
            wanted = {channel: strengths[lanes[channel]] for channel in lanes}
            current = chip._part("._current")
            draw += sum(wanted.values()) * current.peak(chip, 0, 255) * current.duty(chip, 0)
            plans.append((chip, wanted))
        limit = pixels.current_limit
        return plans, limit / draw if limit is not None and draw > limit else 1
