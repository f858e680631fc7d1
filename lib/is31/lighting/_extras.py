"""The methods of a `Lighting` that a plain keyboard does without. A board loads them on use."""

import is31

if False:
    from collections.abc import Iterable

    from typing_extensions import Unpack

    from is31._contracts import Buffer, Color, Effect, Leds, Pattern, ZoneSetting
    from is31.lighting import Lighting, _indicator, _layers
    from is31.lighting._zone import Zone

_METHODS = ("sleep", "wake", "breathe", "leds", "zone", "gauge", "remove", "save", "load", "run")


def lend(lighting: type) -> None:
    """Give the class all of them, in place of the `__getattr__` that waited for one."""
    if hasattr(lighting, "__getattr__"):
        for name in _METHODS:
            setattr(lighting, name, globals()[name])
        delattr(lighting, "__getattr__")


def sleep(self: "Lighting") -> None:
    """Go dark and shut the chips down until `wake()`. The effects stand still meanwhile."""
    self._paced().power().sleep(True)


def wake(self: "Lighting") -> None:
    """End `sleep()`, `breathe()` or a time-out, with the picture as it was."""
    self._paced().power().sleep(False)


def breathe(self: "Lighting", leds: "Leds | None" = None, **pattern: "Unpack[Pattern]") -> None:
    """Let the chips breathe by themselves in the present colour, until a key or `wake()`."""
    self._paced().power().breathe(leds, pattern)


def leds(
    self: "Lighting", flags: "int | None" = None, keys: "Iterable[tuple[int, int]] | None" = None
) -> "list[int]":
    """The LEDs with any of `flags` that are under any of the (row, col) `keys`."""
    return is31.lighting._setup.find(self, flags, keys)


def zone(
    self: "Lighting",
    leds: "Leds",
    effect: "Effect",
    *,
    overlay: bool = False,
    **settings: "ZoneSetting",
) -> "Zone":
    """Give `leds`, a list or flags, their own effect and settings, above earlier zones."""
    return is31.lighting._layers.add_zone(self, leds, effect, overlay, settings)


def gauge(
    self: "Lighting", leds: "Leds", color: "Color", maximum: int = 100, always: bool = False
) -> "_layers.Gauge":
    """A bar along `leds` that shows its `level`, from 0 to `maximum`."""
    return is31.lighting._layers.Gauge(self, leds, color, maximum, always)


def remove(self: "Lighting", layer: "Zone | _indicator.Indicator") -> None:
    """Take a zone, indicator or gauge away."""
    is31.lighting._layers.remove(self, layer)


def save(self: "Lighting") -> bytes:
    """The user's settings as a few bytes, for NVM or a file."""
    return is31.lighting._storage.save(self)


def load(self: "Lighting", data: "Buffer") -> None:
    """Take the settings from `save()`. Bytes after them are ignored."""
    is31.lighting._storage.load(self, data)


async def run(self: "Lighting") -> None:
    """Tick for ever, as an `asyncio` task."""
    await is31.lighting._task.run(self)
