"""Currents in mA, by the datasheets' formulas and the chip's `r_set`."""

from is31._setting import integer

if False:
    from typing import Any

# The share of a row's turn in which its LEDs can be on. The rest is for de-ghosting.
_ON_TIME = {"3723": 12 / 12.75, "3746B": 4 / 4.14, "3751": 9 / 9.18}


def peak(chip: "Any", channel: int = 0) -> float:
    """The current through a channel's LED while it is on."""
    integer("channel", channel, 0, len(chip) - 1, IndexError)
    return _peak(chip, channel, chip._tables.get("scaling"))


def average(chip: "Any", channel: int) -> float:
    """A channel's current at its present value, averaged over the PWM and the scan."""
    value, on = chip[channel], chip._tables.get("channel_enabled")
    if not chip.enabled or (on and not on[channel]) or not _scanned(chip, channel):
        return 0.0
    forced = _get(chip, "global_pwm", channel) if chip._MODEL == "3749" else None
    share = value / (1 << chip.bits) if not forced else float(forced == "on")
    return peak(chip, channel) * _duty(chip, channel) * share


def total(chip: "Any") -> float:
    """The average current of all the LEDs."""
    return sum(average(chip, channel) for channel in range(len(chip)))


def global_current_for(chip: "Any", milliamps: float) -> int:
    """The highest `global_current` that keeps the peak of a fully scaled channel to `milliamps`."""
    step = chip._CURRENT_STEP
    settings = range(255, step - 2, -step)
    low, high = _full(chip, settings[-1]), _full(chip, 255)
    # The margins let a datasheet's rounded figure stand for the setting it came from.
    if not isinstance(milliamps, (int, float)) or not low <= milliamps * 1.002 <= high * 1.015:
        raise ValueError(
            "the peak current can be %.2f to %.2f mA with r_set=%d, not %r"
            % (low, high, chip._r_set, milliamps)
        )
    return max(setting for setting in settings if _full(chip, setting) <= milliamps * 1.002)


def _get(chip: "Any", name: str, channel: int) -> "Any":
    # A setting of the chip in a chain that has this channel.
    index = channel * chip._chips // len(chip)
    return chip._setting(name)._load(chip, index * len(chip._DEFAULTS))


def _full(chip: "Any", setting: int, scale: int = 255, channel: int = 0) -> float:
    milliamps = chip._K / chip._r_set / 65536
    if chip._MODEL == "3751":
        return milliamps * (setting + 1) * (scale + 1)
    if chip._MODEL == "3749" and _get(chip, "power_saving", channel):
        milliamps /= 3.5
    return milliamps * setting * (256 if chip._MODEL == "3723" else scale)


def _peak(chip: "Any", channel: int, scales: "Any") -> float:
    setting = _get(chip, "global_current", channel)
    if isinstance(setting, tuple):
        setting = setting[channel % 3]
    return _full(chip, setting, scales[channel] if scales else 255, channel)


def _most(chip: "Any", channel: int) -> float:
    # The average at full PWM and full scaling.
    return _peak(chip, channel, None) * _duty(chip, channel)


def _duty(chip: "Any", channel: int) -> float:
    share = _ON_TIME.get(chip._MODEL)
    if not share:
        long = chip.bits > 8 and not _get(chip, "dither", channel)
        if chip._MODEL == "3747":
            share = 12 / 12.08 if long else 12 / 13.38
        else:
            share = 4 / 4.001 if long else 4 / 4.27
    return share / _get(chip, "rows", channel)


def _scanned(chip: "Any", channel: int) -> bool:
    rows, columns, _ = chip._GRID
    row = channel // columns % rows
    if chip._MODEL == "3749":
        scan = _get(chip, "scan", channel)
        return row in ((0, 1) if scan == "paired" else scan)
    if chip._MODEL == "3751" and 1 < chip.rows <= channel % 8 + 1:
        return False
    return row < chip.rows
