"""The IS31FL3741's dots: between which pins they lie."""

from is31 import _integer


def channel(sw: int, cs: int) -> int:
    """The channel between two pins."""
    row, cs = _integer("sw", sw, 1, 9) - 1, _integer("cs", cs, 1, 39)
    return 30 * row + cs - 1 if cs <= 30 else 270 + 9 * row + cs - 31


def pins(channel: int) -> str:
    """The names of a channel's pins."""
    row, column = divmod(channel, 30) if channel < 270 else divmod(channel - 270, 9)
    return "SW%d_CS%d" % (row + 1, column + (1 if channel < 270 else 31))
