"""Handing a `Lighting`'s colour to the chips' own breathing engines.

An engine ignores the PWM values, so the colour has to come from elsewhere: on a 3751 from its
scaling, and on a 3723, which has none, from which of red, green and blue take part.
"""

from is31 import breathing, current
from is31._redraw import display, shown

if False:
    from typing import Any


class Handoff:
    """Checks everything when it is made; `stop()` undoes what `start()` did."""

    def __init__(self, lighting: "Any", leds: "Any", pattern: dict) -> None:
        pixels, color = lighting._pixels, lighting._canvas.color()
        curve, white = pixels._curve, tuple(reversed(pixels.white_balance)) + (255,)
        levels = [curve[color >> shift & 255] / 0xFFFF for shift in (0, 8, 16)]
        levels.append(max(levels))  # for a single-colour LED
        share = pixels.brightness * curve[lighting.value] / 0xFFFF
        chosen, plans, draw = set(leds), [], 0.0
        for chip, owners in pixels._owners():
            breathing._control(chip, **pattern)
            strengths = {}
            for channel, owner in enumerate(owners):
                if owner and owner - 1 >> 2 in chosen:
                    level = levels[owner - 1 & 3]
                    if chip._MODEL == "3723":
                        level = 1 if level >= levels[3] / 2 else 0
                    else:
                        level *= white[owner - 1 & 3] / 255
                    strengths[channel] = level
                    draw += (
                        level * current._peak(chip, channel, None) * current._duty(chip, channel)
                    )
            plans.append((chip, strengths))
        if pixels.current_limit is not None and draw * share > pixels.current_limit:
            share = pixels.current_limit / draw
        self._plans, self._share, self._pattern = plans, share, pattern
        self._undo: list = []
        self.over = False

    def start(self) -> None:
        """Blank the frame and start the engines. After an error, the next tick calls `stop()`."""
        self.over = True
        for chip, strengths in self._plans:
            name = "global_current" if chip._MODEL == "3723" else "scaling"
            before = chip.global_current if chip._MODEL == "3723" else chip._scales()
            self._undo.append((chip, name, before, shown(chip), chip._frame[:]))
            chip.fill(0)
            chip.show()
            if chip._MODEL == "3723":
                chip.global_current = int(before * self._share)
                channels = [channel for channel in strengths if strengths[channel]]
            else:
                scales, channels = bytearray(before), []
                for channel in strengths:
                    steps = int(16 * strengths[channel] * self._share)  # down, to keep the limit
                    if steps:
                        scales[channel] = 16 * steps - 1
                        channels.append(channel)
                chip.scaling = scales
            breathing.start(chip, channels, **self._pattern)
        self.over = False

    def stop(self) -> None:
        """Put the settings and the picture back."""
        while self._undo:
            chip, name, before, picture, frame = self._undo[-1]
            breathing.stop(chip)
            setattr(chip, name, before)
            chip._frame[:] = frame
            display(chip, picture)
            self._undo.pop()
