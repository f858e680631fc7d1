"""The IS31FL3751's current."""

if False:
    from is31.fl3751 import IS31FL3751

STEP = 64


def peak(chip: "IS31FL3751", channel: int, scale: int, setting: "int | None" = None) -> float:
    """A channel's mA while it is on."""
    steps = 256 - 64 * chip._regs[1] if setting is None else setting + 1
    return chip._K / chip._r_set / 65536 * steps * (scale + 1)


def duty(chip: "IS31FL3751", channel: int) -> float:
    """The share of the time that it is on at full PWM. Some is for de-ghosting."""
    return 9 / 9.18 / (9 - (chip._regs[0] >> 4))


def level(chip: "IS31FL3751", channel: int) -> float:
    """The share of that which it is on for now."""
    rows = chip.rows
    scanned = channel // 8 < rows and not 1 < rows <= channel % 8 + 1
    return chip[channel] / (1 << chip.bits) if scanned else 0
