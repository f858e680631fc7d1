"""The IS31FL3733's current."""

if False:
    from is31.fl3733 import IS31FL3733

STEP = 1


def peak(chip: "IS31FL3733", channel: int, scale: int, setting: "int | None" = None) -> float:
    """A channel's mA while it is on. This chip has no scaling."""
    return chip._K / chip._r_set / 256 * (chip._regs[1] if setting is None else setting)


def duty(chip: "IS31FL3733", channel: int) -> float:
    """The share of the time that it is on at full PWM. Some is for de-ghosting."""
    return 1 / 12.75


def level(chip: "IS31FL3733", channel: int) -> float:
    """The share of that which it is on for now."""
    return chip[channel] / 256
