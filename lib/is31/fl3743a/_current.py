"""The IS31FL3743A's current."""

if False:
    from is31.fl3743a import IS31FL3743A

STEP = 1


def peak(chip: "IS31FL3743A", channel: int, scale: int, setting: "int | None" = None) -> float:
    """A channel's mA while it is on."""
    return chip._K / chip._r_set / 65536 * scale * (chip._regs[1] if setting is None else setting)


def duty(chip: "IS31FL3743A", channel: int) -> float:
    """The share of the time that it is on at full PWM. Some is for de-ghosting."""
    return 11 / 11.377 / (11 - (chip._regs[0] >> 4))


def level(chip: "IS31FL3743A", channel: int) -> float:
    """The share of that which it is on for now."""
    return chip[channel] / 256 if channel // 18 < chip.rows else 0
