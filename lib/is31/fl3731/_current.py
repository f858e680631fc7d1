"""The IS31FL3731's current."""

if False:
    from is31.fl3731 import IS31FL3731

STEP = 256


def peak(chip: "IS31FL3731", channel: int, scale: int, setting: "int | None" = None) -> float:
    """A channel's mA while it is on. This chip has no scaling and no global current."""
    return chip._K / chip._r_set


def duty(chip: "IS31FL3731", channel: int) -> float:
    """The share of the time that it is on at full PWM. That makes 3.2 mA with 20 kilohms."""
    return 1 / 10.5


def level(chip: "IS31FL3731", channel: int) -> float:
    """The share of that which it is on for now."""
    return chip[channel] / 256
