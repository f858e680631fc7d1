"""The settings that the keycodes chose: here, on the other half, or before the last restart."""

from is31._clock import ticks_ms

if False:
    from is31._contracts import Effect
    from is31.lighting.kmk import LightingExtension


def round_of(extension: "LightingExtension") -> "tuple[Effect, ...]":
    """The effects that the keys go round."""
    # The program's effect is always among them, or no key would lead back to it.
    effects, own = extension._effects or extension._lighting.effects, extension._program["effect"]
    return effects if own in effects else (own,) + effects  # type: ignore[return-value]


def choose(extension: "LightingExtension", name: str, value: object) -> None:
    """Change a setting, and note it for saving."""
    try:
        if value != getattr(extension._lighting, name):
            setattr(extension._lighting, name, value)
    finally:
        if value == getattr(extension._lighting, name):  # as it is even if the bus failed
            extension._chosen[name], extension._changed = value, ticks_ms()
            if name == "effect":
                extension._refused = None
            if value == extension._program[name]:
                del extension._chosen[name]
