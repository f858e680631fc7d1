"""When a `Lighting` rests: switched off, asleep, timed out, or handed to the chips' breathing."""

from micropython import const

if False:
    from typing import Any

_OFF = const(1)
_ASLEEP = const(2)
_TIMED_OUT = const(4)


class Power:
    """Keeps the chips in line with the reasons to rest. What fails is tried again each frame."""

    def __init__(self, lighting: "Any") -> None:
        self._lighting = lighting
        self._reasons = 0
        self._running: Any = True  # the chips; None after a failed attempt to change that
        self._idle = -1  # ms since the last key; -1 if that came after the last frame
        self._handoff: Any = None
        self.paused = False  # the time since the last frame is not the effects'
        self.timeout = 0

    def enabled(self) -> bool:
        """Whether the user's switch is on."""
        return not self._reasons & _OFF

    def switch(self, on: bool) -> None:
        """Set the user's switch."""
        self._rest(_OFF, not on)

    def sleep(self, asleep: bool) -> None:
        """Begin or end a sleep that keys do not end."""
        self._rest(_ASLEEP, asleep)

    def breathe(self, leds: "Any", pattern: dict) -> None:
        """Hand over to the chips until the next key."""
        from is31.lighting._handoff import Handoff

        handoff = Handoff(self._lighting, leds, pattern)
        self.stir()
        self._reasons &= ~_ASLEEP
        if not self._reasons:
            self.paused = True
            self._follow()
            self._handoff = handoff
            self._guard(handoff.start)

    def stir(self) -> None:
        """Note activity. The chips follow at the next frame."""
        self._idle = -1
        self._reasons &= ~_TIMED_OUT
        if self._handoff:
            self._handoff.over = True

    def advance(self, elapsed: int) -> int:
        """Return the ms by which the effects move on in this frame, or -1 while they rest."""
        if self.paused:
            elapsed = 0
        if self._idle < 0:
            self._idle = 0
        elif self.timeout:
            self._idle += elapsed
            if self._idle >= self.timeout:
                self._reasons |= _TIMED_OUT
                self.paused = True
        if self.paused:
            self._follow()
            if self._reasons or self._handoff:
                return -1
            self.paused = False
        return elapsed

    def _rest(self, reason: int, on: bool) -> None:
        self.stir()
        self._reasons = self._reasons | reason if on else self._reasons & ~reason
        if self._reasons or self.paused:
            self.paused = True
            self._guard(self._follow)
            if not self._reasons:
                self._guard(self._lighting._pixels.show)

    def _guard(self, action: "Any") -> None:
        try:
            action()
        except OSError:
            if not self._lighting.ignore_errors:
                raise
            self._lighting.errors += 1

    def _follow(self) -> None:
        if self._running != (not self._reasons):
            self._running = None
            self._lighting._pixels._each(self._command)
            self._running = not self._reasons
        if self._handoff and self._handoff.over:  # last, or the picture would flash before a sleep
            self._handoff.stop()
            self._handoff = None

    def _command(self, chip: "Any") -> None:
        if self._reasons:
            chip._change({"enabled": False})  # two calls less on CircuitPython's small stack
        else:
            # The next frame wakes it, whole: it may have lost power, or be failing.
            chip._stale = True
            chip._stage({"enabled": True})
