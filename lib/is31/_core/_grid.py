"""Pins and channels, for the chips whose channels run along the rows of a plain grid."""

from is31 import _integer

if False:
    from is31._core import Chip


def channel(chip: "Chip", sw: int, cs: int) -> int:
    """The channel between two pins."""
    rows, columns, first = chip._GRID
    sw = _integer("sw", sw, first, first + rows - 1) - first
    return sw * columns + _integer("cs", cs, first, first + columns - 1) - first


def pins(chip: "Chip", channel: int) -> "tuple[int, int]":
    """The numbers of a channel's pins."""
    rows, columns, first = chip._GRID
    return channel // columns % rows + first, channel % columns + first
