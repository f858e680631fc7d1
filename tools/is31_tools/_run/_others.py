"""The other devices on a program's I2C buses, such as a display, which `--device` names."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from typing import Any

_ADDRESSES = range(0x08, 0x78)  # I2C reserves the rest


class Blank:
    """A device that takes every write, and reads as zeros."""

    max_clock = float("inf")

    def __init__(self, address: int) -> None:
        self.address = address

    def i2c_start(self, read: bool) -> None:
        """The bus's hook."""

    def i2c_write(self, byte: int) -> None:
        """The bus's hook."""

    def i2c_read(self) -> int:
        """The bus's hook."""
        return 0

    def i2c_stop(self) -> None:
        """The bus's hook."""


def address(text: str) -> int:
    """The value of `--device`."""
    try:
        if int(text, 0) in _ADDRESSES:
            return int(text, 0)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"an I2C address is from 0x08 to 0x77, not {text!r}")


def with_others(bus: Any, addresses: Sequence[int]) -> Any:
    """A subclass of an I2C bus, on which those addresses answer."""

    def init(self: Any, *args: object, **keywords: object) -> None:
        bus.__init__(self, *args, **keywords)
        self.chips += map(Blank, set(addresses))

    return type(bus.__name__, (bus,), {"__init__": init})


def give_way(bus: Any, address: int) -> None:
    """Free an address for a simulated chip."""
    bus.chips[:] = [c for c in bus.chips if not isinstance(c, Blank) or c.address != address]
