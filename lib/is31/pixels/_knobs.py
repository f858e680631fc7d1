"""Turning the chips' global current, for a `Dimmer`."""

from micropython import const

from is31._core._pieces import _split
from is31._core._start import apply, repair, writer

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Feed, Writes
    from is31._core import Chip
    from is31.pixels import Pixels

_ROOM = const(40)  # bytes: the least that a `Lighting` may allow a tick


class _Knob:
    """One chip's global current, counted in the steps that it has. `top` is the user's own."""

    def __init__(self, chip: "Chip") -> None:
        self.chip, self._part = chip, chip._part("._current")
        self._job: Writes | None = None
        self.top = self.step = self._live = -1
        self.read()
        if self.top:
            writer(chip)  # now, so that all the loading is one pause

    def read(self) -> None:
        """Take a current that the user has set as the new top. It is 0 if it cannot be turned."""
        chip, peak = self.chip, self._part.peak
        size, most = len(chip) // chip._chips, peak(chip, 0, 255, 255)
        peaks = {peak(chip, at // 3 * size + at % 3, 255) for at in range(3 * chip._chips)}
        step = 0
        if len(peaks) == 1 and peak(chip, 0, 255, 63) < most:
            step = round(min(255, 256 // self._part.STEP) * peaks.pop() / most)
        if step != self.step:
            self.top = self.step = step
        self.regs = chip._regs

    def turn(self, step: int) -> None:
        """Go to `step` with the next flush, in the order that is never brighter than either end."""
        chip, size = self.chip, self._part.STEP
        owed = bool(chip._stale) and chip._stale is not self._job
        if chip._stale is not self._job:
            self._live = self.step
        self.step, self.regs = step, bytearray(chip._regs)
        writer(chip).dim(self.regs, step * size - (size > 1))
        for end in range(0, len(self.regs), len(chip._DEFAULTS)):
            self.regs[end - 1] = 1  # or the next change of a setting would bring the default back
        chip._regs = self.regs
        if chip._asleep or self.regs[0] & 1 == chip._OFF:
            return  # waking sends everything
        if not owed:
            chip._stale = self._job = self._writes()
        else:
            chip._stale = self._repair() if step < self._live else True

    def _writes(self) -> "Writes":
        chip = self.chip
        while self.step > self._live and chip._frame != chip._sent:
            chip._send(min(chip._piece or _ROOM, _ROOM))
            steps, chip._stale = chip._stale, self._job  # type: ignore[assignment]
            # On a slow bus the driver sends nothing yet, and hands its steps over in `_stale`.
            yield from (None,) if steps is self._job else steps  # type: ignore[misc]
        yield from apply(chip)
        self._live = self.step

    def _repair(self) -> "Writes":
        # A repair ends with the settings, which is too late for a current that falls.
        chip = self.chip
        writer(chip).resume(chip)
        yield from apply(chip)
        yield from _split(repair(chip), chip._SPLITS and _ROOM - 8)


class Knobs:
    """Gives each chip the least current that will do, and raises its feeds' trims to match."""

    def __init__(self, pixels: "Pixels") -> None:
        self._knobs = [_Knob(chip) for chip in pixels._chips]
        self._feeds: list[Feed] = []
        self._trims: list[int] = []  # the feeds' own
        self._light = self._gain = -1

    def lift(self, chip: "Chip") -> float:
        """The user's own current, as a multiple of the chip's present one."""
        knob = next(knob for knob in self._knobs if knob.chip is chip)
        return knob.top / knob.step if knob.top else 1

    def update(self, pixels: "Pixels") -> None:
        """Follow the light that is asked for. Call it before each `pack`."""
        if self._outdated(pixels):
            for knob in self._knobs:
                self._follow(knob, pixels)

    def _outdated(self, pixels: "Pixels") -> bool:
        light = pixels._curve[pixels._value] if pixels._curve else 257 * pixels._value
        light = pixels._full * (light + (light >> 15) >> 1) >> 7  # a gain with 8 more bits
        changed = light != self._light or pixels._gain != self._gain
        self._light, self._gain = light, pixels._gain
        if pixels._feeds is not self._feeds:
            # As lists they can change in place. New feeds would have the portable kernel plan anew.
            self._trims, changed = [feed[-1] for feed in pixels._feeds], True
            pixels._feeds = self._feeds = list(map(list, pixels._feeds))  # type: ignore[arg-type]
        for knob in self._knobs:
            if knob.regs is not knob.chip._regs:
                knob.read()
                changed = True
        return changed and self._gain > 0

    def _follow(self, knob: _Knob, pixels: "Pixels") -> None:
        light = self._light
        if knob.top:
            step = max(1, -(-knob.top * light >> 22))
            if step != knob.step:
                knob.turn(step)
            light = knob.top * light // step
        least = min(pixels._full, 127 >> 22 - knob.chip._shift | 1)  # as in `Pixels._dim`
        lift = max(light // self._gain, -(-256 * least // self._gain))
        for feed, trim in zip(self._feeds, self._trims):
            if feed[0] is knob.chip:
                feed[-1] = trim * lift >> 8  # type: ignore[index]
