"""What the KC.LIGHT_ keycodes do. It loads when the first of them is pressed."""

from micropython import const

import is31
from is31.lighting._kmk_choices import choose, round_of

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from is31._contracts import Effect
    from is31.lighting.kmk import LightingExtension

_STEP = const(16)
_VISIBLE = const(128)  # the value that switching on gives, if the program's own is 0


def check(effects: "Iterable[Effect]") -> "tuple[Effect, ...]":
    """The effects for the keys to go round, each once."""
    if isinstance(effects, str) or callable(effects):
        raise TypeError("effects must be a list of effects, not %r" % (effects,))
    names = is31.lighting.effect_names()
    found: list[Effect] = []
    for effect in effects:
        if not callable(effect) and effect not in names:
            is31.lighting._effects.load(effect)  # which refuses it
        if effect not in found:
            found.append(effect)
    if not found:
        raise ValueError("effects must name at least one effect, not %r" % (effects,))
    return tuple(found)


def press(extension: "LightingExtension", key: str) -> None:
    """Act on a keycode, given its name."""
    key = key[len("LIGHT_") :]
    lighting, program = extension._lighting, extension._program
    lighting.activity()
    if key == "RESET":
        for name in program:
            choose(extension, name, program[name])
    elif key in ("TOGGLE", "ON", "OFF"):
        on = not lighting.enabled if key == "TOGGLE" else key == "ON"
        if on and not lighting.value:
            choose(extension, "value", program["value"] or _VISIBLE)
        choose(extension, "enabled", on)
    elif key in ("NEXT", "PREVIOUS"):
        _turn(extension, 1 if key == "NEXT" else -1)
    else:
        name, way = key.lower().split("_")
        step, value = _STEP if way == "up" else -_STEP, getattr(lighting, name)
        value = value + step // 2 & 255 if name == "hue" else min(255, max(0, value + step))
        choose(extension, name, value)


def _turn(extension: "LightingExtension", way: int) -> None:
    # An effect that will not start is stepped over at the next press, or it would end the round.
    lighting, effects = extension._lighting, round_of(extension)
    present: Effect = extension._refused or lighting.effect
    effect = effects[(effects.index(present) + way) % len(effects) if present in effects else 0]
    extension._refused = effect
    choose(extension, "effect", effect)
