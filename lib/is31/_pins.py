"""Pins of either family, `machine.Pin` or `digitalio`, as plain functions."""

if False:
    from typing import Any


def output(pin: "Any", level: int) -> "Any":
    """Make `pin` an output at `level`, and return a function that sets it."""
    if hasattr(pin, "switch_to_output"):
        pin.switch_to_output(value=bool(level))

        def drive(level: int) -> None:
            pin.value = level > 0

        return drive
    _check(pin)
    pin.init(pin.OUT, value=level)
    return pin if callable(pin) else pin.value


def sense(pin: "Any", pull_up: bool = False) -> "Any":
    """Make `pin` an input, and return a function that reads it."""
    if hasattr(pin, "switch_to_output"):
        if pull_up:
            from digitalio import Pull

        pin.switch_to_input(pull=Pull.UP if pull_up else None)
        return lambda: pin.value
    _check(pin)
    pin.init(pin.IN, pin.PULL_UP if pull_up else None)
    return pin.value


def _check(pin: "Any") -> None:
    if not hasattr(pin, "OUT"):
        raise TypeError("expected a machine.Pin or a digitalio.DigitalInOut, not %r" % (pin,))
