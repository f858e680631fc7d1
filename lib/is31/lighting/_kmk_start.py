"""Setting up a `LightingExtension`. It is dropped once KMK has started."""

from micropython import const

import is31
from is31 import _forget, _integer

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from kmk.kmk_keyboard import KMKKeyboard

    from is31.lighting._indicator import Indicator
    from is31.lighting.kmk import LightingExtension

_MAX_MS = const(3)
_KEYS = (
    "TOGGLE ON OFF RESET NEXT PREVIOUS HUE_UP HUE_DOWN SATURATION_UP SATURATION_DOWN"
    " VALUE_UP VALUE_DOWN SPEED_UP SPEED_DOWN"
)


def indicators(
    extension: "LightingExtension",
    layers: "dict[int, Indicator | Sequence[Indicator]]",
    layer_keys: "dict[int, Indicator]",
    locks: "Sequence[Indicator | None]",
) -> None:
    """Check and keep them. `locks` are in the order of their bits in the host's report."""
    pairs: list = []
    for layer, marks in layers.items():
        if isinstance(marks, (list, tuple)) and all(hasattr(mark, "on") for mark in marks):
            pairs += [(mark, layer) for mark in marks]
        else:
            pairs.append((marks, layer))
    lights = [(light, 1 << at) for at, light in enumerate(locks) if light is not None]
    if layer_keys:
        is31.lighting._kmk_keymap.check(layer_keys, [pair[0] for pair in pairs + lights])
        pairs += [(layer_keys[layer], layer) for layer in layer_keys]
    for mark, _ in pairs + lights:
        if not hasattr(mark, "on"):
            raise TypeError("expected a lighting.indicator(), not %r" % (mark,))
    extension._layers, extension._locks, extension._layer_keys = pairs, lights, dict(layer_keys)


def prepare(extension: "LightingExtension", columns: "int | None", offset: "int | None") -> None:
    """Check the rest, and then set the budget and make the keycodes."""
    from supervisor import runtime

    if not (extension._serial is None or hasattr(extension._serial, "poll")):
        raise TypeError("serial must be a SerialControl, not %r" % (extension._serial,))
    extension._runtime = runtime
    extension._columns = 0 if columns is None else _integer("columns", columns, 1, 255)
    if offset is not None:
        from microcontroller import nvm

        if nvm is None:
            raise ValueError("nvm_offset cannot be %r: this board has no NVM" % offset)
        extension._nvm, extension._offset = nvm, _integer("nvm_offset", offset, 0, len(nvm) - 64)
    extension._lighting.max_ms = extension._lighting.max_ms or _MAX_MS
    extension._make_keys(["LIGHT_" + name for name in _KEYS.split()])


def boot(extension: "LightingExtension", keyboard: "KMKKeyboard") -> None:
    """Learn the matrix, find the lock lights and the other half, and load the settings."""
    lighting, nvm = extension._lighting, extension._nvm
    if not extension._columns:
        layout = lighting._layout
        used = [layout[at] + 1 for at in range(3, len(layout), 5) if layout[at] < 255]
        extension._columns = len(keyboard.col_pins or ()) or max(used or (1,))
    if extension._locks:
        from kmk.extensions.lock_status import LockStatus

        # The host's report can be read only once, so one reader serves all.
        if not any(isinstance(other, LockStatus) for other in keyboard.extensions):
            keyboard.extensions.append(LockStatus())
        extension._status = [e for e in keyboard.extensions if isinstance(e, LockStatus)][0]
    names = ("enabled", "effect", "hue", "saturation", "value", "speed")
    extension._program = {name: getattr(lighting, name) for name in names}
    if nvm is not None and nvm[extension._offset] in (1, 2):
        is31.lighting._kmk_nvm.load(extension, nvm, extension._offset)
    for module in keyboard.modules:
        if hasattr(module, "split_offset"):
            extension._link = is31.lighting._kmk_link.join(extension, keyboard, module)
    if extension._layer_keys:
        is31.lighting._kmk_keymap.narrow(extension, keyboard)
    for name in "start nvm keymap controls choices".split():
        _forget("%s._kmk_%s" % (is31.lighting.__name__, name))
