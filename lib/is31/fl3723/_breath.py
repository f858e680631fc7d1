"""The IS31FL3723's breathing."""

if False:
    from is31.fl3723 import IS31FL3723

BIT = 0x02  # B_EN
DIMMER = "global_current"
# The shortest time at each PWM frequency.
_UNIT = {26700: 0.07, 8400: 0.21, 4200: 0.42, 2100: 0.84, 1050: 1.68}


def unit(chip: "IS31FL3723") -> float:
    """The shortest time."""
    return _UNIT[chip.frequency]


def encode(chip: "IS31FL3723", control: bytearray, at: int, up: int, down: int) -> None:
    """Put a pattern's two bytes of times into the control registers."""
    control[at], control[at + 1] = up << 1, down << 1
    if chip.frequency == 26700:
        for rests in (1, 5, 9):  # a rest of 0 is forbidden here, so unused patterns get one too
            control[rests] |= 0 if control[rests] & 0x1E else 2


def note(chip: "IS31FL3723", running: bool) -> None:
    """The times scale with the frequency, which must therefore stay while a pattern runs."""
    chip._tables["breath_frequency"] = bytes((chip._regs[0] & 0x38,) if running else ())


def strengths(levels: "list[float]", white: "list[float]", share: float) -> "list[float]":
    """How bright each of blue, green, red and a single colour will breathe: fully, or not."""
    return [share if level > levels[3] / 2 else 0 for level in levels]


def dim(chip: "IS31FL3723", wanted: "dict[int, float]") -> "list[int]":
    """Set the strength of some channels, and return those that take part."""
    chip.global_current = int(chip.global_current * max(list(wanted.values()) + [0]))
    return [channel for channel in wanted if wanted[channel]]
