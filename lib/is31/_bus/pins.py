"""Pins of either family, `machine.Pin` or `digitalio`, as plain functions."""

from is31 import _load

if False:
    from is31._contracts import Input, Output, Pin


def output(pin: "Pin", level: int) -> "Output":
    """Make `pin` an output at `level`, and return a function that sets it."""
    if not hasattr(pin, "OUT") or hasattr(pin, "switch_to_output"):
        return _load("is31._bus.digital").output(pin, level)  # type: ignore[arg-type]
    pin.init(pin.OUT, value=level)
    return pin if callable(pin) else pin.value


def sense(pin: "Pin", pull_up: bool = False) -> "Input":
    """Make `pin` an input, and return a function that reads it."""
    if not hasattr(pin, "OUT") or hasattr(pin, "switch_to_output"):
        return _load("is31._bus.digital").sense(pin, pull_up)  # type: ignore[arg-type]
    pin.init(pin.IN, pin.PULL_UP if pull_up else None)
    return pin.value
