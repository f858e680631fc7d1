"""Auto breath mode, as the IS31FL3723 and IS31FL3751 share it."""

from ._registers import RESERVED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ._chip import Clock
    from ._registers import Field

_RAMPS = (0.21, 0.42, 0.84, 1.68, 3.36, 6.72, 13.44, 26.88)
_HOLDS = (0.0,) + _RAMPS + (RESERVED,) * 7
_RESTS = (0.0,) + _RAMPS + (53.76, 107.52) + (RESERVED,) * 5
_PHASES = ("T1", "T2", "T3", "T4")
_FOR_EVER = float("inf")


def breath_fields(shift: int, suffix: str = "") -> "list[list[Field]]":
    """The fields of a pattern's four registers, with T2 and T4 starting at bit `shift`."""
    return [
        [("T1" + suffix, shift + 4, _RAMPS), ("T2" + suffix, shift, _HOLDS)],
        [("T3" + suffix, shift + 4, _RAMPS), ("T4" + suffix, shift, _RESTS)],
        [
            ("LE" + suffix, 6, ("off", "on", RESERVED, RESERVED)),
            ("LB" + suffix, 4, _PHASES),
            ("LTA" + suffix, 0, range(16)),
        ],
        [("LTB" + suffix, 0, range(256))],
    ]


class Pattern:
    """Rise, hold, fall and rest, as four register bytes laid out by `breath_fields` set them.

    `times` are T1 to T4 in seconds, and `length` is the time to the finish.
    """

    def __init__(self, registers: "Sequence[int]", shift: int) -> None:
        up, down, loop, low_count = registers
        # A reserved code gets this far only on a chip that is not strict.
        self.times = [
            float(seconds if seconds != RESERVED else _RAMPS[-1])  # type: ignore[arg-type]
            for seconds in (
                _RAMPS[up >> shift + 4 & 7],
                _HOLDS[up >> shift & 15],
                _RAMPS[down >> shift + 4 & 7],
                _RESTS[down >> shift & 15],
            )
        ]
        rise, _, _, rest = self.times
        self._period = sum(self.times)
        first = loop >> 4 & 3
        # Times count from the start of the first T1, which a start at T4 comes before.
        self._offset = -rest if first == 3 else sum(self.times[:first])
        self._ends_on = bool(loop & 0x40)
        count = 256 * (loop & 15) + low_count
        # A loop is counted at the end of T3. To end lit takes one more T4 and T1.
        end = count * self._period + (rise if self._ends_on else -rest)
        self.length = end - self._offset if count else _FOR_EVER

    def brightness(self, seconds: float) -> float:
        """From 0.0 to 1.0, `seconds` after the start."""
        if seconds >= self.length:
            return float(self._ends_on)
        rise, hold, fall, _ = self.times
        at = (seconds + self._offset) % self._period
        height = min(at / rise, 1.0, max(0.0, (rise + hold + fall - at) / fall))
        # The datasheets say that the ramps are gamma corrected, but not how: a square is assumed.
        return height * height


class Stopwatch:
    """Breathing time, which stands still while the chip does."""

    def __init__(self, clock: "Clock") -> None:
        self._clock = clock
        self._rate = 0.0
        self.restart()

    def restart(self) -> None:
        """Go back to 0."""
        self._seconds = 0.0
        self._since = self._clock()

    def read(self) -> float:
        """The breathing time in seconds."""
        return self._seconds + (self._clock() - self._since) * self._rate

    def run(self, rate: float) -> None:
        """From now on count `rate` seconds in each second; 0 pauses."""
        if rate != self._rate:
            self._seconds = self.read()
            self._since = self._clock()
            self._rate = rate
