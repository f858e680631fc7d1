"""Checking an extension's arguments, and fitting them to the keyboard as KMK starts.

All this runs once, so the extension then drops it.
"""

from array import array

from kmk.keys import KC
from micropython import const

from is31 import _forget, _integer
from is31.lighting._effects import load, names, prune
from is31.lighting._layout import COLUMN, ROW
from is31.lighting.kmk._controls import Controls
from is31.lighting.kmk._keycodes import late, made

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any

    from kmk.kmk_keyboard import KMKKeyboard

    from is31._types import Effect, LayerColors
    from is31.lighting import Lighting, Zone
    from is31.lighting._marks import Indicator
    from is31.lighting.kmk._indicators import Indicators
    from is31.lighting.kmk._link import Link

# The modules that the last three of the `locks` follow, each with an attribute that tells it.
_MODULES = (
    ("CapsWord", "_cw_active"),
    ("StickyKeys", "active_keys"),
    ("DynamicSequences", "sequences"),
)
_HOSTS = const(5)  # how many of the `locks` are the host's


class Setup:
    """Takes the extension's arguments. `locks` are in the order of their bits in `Indicators`."""

    def __init__(
        self,
        lighting: "Lighting",
        columns: "int | None",
        effects: "Iterable[Effect] | None",
        underglow: "Zone | None",
        nvm_offset: "int | None",
        colors: "dict[int, LayerColors] | Sequence[LayerColors] | None",
        layers: "dict[int, Indicator | Sequence[Indicator]]",
        layer_keys: "dict[int, Indicator]",
        locks: "Sequence[Indicator | None]",
    ) -> None:
        prune()  # the set-up needs the room
        self._lighting = lighting
        self._columns = 0 if columns is None else _integer("columns", columns, 1, 255)
        self.controls = [Controls(lighting, None if effects is None else _checked(effects))]
        if underglow is not None:
            if underglow is lighting or underglow not in lighting._zones:
                raise TypeError("underglow must be a lighting.zone(), not %r" % (underglow,))
            self.controls.append(Controls(underglow, None))
        self.store = None
        if nvm_offset is not None:
            from microcontroller import nvm

            from is31.lighting.kmk._nvm import Store

            if nvm is None:
                raise ValueError("nvm_offset cannot be %r: this board has no NVM" % nvm_offset)
            last = len(nvm) - 64 * len(self.controls)
            self.store = Store(nvm, _integer("nvm_offset", nvm_offset, 0, last))
        self._colors = None
        if colors is not None:
            from is31.lighting.kmk._key_colors import KeyColors

            self._colors = KeyColors(colors)
        self._layer_keys, self._locks = dict(layer_keys), locks
        self._layers = _pairs(layers, layer_keys, [light for light in locks if light is not None])

    def columns(self, keyboard: "KMKKeyboard") -> int:
        """The width of the key matrix."""
        layout = self._lighting._layout
        used = [col + 1 for col in layout.column(range(layout.total), COLUMN) if col < 255]
        return self._columns or len(keyboard.col_pins or ()) or max(used or (1,))

    def start(self, keyboard: "KMKKeyboard", columns: int) -> "Link | None":
        """Load the saved settings and what the keys can reach, and find the other half."""
        lighting, link, fragile = self._lighting, None, False
        for record, controls in enumerate(self.controls):
            controls.start([action for target, action in made.values() if target == record])
            if self.store and self.store.read(record)[0] in (1, 2):
                from is31.lighting.kmk._restore import restore

                _forget("is31.lighting.kmk._restore")
                lighting.last_error = restore(controls, self.store, record) or lighting.last_error
        lighting._layout.matrix[:] = [max(1, len(keyboard.row_pins or ())), columns, 0]
        for module in keyboard.modules:
            if hasattr(module, "split_offset"):
                from is31.lighting.kmk._link import join

                link = join(lighting, self.controls, keyboard, module, columns)
                lighting._layout.matrix[:] = [link._rows, columns, module.split_flip]
                # A link on PIO holds only two key events, and compiling an effect takes longer.
                fragile = getattr(module, "_use_pio", False) and __file__.endswith(".py")
        for controls in self.controls:
            _load_ahead(controls, fragile)
        _forget("is31.lighting.kmk._key_names")
        return link

    def indicators(
        self, keyboard: "KMKKeyboard", place: "Callable[[int], int]"
    ) -> "Indicators | None":
        """Start the colours and the indicators. `place` gives a key number's row << 8 | column."""
        colors = self._attempt(self._start_colors, keyboard, place)
        self._attempt(self._check_keymap, keyboard)
        if not (colors or self._layers or any(self._locks)):
            return None
        from is31.lighting.kmk._indicators import Indicators

        for layer, mark in self._layer_keys.items():
            self._narrow(mark, keyboard, layer, place)
        sources = [_lock_status(keyboard) if any(self._locks[:_HOSTS]) else None]
        for light, (name, sign) in zip(self._locks[_HOSTS:], _MODULES):
            sources.append(light and self._attempt(_module, keyboard, name, sign))
        locks = [(light, 1 << at) for at, light in enumerate(self._locks) if light]
        return Indicators(self._layers, locks, sources, colors)

    def _attempt(self, step: "Callable[..., Any]", *arguments: object) -> "Any":
        try:
            return step(*arguments)
        except ValueError as error:  # KMK would drop the extension, and say nothing
            print("is31:", error)
            self._lighting.last_error = error

    def _start_colors(self, keyboard: "KMKKeyboard", place: "Callable[[int], int]") -> object:
        if self._colors:
            self._colors.start(self._lighting, keyboard, place)
        return self._colors

    def _check_keymap(self, keyboard: "KMKKeyboard") -> None:
        if len(self.controls) < 2 and [target for target, _ in made.values() if target]:
            raise ValueError("the KC.UNDERGLOW_ keys need LightingExtension(underglow=a_zone)")
        if late and not made and any(KC.NO in layer for layer in keyboard.keymap):
            print(
                "is31: the keymap has no lighting keys. If it should, import is31.lighting.kmk"
                " before writing it: KMK turns a name that it does not know yet into KC.NO"
            )

    def _narrow(
        self, mark: "Indicator", keyboard: "KMKKeyboard", layer: int, place: "Callable[[int], int]"
    ) -> None:
        # Keeps of an indicator's LEDs those under a key that the layer maps.
        layout = self._lighting._layout
        keys = keyboard.keymap[layer] if layer in range(len(keyboard.keymap)) else ()
        pairs = zip(keyboard.coord_mapping or (), keys)
        mapped = {place(number) for number, key in pairs if key not in (None, KC.NO, KC.TRNS)}
        mapped.discard(0xFFFF)
        leds = zip(mark._leds, layout.column(mark._leds, ROW), layout.column(mark._leds, COLUMN))
        mark._move(array("H", [led for led, row, col in leds if row << 8 | col in mapped]))


def _pairs(
    layers: "dict[int, Indicator | Sequence[Indicator]]",
    layer_keys: "dict[int, Indicator]",
    others: "list[Indicator]",
) -> "list[tuple[Indicator, int]]":
    # Each indicator, with a layer that it shows.
    pairs: list = [(layer_keys[layer], layer) for layer in layer_keys]
    for layer, marks in layers.items():
        if isinstance(marks, (list, tuple)) and all(hasattr(mark, "on") for mark in marks):
            pairs += [(mark, layer) for mark in marks]
        else:
            pairs.append((marks, layer))
    used = [pair[0] for pair in pairs] + others
    for layer, mark in layer_keys.items():
        if used.count(mark) > 1:  # narrowing it would spoil its other use
            raise ValueError("layer_keys needs an indicator of its own for layer %r" % (layer,))
    for mark in used:
        if not hasattr(mark, "on"):
            raise TypeError("expected a lighting.indicator(), not %r" % (mark,))
    return pairs


def _lock_status(keyboard: "KMKKeyboard") -> object:
    from kmk.extensions.lock_status import LockStatus

    # The host's report can be read only once, so one reader serves all.
    if not any(isinstance(other, LockStatus) for other in keyboard.extensions):
        keyboard.extensions.append(LockStatus())
    return [one for one in keyboard.extensions if isinstance(one, LockStatus)][0]


def _module(keyboard: "KMKKeyboard", name: str, sign: str) -> object:
    for module in keyboard.modules:
        if hasattr(module, sign):
            return module
    raise ValueError("an indicator follows KMK's %s, which is not in keyboard.modules" % name)


def _may_react(effects: "Iterable[Effect]") -> bool:
    reactive = names(True)
    return any(callable(effect) or effect in reactive for effect in effects)


def _load_ahead(controls: Controls, whole: bool) -> None:
    # Loads what would take too long for one pass of KMK's loop, or with `whole` all that the
    # effects within reach need.
    every = controls.goes_round_all()
    effects = controls.reach() if whole or not every else ()
    if every or effects and _may_react(effects):
        import is31.lighting._keys

        controls.zone._main._layout.survey()
    if whole and effects:
        import is31.lighting._fields
        import is31.lighting._shapes  # noqa: F401

        controls.keep(effects + (controls.program["effect"],))


def _checked(effects: "Iterable[Effect]") -> "tuple[Effect, ...]":
    if isinstance(effects, str) or callable(effects):
        raise TypeError("effects must be a list of effects, not %r" % (effects,))
    known = names(None)
    found: list[Effect] = []
    for effect in effects:
        if not (callable(effect) or isinstance(effect, str)):
            raise TypeError("each of effects is a name or a generator function, not %r" % (effect,))
        if isinstance(effect, str) and effect not in known:
            load(effect)  # which refuses it
        if effect not in found:
            found.append(effect)
    if not found:
        raise ValueError("effects must name at least one effect, not %r" % (effects,))
    return tuple(found)
