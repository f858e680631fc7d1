"""The IS31FL3749's current."""

if False:
    from is31.fl3749 import IS31FL3749

STEP = 1


def peak(chip: "IS31FL3749", channel: int, scale: int, setting: "int | None" = None) -> float:
    """A channel's mA while it is on."""
    regs, base = chip._regs, channel // 96 * 14
    if setting is None:
        at = base + 1 + channel % 3
        setting = (regs[at] | regs[at + 1] << 8) >> 1 & 255
    saving = 3.5 if regs[base + 9] & 0x10 else 1
    return chip._K / chip._r_set / 65536 * setting * scale / saving


def duty(chip: "IS31FL3749", channel: int) -> float:
    """The share of the time that it is on at full PWM. Some is for de-ghosting."""
    regs, base = chip._regs, channel // 96 * 14
    share = 4 / 4.27 if regs[base] & 6 else 4 / 4.001  # dithered or of 8 bits, or true 16-bit PWM
    return share / (4, 3, 2, 2, 1, 1, 1, 1)[regs[base] >> 6 | regs[base + 1] << 2 & 4]


def level(chip: "IS31FL3749", channel: int) -> float:
    """The share of that which it is on for now."""
    if channel // 24 % 4 not in scanned(chip, channel // 96):
        return 0
    forced = chip.setting("global_pwm", channel // 96)
    return forced == "on" if forced else chip[channel] / (1 << chip.bits)


def scanned(chip: "IS31FL3749", number: int) -> "tuple[int, ...]":
    """The rows whose values one chip of the chain shows."""
    scan = chip.setting("scan", number)
    return (0, 1) if scan == "paired" else scan
