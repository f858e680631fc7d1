"""The IS31FL3741's current."""

if False:
    from is31.fl3741 import IS31FL3741

STEP = 1


def peak(chip: "IS31FL3741", channel: int, scale: int, setting: "int | None" = None) -> float:
    """A channel's mA while it is on."""
    return chip._K / chip._r_set / 65536 * scale * (chip._regs[1] if setting is None else setting)


def duty(chip: "IS31FL3741", channel: int) -> float:
    """The share of the time that it is on at full PWM. Some is for de-ghosting."""
    return 9 / 10.125 / (9 - (chip._regs[0] >> 4))


def level(chip: "IS31FL3741", channel: int) -> float:
    """The share of that which it is on for now."""
    row = channel // 30 if channel < 270 else (channel - 270) // 9
    return chip[channel] / 256 if row < chip.rows else 0
