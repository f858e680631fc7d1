"""Handing a `Lighting`'s colour to the chips' own breathing engines.

An engine ignores the PWM values, so the colour has to come from elsewhere: on a 3751 from its
scaling, and on a 3723, which has none, from which of red, green and blue take part.
"""

from is31 import breathing, current

if False:
    from typing import Any


class Handoff:
    """Checks everything when it is made; `stop()` undoes what `start()` did."""

    def __init__(self, lighting: "Any", leds: "Any", pattern: dict) -> None:
        for chip in lighting._pixels._chips:
            breathing._control(chip, **pattern)
        self._lighting, self._leds, self._pattern = lighting, leds, pattern
        self._white = lighting._pixels.white_balance
        self._undo: list = []
        self.over = False

    def start(self) -> None:
        """Blank the frame and start the engines. After an error, the next tick calls `stop()`."""
        self.over = True
        plans, cut = self._plan()
        for chip, strengths, share in plans:
            name = "global_current" if chip._MODEL == "3723" else "scaling"
            before = chip.global_current if chip._MODEL == "3723" else chip._scales()
            self._undo.append((chip, {name: before}, chip._frame[:]))
            chip.fill(0)
            chip.show()
            if chip._MODEL == "3723":
                chip.global_current = int(before * share * cut)
                channels = [channel for channel in strengths if strengths[channel]]
            else:
                scales, channels = bytearray(before), []
                for channel in strengths:
                    steps = int(16 * strengths[channel] * share * cut)  # down, to keep the limit
                    if steps:
                        scales[channel] = 16 * steps - 1
                        channels.append(channel)
                chip.scaling = scales
            breathing.start(chip, channels, **self._pattern)
        self.over = False

    def stop(self) -> None:
        """Stop the engines. The settings and the picture go back with the next frame."""
        pixels = self._lighting._pixels
        for chip, settings, frame in self._undo:
            chip._regs, chip._breath_frequency = bytearray(chip._regs), 0
            chip._regs[0] &= ~chip._BREATH_BIT
            chip._tables.pop("breath", None)
            try:
                if not chip._stale:
                    chip._apply()  # first, as full strength would flash while they run
            except OSError:
                pass  # that frame tries again, and reports it
            finally:
                chip._stale = True
            chip._stage(settings)
            chip._frame[:] = frame
        pixels._expire()
        if pixels.white_balance != self._white:
            pixels.white_balance = pixels.white_balance

    def _plan(self) -> tuple:
        # For each chip, its channels' strengths and their common share; then the limit's cut.
        lighting = self._lighting
        pixels, color = lighting._pixels, lighting._canvas.color()
        curve, white = pixels._curve, tuple(reversed(self._white)) + (255,)
        levels = [curve[color >> shift & 255] / 0xFFFF for shift in (0, 8, 16)]
        levels.append(max(levels))  # for a single-colour LED
        chosen, plans, draw = set(self._leds), [], 0.0
        for chip, owners in pixels._owners():
            share = pixels.brightness * curve[lighting.value] / 0xFFFF
            if share and chip._MODEL == "3751":
                share = max(share, 1 / 16)  # its faintest
            strengths = {}
            for channel, owner in enumerate(owners):
                if owner and owner - 1 >> 2 in chosen:
                    level = levels[owner - 1 & 3]
                    if chip._MODEL == "3723":
                        level = 1 if level > levels[3] / 2 else 0
                    else:
                        level *= white[owner - 1 & 3] / 255
                    strengths[channel] = level
                    draw += level * share * current._most(chip, channel)
            plans.append((chip, strengths, share))
        limit = pixels.current_limit
        return plans, limit / draw if limit is not None and draw > limit else 1
