"""CircuitPython's other hardware, with nothing connected: a keyboard's link, knob and backlight."""

from __future__ import annotations

from typing import Any

from ._clock import Clock
from ._pins import BoardPin


class Closable:
    """What every piece of CircuitPython's hardware has."""

    def deinit(self) -> None:
        """There is nothing to give back."""

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *_: object) -> None:
        pass


def _check(**pins: object) -> None:
    for name, pin in pins.items():
        if not isinstance(pin, BoardPin):
            raise TypeError(f"{name} must be a pin of `board`, not {pin!r}")


class UART(Closable):
    """`busio.UART`: a read waits for `timeout` and gets nothing. Each board has a subclass."""

    clock: Clock
    in_waiting = 0

    def __init__(
        self,
        tx: BoardPin | None = None,
        rx: BoardPin | None = None,
        *,
        baudrate: int = 9600,
        timeout: float = 1,
        **_: object,
    ) -> None:
        if tx is None and rx is None:
            raise ValueError("a UART needs tx or rx, and both are None")
        _check(**{name: pin for name, pin in (("tx", tx), ("rx", rx)) if pin is not None})
        self.baudrate, self.timeout = baudrate, timeout

    def write(self, buf: bytes) -> int:
        """Take the time of ten bits a byte."""
        self.clock.sleep(10 * len(buf) / self.baudrate)
        return len(buf)

    def read(self, nbytes: int | None = None) -> None:
        """Time out."""
        self.clock.sleep(self.timeout)

    def readinto(self, buf: bytearray) -> None:
        """Time out."""
        self.read()

    def readline(self) -> None:
        """Time out."""
        self.read()

    def reset_input_buffer(self) -> None:
        """It is always empty."""


class StateMachine(Closable):
    """`rp2pio.StateMachine`, as a serial link uses it. Its program is not run."""

    in_waiting = 0

    def __init__(self, program: object, frequency: int, **_: object) -> None:
        self.frequency = frequency

    def write(self, buffer: bytes, **_: object) -> None:
        """The words go nowhere."""


class IncrementalEncoder(Closable):
    """`rotaryio.IncrementalEncoder`: a knob that nobody turns."""

    def __init__(self, pin_a: BoardPin, pin_b: BoardPin, divisor: int = 4) -> None:
        _check(pin_a=pin_a, pin_b=pin_b)
        self.position, self.divisor = 0, divisor


class PWMOut(Closable):
    """`pwmio.PWMOut`: it keeps its settings."""

    def __init__(
        self,
        pin: BoardPin,
        *,
        duty_cycle: int = 0,
        frequency: int = 500,
        variable_frequency: bool = False,
    ) -> None:
        _check(pin=pin)
        self.duty_cycle, self.frequency = duty_cycle, frequency
