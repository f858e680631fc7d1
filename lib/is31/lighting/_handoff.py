"""Handing a `Lighting`'s colours to the chips' own breathing engines.

An engine ignores the PWM values. So a chip with scaling gets near each colour through that, and any
other breathes each of red, green and blue fully or not at all, dimmed by its global current.
"""

from array import array

from micropython import const

from is31 import _ALL, _integer, breathing
from is31._core import table  # noqa: F401  # now, as a time-out that sets scaling may load nothing
from is31.pixels import _parts

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from is31._core import Chip
    from is31._types import Frame, Leds, Pattern
    from is31.lighting import Lighting


class Handoff:
    """Checks everything when it is made; `stop()` undoes what `start()` did."""

    def __init__(
        self, lighting: "Lighting", leds: "Leds | None", value: "int | None", pattern: "Pattern"
    ) -> None:
        self._lighting, self._output, self._pattern = lighting, lighting._output, pattern
        self._leds = lighting._leds if leds is None else lighting._layout.choose(leds)
        self._value = None if value is None else _integer("value", value, 0, 255)
        for chip in self._output.chips:
            breathing._control(chip, **pattern)
        self._undo: list[Loan] = []
        self._white = self._output.white  # the white balance at the start of the breathing
        self.over = False
        """Whether the next frame is to call `stop()`."""

    def begin(self) -> None:
        """Make it ready for `start()`, again if need be."""
        self.over = False

    def start(self) -> None:
        """Blank the frame and start the engines."""
        self.over = True  # and it stays so after an error
        self._white = self._output.white
        plans, cut = self._plan()
        self._output.hold(True)
        for chip, wanted in plans:
            self._undo.append(Loan(chip))
            channels = self._undo[-1].dim({channel: wanted[channel] * cut for channel in wanted})
            breathing.start(chip, channels, **self._pattern)
        self.over = False

    def end(self) -> None:
        """Ask for `stop()`."""
        self.over = True

    def stop(self) -> None:
        """The engines stop, and the settings and the picture go back, with the next frame."""
        while self._undo:
            self._undo[-1].give_back()
            self._undo.pop()
        if self._output.white != self._white:  # a new balance may equal the scaling that was lent
            self._output.set_white(self._output.white)
        self._output.hold(False)

    def _lanes(self) -> "Iterator[tuple[Chip, dict[int, tuple[int, int]]]]":
        # Each wired chip, with for its chosen channels their LED, and red, green, blue or single.
        wiring, first = array("H", self._output.wiring), 0
        for chip in self._output.chips:
            lanes = {}
            for led in self._leds:
                single = wiring[3 * led + 1] == 0xFFFF
                for n in range(1 if single else 3):
                    if 0 <= wiring[3 * led + n] - first < len(chip):
                        lanes[wiring[3 * led + n] - first] = led, 3 if single else n
            if any(feed[0] is chip for feed in self._output.feeds):
                yield chip, lanes
            first += len(chip)

    def _own_colors(self) -> "list[int]":
        # What each LED shows, but at its zone's full value, whatever level the effect has just now.
        lighting, colors = self._lighting, self._output.colors
        shown, found = colors[:], [0] * len(colors)
        try:
            for zone in lighting._zones:
                canvas = zone._canvas
                while zone._fill():
                    pass
                if zone._overlay:
                    continue
                fixed = not (zone._on and (callable(zone.effect) or isinstance(zone.effect, str)))
                for led in zone._leds if fixed else ():
                    colors[led] = found[led]  # which a colour of None leaves
                for _ in range(2):  # the first may only finish a frame that was dropped
                    any(pause is not ... for pause in canvas._advance(0))
                for led in zone._leds:
                    found[led] = colors[led] if fixed else _full(colors[led], canvas.color())
            for mark in lighting._marks:
                if mark._wanted:
                    mark._draw(found)  # type: ignore[arg-type]
        finally:
            colors[_ALL] = shown
        return found

    def _plan(self) -> "tuple[list[tuple[Chip, dict[int, float]]], float]":
        # For each chip, its channels' strengths; then the current limit's cut.
        output, colors = self._output, self._own_colors()
        white = [part / 255 for part in _parts(output.white)] + [1]
        value = output.value if self._value is None else self._value
        light = output.brightness * (value / 255) ** output.gamma
        plans, draw = [], 0.0
        for chip, lanes in self._lanes():
            share, wanted = min(1, light * output.headroom(chip)), {}
            for channel, (led, lane) in lanes.items():
                levels = [(part / 255) ** output.gamma for part in _parts(colors[led])]
                levels.append(max(levels))  # for a single-colour LED
                if hasattr(type(chip), "scaling"):
                    wanted[channel] = levels[lane] * white[lane] * (share and max(share, 1 / 16))
                else:
                    wanted[channel] = share * levels[3] if levels[lane] > levels[3] / 2 else 0
            draw += sum(wanted.values()) * chip._peak(0, 255) * chip._duty(0)
            plans.append((chip, wanted))
        limit = output.limiter.milliamps if output.limiter else draw
        return plans, limit / draw if draw > limit else 1


def _full(color: int, usual: int) -> int:
    # A colour made as bright as `usual`, which also stands in for one too dark to tell its hue.
    parts = _parts(color)
    if max(parts) < 16:
        return usual
    peak = max(_parts(usual))
    red, green, blue = [part * peak // max(parts) for part in parts]
    return red << 16 | green << 8 | blue


class Loan:
    """One chip's picture, and the setting that dims its breathing, to give back afterwards."""

    def __init__(self, chip: "Chip") -> None:
        self._chip, self._scaled = chip, hasattr(type(chip), "scaling")
        self._frame: Frame = chip._frame[:]
        self._before = self._during = self._setting()

    def _setting(self) -> "bytes | int":
        return bytes(self._chip._scaling()) if self._scaled else self._chip.global_current

    def dim(self, wanted: "dict[int, float]") -> "list[int]":
        """Blank the chip, set the strength of some channels, and return those that take part."""
        chip = self._chip
        chip.fill(0)
        chip.show()
        if not self._scaled:
            self._during = int(chip.global_current * max(list(wanted.values()) + [0]))
            chip.global_current = self._during
            return [channel for channel in wanted if wanted[channel]]
        scales = bytearray(chip._scaling())
        channels = [channel for channel in wanted if wanted[channel] >= 1 / 16]
        for channel in channels:
            scales[channel] = 16 * int(16 * wanted[channel]) - 1  # down, to keep the limit
        self._during = bytes(scales)
        chip.configure(scaling=scales)
        return channels

    def give_back(self) -> None:
        """End the breathing with the next frame. What the program has set meanwhile stays."""
        chip, now = self._chip, self._setting()
        breathing._drop(chip)
        if isinstance(now, bytes):
            trios = zip(now, self._during, self._before)  # type: ignore[arg-type]
            chip._draft(scaling=bytes([old if new == lent else new for new, lent, old in trios]))
        elif now == self._during:
            chip._defer({"global_current": self._before})
        chip._load(self._frame)
