"""The IS31FL3733's breathing."""

if False:
    from is31.fl3733 import IS31FL3733

BIT = 0x02  # B_EN
DIMMER = "global_current"


def unit(chip: "IS31FL3733") -> float:
    """The shortest time."""
    return 0.21


def encode(chip: "IS31FL3733", control: bytearray, at: int, up: int, down: int) -> None:
    """Put a pattern's two bytes of times into the control registers."""
    control[at], control[at + 1] = up << 1, down << 1


def note(chip: "IS31FL3733", running: bool) -> None:
    """No setting changes the times, so there is nothing to hold still."""


def strengths(levels: "list[float]", white: "list[float]", share: float) -> "list[float]":
    """How bright each of blue, green, red and a single colour will breathe: fully, or not."""
    return [share if level > levels[3] / 2 else 0 for level in levels]


def dim(chip: "IS31FL3733", wanted: "dict[int, float]") -> "list[int]":
    """Set the strength of some channels, and return those that take part."""
    chip.global_current = int(chip.global_current * max(list(wanted.values()) + [0]))
    return [channel for channel in wanted if wanted[channel]]
