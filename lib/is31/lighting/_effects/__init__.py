"""The built-in effects: their names, and loading just one of them."""

from is31 import _forget

if False:
    from typing import Any

# A family's module, then its effects. One string takes less RAM than a string for each name.
_FAMILIES = (
    "still solid modifiers gradient gradient_vertical halo,"
    "breath breathing heartbeat candle hue_breathing hue_pendulum hue_wave,"
    "bands band band_saturation pinwheel_band pinwheel_saturation spiral_band spiral_saturation"
    " sonar scanner marquee,"
    "cycles cycle rainbow rainbow_vertical out_in out_in_dual pinwheel pinwheels spiral chevron"
    " beacon dual_beacon blooming,"
    "sparks raindrops jellybeans pixel_rain starlight confetti pixel_flow pixel_fractal"
    " digital_rain,"
    "scenes river plasma aurora fire comet bounce equalizer wipe,"
    "waves reactive reactive_tint wide wide_single cross cross_single nexus nexus_single splash"
    " splash_single splash_solid trails drip shockwave diamond implode saltire laser,"
    "typing heatmap hold tempo firework"
)


def effect_names(reactive: "bool | None" = None) -> tuple:
    """The built-in effects: all, those that react to keys (True), or the others (False)."""
    names: list = []
    for family in _FAMILIES.split(","):
        module, members = family.split(" ", 1)
        if reactive is None or reactive == (module in ("waves", "typing")):
            names += members.split()
    return tuple(names)


def load(name: str) -> "Any":
    """An effect's function. Its module is forgotten, and its siblings are dropped from RAM."""
    for family in _FAMILIES.split(","):
        words = family.split()
        if name in words[1:]:
            path = __name__ + "." + words[0]
            module = __import__(path, None, None, ("",))
            _forget(path)
            for sibling in words[1:]:
                if sibling != name:
                    delattr(module, sibling)
            return getattr(module, name)
    from is31.lighting._effects._unknown import refuse

    return refuse(name, effect_names())
