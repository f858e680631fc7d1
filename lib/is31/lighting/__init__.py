"""Animated, key-reactive lighting on a `Pixels`."""

from is31.lighting._effects import effect_names
from is31.lighting._lighting import Lighting

__all__ = ("Lighting", "effect_names")
