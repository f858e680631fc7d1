"""When a `Lighting` rests: switched off, asleep, timed out, or handed to the chips' breathing."""

from micropython import const

from is31 import _number

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.lighting._fader import Fader
    from is31.lighting._handoff import Handoff
    from is31.lighting._status import Status
    from is31.pixels._output import Output

# The reasons to rest.
OFF = const(1)
ASLEEP = const(2)
TIMED_OUT = const(4)
HOST_ASLEEP = const(8)
OTHER_HALF = const(16)  # of a split keyboard, which rests

_DAY = const(86_400_000)  # in ms: the longest time-out


def _milliseconds(name: str, seconds: float) -> int:
    return round(1000 * _number(name, seconds, 0.001, 86400))


class Power:
    """Holds every reason to rest, and works out from them what the chips do.

    That is worked out anew each time and allocates nothing, so an error on the way cannot leave
    the lights on. The chips are sent the result as they are sent a frame.
    """

    def __init__(self, output: "Output") -> None:
        self._output = output
        self.reasons = 0
        self.timeout: float | None = None
        self.status: Status | None = None
        """The indicators that show even while the effects are dark, if there are any."""
        self.fader: Fader | None = None
        self._doze: Handoff | None = None  # what a time-out starts, if not darkness
        self.dark = False
        """Whether only those are to be drawn."""
        self.lit = True
        """Whether frames are drawn at all."""
        self._breath: Handoff | None = None
        self._running = True  # whether the chips are
        self._paused = False  # whether the time since the last frame is not the effects'
        self._patience = 0  # the time-out in ms
        self.idle = -1
        """The ms since the last key, or -1 if that came after the last frame."""

    def set_timeout(self, seconds: "float | None") -> None:
        """Set the time without a key before going dark."""
        patience = 0 if seconds is None else _milliseconds("timeout", seconds)
        self.timeout, self._patience = seconds, patience
        self.stir()

    def watch(self, status: "Status") -> None:
        """From now on, keep the chips running for the indicators that always show."""
        self.status = status

    def soften(self, fader: "Fader") -> None:
        """From now on, let switching and a time-out fade."""
        self.fader = fader

    def set_doze(self, doze: "Handoff | None") -> None:
        """Say what breathing a time-out starts, or with None that it goes dark."""
        self._doze = doze

    def set(self, reason: int, on: bool) -> bool:
        """Add or take away a reason, which counts as activity. Return whether the chips care."""
        self.stir()
        self.reasons = self.reasons | reason if on else self.reasons & ~reason
        was_dark = self.dark
        self._follow()
        return self._paused or self.dark or was_dark

    def breathe(self, breath: "Handoff") -> None:
        """Hand over to the chips until the next key, unless the effects are dark."""
        self.set(ASLEEP, False)
        if not (self.reasons or self.dark):
            self._breath = breath
            breath.begin()
            self._follow()
            breath.start()

    def stir(self) -> None:
        """Note activity. The chips follow at the next frame."""
        self.stay_awake()
        if self._breath:
            self._breath.end()

    def stay_awake(self) -> None:
        """Put off or end a time-out."""
        self.idle = -1
        self.reasons &= ~TIMED_OUT

    def advance(self, elapsed: int) -> int:
        """Let `elapsed` ms pass. Return by how many the effects move on, or -1 while they rest."""
        if self.idle < 0:
            self.idle = 0
        elif (self._patience or self.fader) and self.lit:
            self.idle += elapsed if self.idle < _DAY else 0
            if 0 < self._patience <= self.idle and not self.reasons & TIMED_OUT:
                self._time_out()
        if self.reasons or self._paused or self.status:
            self._follow()
            if not self.lit:
                return -1
            if self._paused:
                self._paused = False
                return 0
        return elapsed

    def _time_out(self) -> None:
        try:
            if self._doze and not (self.reasons or self.dark):
                self.breathe(self._doze)
        finally:
            if not self._breath or self._breath.over:
                self.reasons |= TIMED_OUT

    def _follow(self) -> None:
        if self._breath and self._breath.over:
            self._breath.stop()
            self._breath = None
        reasons = self.fader.delay(self.reasons) if self.fader else self.reasons
        running = not reasons
        if self.status:
            self.dark = self.status.cover(reasons & OFF)
            if self.dark:
                running = reasons <= OFF and self.status.shows()
        self.lit = running and not self._breath
        self._paused = self._paused or not self.lit
        if running != self._running:
            for chip in self._output.chips:
                chip._enable(running)
            self._running = running
