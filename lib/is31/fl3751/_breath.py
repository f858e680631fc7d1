"""The IS31FL3751's breathing."""

from is31._checks import refuse
from is31._core._start import scaling

if False:
    from is31.fl3751 import IS31FL3751

BIT = 0x08  # ABM_EN
DIMMER = "scaling"


def unit(chip: "IS31FL3751") -> float:
    """The shortest time. The datasheet gives only this one."""
    return 0.21


def encode(chip: "IS31FL3751", control: bytearray, at: int, up: int, down: int) -> None:
    """Put a pattern's two bytes of times into the control registers."""
    if chip.bits == 8:
        refuse("bits", 8, (12,), " while breathing")
    control[at], control[at + 1] = up, down


def note(chip: "IS31FL3751", running: bool) -> None:
    """Nothing but ABM_EN depends on whether a pattern runs."""


def strengths(levels: "list[float]", white: "list[float]", share: float) -> "list[float]":
    """How bright each of blue, green, red and a single colour will breathe."""
    share = share and max(share, 1 / 16)  # its faintest
    return [level * trim * share for level, trim in zip(levels, white)]


def dim(chip: "IS31FL3751", wanted: "dict[int, float]") -> "list[int]":
    """Set the strength of some channels, and return those that take part."""
    scales, channels = bytearray(scaling(chip)), []
    for channel in wanted:
        steps = int(16 * wanted[channel])  # down, to keep the limit
        if steps:
            scales[channel] = 16 * steps - 1
            channels.append(channel)
    chip.scaling = scales
    return channels
