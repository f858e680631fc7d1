"""The desktop's model of a lit device: its chips, and each LED's pins, place and key."""

from __future__ import annotations

import struct
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

NO_CHANNEL = 0xFFFF
NO_KEY = 255
MODIFIER, UNDERGLOW, KEY, INDICATOR = 1, 2, 4, 8
WIRING_ENTRY = struct.Struct("<3H")
LAYOUT_ENTRY = struct.Struct("5B")


@dataclass(frozen=True)
class Model:
    """What a wiring needs to know about one kind of chip."""

    name: str
    sw: range
    cs: range
    spelling: str = "SW{}_CS{}"
    addresses: range = range(0)  # None on an SPI chip.
    sync: bool = False
    vsb: bool = False
    chained: bool = False
    charlieplexed: bool = False

    @cached_property
    def dots(self) -> tuple[tuple[int, int], ...]:
        """Every (sw, cs) pair, in channel order."""
        pairs = ((sw, cs) for sw in self.sw for cs in self.cs)
        return tuple((sw, cs) for sw, cs in pairs if sw != cs or not self.charlieplexed)

    @cached_property
    def channels(self) -> dict[tuple[int, int], int]:
        """The channel of each (sw, cs) pair."""
        return {dot: channel for channel, dot in enumerate(self.dots)}

    def pins(self, dot: tuple[int, int]) -> str:
        """A pair's name, such as `SW3_CS7`."""
        return self.spelling.format(*dot)


MODELS = {
    model.name: model
    for model in (
        Model("IS31FL3723", range(1, 13), range(1, 17), addresses=range(0x50, 0x60), sync=True),
        Model("IS31FL3746B", range(1, 5), range(1, 19)),
        Model("IS31FL3747", range(1, 13), range(1, 13), sync=True, vsb=True),
        Model("IS31FL3749", range(4), range(24), "PSW{}_CS{}", vsb=True, chained=True),
        Model(
            "IS31FL3751",
            range(1, 10),
            range(1, 10),
            "SO{}_SO{}",
            addresses=range(0x5C, 0x60),
            charlieplexed=True,
        ),
    )
}


@dataclass(frozen=True)
class ChipSpec:
    """One chip: its model's name, its I2C address or None, and keywords for its constructor."""

    model: str
    address: int | None = None
    settings: Mapping[str, Any] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Led:
    """One LED: its chip's index, one or three (sw, cs) pairs, its place, its key and flags."""

    chip: int
    pins: tuple[tuple[int, int], ...]
    x: int = 0
    y: int = 0
    row: int | None = None
    col: int | None = None
    flags: int = 0


@dataclass(frozen=True)
class Design:
    """A lit device."""

    name: str
    chips: tuple[ChipSpec, ...]
    leds: tuple[Led, ...]

    def buses(self) -> list[int]:
        """Each chip's bus, from 0. An I2C address that is taken puts its chip on the next bus."""
        addresses = [chip.address for chip in self.chips]
        return [0 if a is None else addresses[:n].count(a) for n, a in enumerate(addresses)]

    def wiring(self) -> bytes:
        """The compact wiring: each LED's red, green and blue channel, 16 bits little-endian."""
        models = [MODELS[chip.model] for chip in self.chips]
        first = [0]
        for model in models:
            first.append(first[-1] + len(model.dots))
        data = bytearray()
        for led in self.leds:
            channels = [first[led.chip] + models[led.chip].channels[dot] for dot in led.pins]
            data += WIRING_ENTRY.pack(*(channels + [NO_CHANNEL, NO_CHANNEL])[:3])
        return bytes(data)

    def layout(self) -> bytes:
        """The compact layout: each LED's x, y, row, col and flags, a byte each."""
        data = bytearray()
        for led in self.leds:
            key = (NO_KEY, NO_KEY) if led.row is None else (led.row, led.col)
            data += LAYOUT_ENTRY.pack(led.x, led.y, *key, led.flags)
        return bytes(data)
