"""Key presses, as an effect sees them."""

from array import array

from micropython import const

from is31._kernels import load
from is31._setting import integer, refuse
from is31.lighting._layout import column

if False:
    from typing import Any

_kernels = load("keys")
_measure, _check = _kernels.measure, load("canvas").check
_SHAPES = ("circle", "cross", "row", "drip", "diamond", "wall", "x", "trail")
_AGES = const(18)  # where they start in the plan, which the portable kernel describes


def _signed(name: str, value: int) -> int:
    return integer(name, value, -4000, 4000) + 4096


class Keys:
    """Each press sends out a wave, which fades over `life` ms of the effect's clock.

    Distances are sixteenths of a key. The wave's crest starts at `start` and moves `speed` a
    second; its light reaches `lead` ahead and `tail` behind. Its hue turns by `by_distance` and
    `by_age` 256ths for each unit and ms, and by `by_press` from one press to the next. The last
    `most` presses are kept. `on_press` is called with a field of the distances from each.
    """

    def __init__(
        self,
        canvas: "Any",
        shape: str,
        *,
        life: int = 1000,
        start: int = 0,
        speed: int = 0,
        lead: int = 8,
        tail: int = 255,
        by_distance: int = 0,
        by_age: int = 0,
        by_press: int = 0,
        most: int = 10,
        on_press: "Any" = None,
    ) -> None:
        if shape not in _SHAPES:
            refuse("shape", shape, _SHAPES)
        count, layout = len(canvas), canvas._layout
        plan = [count, _SHAPES.index(shape)] + [0] * 8
        plan.append(integer("life", life, 1, 60_000))
        plan += [integer("start", start, 0, 255), _signed("speed", speed)]
        plan += [integer("lead", lead, 1, 4000), integer("tail", tail, 1, 4000)]
        plan.append(_signed("by_distance", by_distance))
        plan += [_signed("by_age", by_age), integer("most", most, 1, 32)]
        self._plan = array("H", plan + [life, 0] * most)
        self._by_press = integer("by_press", by_press, 0, 255)
        self._presses = [bytearray(count) for _ in range(most)]
        self._canvas, self._on_press = canvas, on_press
        self._spare = bytearray(count) if on_press else None
        self._number = self._tint = 0
        self._first = True

        # Layouts come in any unit, so one key is taken to be the usual gap between LEDs.
        leds = range(len(layout) // 5)
        xs, ys = column(layout, leds, 0), column(layout, leds, 1)
        self._left, self._top = min(xs), min(ys)
        wide, high = max(xs) - self._left, max(ys) - self._top
        span = max(wide, high, 1)
        gap = 1
        while (wide + gap) * (high + gap) > len(leds) * gap * gap and gap < span:
            gap += 1
        self._scale = min(16 * 256 // gap, 250 * 256 // span)
        self._xs = bytes([(xs[led] - self._left) * self._scale >> 8 for led in canvas._leds])
        self._ys = bytes([(ys[led] - self._top) * self._scale >> 8 for led in canvas._leds])

        self.level = bytearray(count)
        """A field: the strongest wave at each LED."""
        self.hue = bytearray(count)
        """A field: that wave's hue."""
        self.held = bytearray(count)
        """A field: 255 under each key that is down."""

    def update(self) -> None:
        """Bring `level` and `hue` up to date. Call it once a frame."""
        _check(self._plan[0], self.level, self.hue)
        _kernels.spread(
            self.level, self.hue, self._plan, self._presses, self._canvas.step & 0xFFFFFF
        )

    def _report(self, lighting: "Any", pressed: bool) -> None:
        # A key may have several LEDs. Its wave starts from the first.
        at = lighting._keys.find(lighting._wanted)
        if pressed and at >= 0:
            self._place(at // 3)
            self._press()
        while at >= 0:
            self._hold(at // 3, pressed)
            at = lighting._keys.find(lighting._wanted, at + 3)

    def _hold(self, led: int, pressed: bool) -> None:
        leds = self._canvas._leds
        if self._canvas._whole:
            self.held[led] = 255 if pressed else 0
        else:
            for at in range(len(leds)):
                if leds[at] == led:
                    self.held[at] = 255 if pressed else 0

    def _place(self, led: int) -> None:
        plan, layout = self._plan, self._canvas._layout
        plan[4] = plan[2]
        plan[5] = plan[3]
        plan[2] = (layout[5 * led] - self._left) * self._scale >> 8
        plan[3] = (layout[5 * led + 1] - self._top) * self._scale >> 8
        if self._first:
            self._first = False
            self._place(led)  # there is no last key to trail from
        if plan[1] == 7:
            _aim(plan, plan[2] - plan[4], plan[3] - plan[5])

    def _press(self) -> None:
        plan = self._plan
        self._number = number = (self._number + 1) % plan[17]
        plan[_AGES + 2 * number] = 0
        plan[_AGES + 2 * number + 1] = self._tint
        self._tint = self._tint + self._by_press & 255
        _measure(self._presses[number], self._xs, self._ys, plan)
        if self._on_press:
            # The effect gets a field of its own, as it could resize ours under the kernels.
            _check(plan[0], self._spare, self._spare)
            _measure(self._spare, self._xs, self._ys, plan)
            self._on_press(self._spare)


def _aim(plan: "Any", run: int, rise: int) -> None:
    # A trail runs from the last key to this one, and is 100 long whatever their distance.
    square = run * run + rise * rise
    length = abs(run) + abs(rise)
    while length * length > square:
        length = (length + square // length) >> 1
    plan[6] = 4096 + ((run << 8) // length if length else 256)
    plan[7] = 4096 + ((rise << 8) // length if length else 0)
    plan[8] = length
    plan[9] = 25600 // length if length else 0
