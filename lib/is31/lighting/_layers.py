"""Choosing LEDs, and laying zones over a `Lighting`'s main effect."""

from array import array

from is31._setting import integer
from is31.lighting._zone import Zone

if False:
    from typing import Any


def find(lighting: "Any", flags: "int | None", keys: "Any") -> list:
    """The LEDs with any of `flags` that are under any of `keys`; None allows all."""
    layout, keys = lighting._layout, None if keys is None else [tuple(key) for key in keys]
    return [
        led
        for led in lighting._leds
        if (flags is None or layout[5 * led + 4] & flags)
        and (keys is None or (layout[5 * led + 2], layout[5 * led + 3]) in keys)
    ]


def choose(lighting: "Any", leds: "Any") -> "array[int]":
    """A checked copy of a list of LEDs, or the LEDs with some flags."""
    found = find(lighting, leds, None) if isinstance(leds, int) else leds
    found = [integer("an LED", led, 0, len(lighting._leds) - 1, IndexError) for led in found]
    if not found or len(set(found)) < len(found):
        raise ValueError("a list or flags must name some LEDs, each once, not %r" % (leds,))
    return array("H", found)


def add_zone(lighting: "Any", leds: "Any", effect: "Any", overlay: bool, settings: dict) -> Zone:
    """A new zone, above the others but below the reaction."""
    zone = Zone(lighting, choose(lighting, leds), overlay, [None, None, 255, None])
    for name in settings:
        if name not in ("hue", "saturation", "value", "speed", "palette"):
            raise TypeError("a zone has no setting %r" % name)
        setattr(zone, name, settings[name])
    zone.effect = effect
    lighting._zones.insert(len(lighting._zones) - (1 if lighting._reaction else 0), zone)
    return zone


def set_reaction(lighting: "Any", effect: "Any") -> None:
    """Replace the top zone, which covers every LED. It is pale, to show on any colour."""
    zone = None
    if effect is not None:
        zone = Zone(lighting, lighting._leds, True, [None, 64, 255, None])
        zone._turn = 128
        zone.effect = effect
    if lighting._reaction:
        lighting._zones.pop()
    lighting._reaction = zone
    if zone:
        lighting._zones.append(zone)


def remove(lighting: "Any", layer: "Any") -> None:
    """Take a zone, indicator or gauge away."""
    layers = lighting._marks if layer in lighting._marks else lighting._zones
    if layer is lighting or layer not in layers:
        raise ValueError("%r is no zone, indicator or gauge of this Lighting" % (layer,))
    layers.remove(layer)
