"""When a `Lighting` rests: switched off, asleep, timed out, or handed to the chips' breathing."""

from micropython import const

import is31

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Leds, Pattern
    from is31.lighting import Lighting, _handoff
    from is31.lighting._pacer import Pacer

_LONGEST = const(3000)  # ms that a chip which failed is left alone
_OFF = const(1)
_ASLEEP = const(2)
_TIMED_OUT = const(4)
# The KMK extension adds 8 for a host that sleeps, and 16 for the other half of a split keyboard.


class Power:
    """Keeps the chips in line with the reasons to rest. They are sent that as a frame is."""

    _reasons = 0
    _running = True  # the chips
    _paused = False  # the time since the last frame is not the effects'
    _breath: "_handoff.Handoff | None" = None

    def __init__(self, lighting: "Lighting", pacer: "Pacer") -> None:
        self._lighting, self._pacer = lighting, pacer

    def switch(self, on: bool) -> None:
        """Set the user's switch."""
        self._pacer.enabled = bool(on)
        self._rest(_OFF, not on, not self._pacer.max_ms)

    def sleep(self, asleep: bool) -> None:
        """Begin or end a sleep that keys do not end. The processor may be about to sleep too."""
        self._rest(_ASLEEP, asleep, asleep or not self._pacer.max_ms)

    def breathe(self, leds: "Leds | None", pattern: "Pattern") -> None:
        """Hand over to the chips until the next key."""
        for steps in self._pacer.chores.values():
            for _ in steps:
                pass
        breath = is31.lighting._handoff.Handoff(self._lighting, leds, pattern)
        self._pacer.stir()
        self._reasons &= ~_ASLEEP
        if not self._reasons:
            self._paused = True
            self._follow()
            self._breath = breath
            self._lighting._begin()
            try:
                breath.start()
            except OSError as error:
                if not self._pacer.ignores(error):
                    raise

    def stir(self) -> None:
        """Note activity. The chips follow at the next frame."""
        self._reasons &= ~_TIMED_OUT
        if self._breath:
            self._breath.over = True

    def time_out(self) -> None:
        """Rest until the next activity."""
        self._reasons |= _TIMED_OUT
        self._paused = True

    def advance(self, elapsed: int) -> int:
        """Return the ms by which the effects move on in this frame, or -1 while they rest."""
        if not self._paused:
            return elapsed
        self._follow()
        if self._reasons or self._breath:
            return -1
        self._paused = False
        return 0

    def _rest(self, reason: int, on: bool, at_once: bool) -> None:
        self._pacer.stir()
        self._reasons = self._reasons | reason if on else self._reasons & ~reason
        if self._reasons or self._paused:
            self._paused = True
            self._follow()
            self._lighting._begin()
            if not at_once:
                return self._pacer.hurry()
            if not self._reasons:
                self._lighting._pixels._render()
            self._pacer.sender.rest(_LONGEST)
            self._pacer.sender.flush()
            self._pacer.report()

    def _follow(self) -> None:
        if self._breath and self._breath.over:
            self._breath.stop()
            self._breath = None
        if self._running != (not self._reasons):
            self._running = not self._reasons
            for chip in self._lighting._pixels._chips:
                chip._enable(self._running)
