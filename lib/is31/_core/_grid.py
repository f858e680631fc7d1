"""Pins and channels, for the chips whose channels run along the rows of a plain grid."""

from is31 import _integer

if False:
    from is31._core import Chip


def channel(chip: "Chip", sw: int, cs: int) -> int:
    """The channel between two pins."""
    rows, columns, first = chip._GRID
    sw = _integer("sw", sw, first, first + rows - 1) - first
    return sw * columns + _integer("cs", cs, first, first + columns - 1) - first


def pins(chip: "Chip", channel: int) -> str:
    """The names of a channel's pins."""
    (rows, columns, first), channel = chip._GRID, chip._index(channel)
    numbers = channel // columns % rows + first, channel % columns + first
    return getattr(chip, "_PINS", "SW%d_CS%d") % numbers
