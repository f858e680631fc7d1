"""The IS31FL3747's current."""

if False:
    from is31.fl3747 import IS31FL3747

STEP = 1


def peak(chip: "IS31FL3747", channel: int, scale: int, setting: "int | None" = None) -> float:
    """A channel's mA while it is on."""
    return chip._K / chip._r_set / 65536 * scale * (chip._regs[2] if setting is None else setting)


def duty(chip: "IS31FL3747", channel: int) -> float:
    """The share of the time that it is on at full PWM. Some is for de-ghosting."""
    rows = chip._regs[1] >> 1 & 31
    share = 12 / 12.08 if chip._regs[0] & 6 == 2 else 12 / 13.38  # true 12-bit PWM, or not
    return share / ((12 if rows < 16 else 40) - rows)


def level(chip: "IS31FL3747", channel: int) -> float:
    """The share of that which it is on for now."""
    scanned = channel // 12 % chip._GRID[0] < chip.rows
    return chip[channel] / (1 << chip.bits) if scanned else 0
