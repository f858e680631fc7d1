"""`pins` for `digitalio`."""

if False:
    from is31._contracts import DigitalPin, Input, Output


def output(pin: "DigitalPin", level: int) -> "Output":
    """As `pins.output`."""
    _check(pin)
    pin.switch_to_output(value=bool(level))

    def drive(level: int) -> None:
        pin.value = level > 0

    return drive


def sense(pin: "DigitalPin", pull_up: bool) -> "Input":
    """As `pins.sense`."""
    _check(pin)
    if pull_up:
        from digitalio import Pull

    pin.switch_to_input(pull=Pull.UP if pull_up else None)
    return lambda: pin.value


def _check(pin: object) -> None:
    if not hasattr(pin, "switch_to_output"):
        raise TypeError("expected a machine.Pin or a digitalio.DigitalInOut, not %r" % (pin,))
