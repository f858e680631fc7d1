"""Narrows an indicator to the keys that a layer maps. It runs once, as KMK starts."""

from array import array

from kmk.keys import KC
from micropython import const

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from kmk.kmk_keyboard import KMKKeyboard

    from is31.lighting._indicator import Indicator
    from is31.lighting.kmk import LightingExtension


def check(layer_keys: "dict[int, Indicator]", others: "list[Indicator]") -> None:
    """Refuse an indicator that has another use too, which narrowing it would spoil."""
    marks = list(layer_keys.values())
    for layer, mark in layer_keys.items():
        if mark in others or marks.count(mark) > 1:
            raise ValueError("layer_keys needs an indicator of its own for layer %r" % (layer,))


def narrow(extension: "LightingExtension", keyboard: "KMKKeyboard") -> None:
    """Keep of each indicator's LEDs those under a key that is neither KC.NO nor KC.TRNS."""
    layout, unmapped = extension._lighting._layout, (None, KC.NO, KC.TRNS)
    for layer, mark in extension._layer_keys.items():
        keys = keyboard.keymap[layer] if layer in range(len(keyboard.keymap)) else ()
        pairs = zip(keyboard.coord_mapping or (), keys)
        mapped = {extension._place(number) for number, key in pairs if key not in unmapped}
        mapped.discard(0xFFFF)
        places = [(led, layout[5 * led + 2] << 8 | layout[5 * led + 3]) for led in mark._leds]
        mark._leds = array("H", [led for led, place in places if place in mapped])
