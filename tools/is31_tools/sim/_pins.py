"""Stand-ins for `machine.Pin` and `digitalio.DigitalInOut`."""

from ._bus import unportable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Optional


class _Pin:
    def __init__(
        self,
        on_change: "Optional[Callable[[bool], object]]" = None,
        read: "Optional[Callable[[], object]]" = None,
    ) -> None:
        self.on_change = on_change
        self._read = read
        self._output = False
        self._latch = False
        self._pulled_up = False
        self._driven: Optional[bool] = None
        # Called before every write, even of the same level, so that wires can inject faults.
        self._on_write: Optional[Callable[[], object]] = None

    @property
    def driven(self) -> "Optional[bool]":
        """The level this pin drives, or None while it is an input."""
        return self._driven

    def _set(self, output: bool, latch: object) -> None:
        if self._on_write:
            self._on_write()
        self._output = output
        self._latch = level = bool(latch)
        if not output:
            self._driven = None
        elif level is not self._driven:
            self._driven = level
            if self.on_change:
                self.on_change(level)

    def _level(self) -> bool:
        if self._output:
            return self._latch
        level = self._read() if self._read else None
        return self._pulled_up if level is None else bool(level)


class MachinePin(_Pin):
    """Like MicroPython's `machine.Pin`. It starts as an input.

    `on_change(level)` is called when the pin starts to drive and when the driven level changes.
    `read()` gives the level outside while the pin is an input, or None if nothing drives it.
    A value written to an input is kept, and appears when the pin becomes an output.

    While `portable` is True, `init` needs a mode, as on the STM32, i.MX RT and Zephyr, and drops
    a pull that it is not given again, as on the RP2. It is True on the pins that a bus hands out.
    """

    portable = False

    IN = 0
    OUT = 1
    PULL_UP = 1
    PULL_DOWN = 2

    def init(self, mode: int = -1, pull: "Optional[int]" = -1, *, value: object = None) -> None:
        """Set whichever of the mode, the pull resistor and the output value are given."""
        if mode not in (-1, self.IN, self.OUT):
            raise ValueError("mode must be IN or OUT, not %r" % (mode,))
        if pull not in (-1, None, self.PULL_UP, self.PULL_DOWN):
            raise ValueError("pull must be None, PULL_UP or PULL_DOWN, not %r" % (pull,))
        if self.portable and mode == -1:
            raise TypeError(unportable("STM32, i.MX RT and Zephyr refuse init() with no mode"))
        if self.portable or pull != -1:
            self._pulled_up = pull == self.PULL_UP
        output = self._output if mode == -1 else mode == self.OUT
        self._set(output, self._latch if value is None else value)

    def value(self, *level: object) -> "Optional[int]":
        """With no argument, read the pin as 0 or 1. With one, set its output value."""
        if not level:
            return int(self._level())
        self._set(self._output, *level)
        return None

    __call__ = value

    def on(self) -> None:
        """Set the output value to 1."""
        self._set(self._output, True)

    def off(self) -> None:
        """Set the output value to 0."""
        self._set(self._output, False)


def _member(constant: object) -> str:
    """The name of a `digitalio` constant, whose text is like "digitalio.Pull.UP"."""
    return str(constant).split(".")[-1]


class DigitalPin(_Pin):
    """Like CircuitPython's `digitalio.DigitalInOut`. It starts as an input.

    `on_change` and `read` are as for `MachinePin`. Where `digitalio` is not installed, the
    strings "INPUT", "OUTPUT", "UP" and "DOWN" stand for its constants.
    """

    _released = False
    _direction: "Any" = "INPUT"
    _pull: "Any" = None

    def switch_to_output(self, value: object = False, drive_mode: object = None) -> None:
        """Become an output that drives `value`. Only push-pull drive is simulated."""
        self._check_live()
        if drive_mode is not None and _member(drive_mode) != "PUSH_PULL":
            raise ValueError("drive_mode must be PUSH_PULL, not %r" % (drive_mode,))
        self._set(True, value)

    def switch_to_input(self, pull: object = None) -> None:
        """Become an input."""
        self._check_live()
        if pull is not None and _member(pull) not in ("UP", "DOWN"):
            raise ValueError("pull must be None, UP or DOWN, not %r" % (pull,))
        self._set(False, False)
        self._pull = pull
        self._pulled_up = _member(pull) == "UP"

    @property
    def value(self) -> bool:
        """The pin's level. Setting it on an input raises `AttributeError`."""
        self._check_live()
        return self._level()

    @value.setter
    def value(self, level: object) -> None:
        self._check_live()
        if not self._output:
            raise AttributeError("an input's value cannot be set: call switch_to_output() first")
        self._set(True, level)

    @property
    def direction(self) -> "Any":
        """Input or output; the constant last assigned if it still holds, else its name."""
        self._check_live()
        name = "OUTPUT" if self._output else "INPUT"
        return self._direction if _member(self._direction) == name else name

    @direction.setter
    def direction(self, direction: object) -> None:
        if _member(direction) == "OUTPUT":
            self.switch_to_output()
        elif _member(direction) == "INPUT":
            self.switch_to_input()
        else:
            raise ValueError("direction must be INPUT or OUTPUT, not %r" % (direction,))
        self._direction = direction

    @property
    def pull(self) -> "Any":
        """An input's pull resistor. Setting it on an output raises `AttributeError`."""
        return self._pull

    @pull.setter
    def pull(self, pull: object) -> None:
        if self._output:
            raise AttributeError("an output has no pull: call switch_to_input() first")
        self.switch_to_input(pull)

    def deinit(self) -> None:
        """Let go of the pin. Any later use raises `ValueError`."""
        self._output = False
        self._driven = None
        self._released = True

    def __enter__(self) -> "DigitalPin":
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def _check_live(self) -> None:
        if self._released:
            raise ValueError("the pin cannot be used after deinit()")
