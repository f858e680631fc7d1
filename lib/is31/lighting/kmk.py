"""A `Lighting` as an extension of the KMK keyboard firmware."""

from kmk.extensions import Extension
from kmk.keys import make_key
from micropython import const

from is31 import _forget, _integer
from is31._clock import ticks_ms

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from keypad import Event
    from kmk.extensions.lock_status import LockStatus
    from kmk.kmk_keyboard import KMKKeyboard, Sandbox

    from is31.lighting import Lighting
    from is31.lighting._indicator import Indicator

_MAX_MS = const(3)
_STEP = const(16)
_SAVE_DELAY = const(5000)  # ms after the last change, as flash wears and stalls the keyboard


class LightingExtension(Extension):
    """Ticks `lighting`, gives it the keys, and adds the keycodes KC.LIGHT_...

    `columns` is the width of the key matrix, by default that of the keyboard's `col_pins`.
    `layers` maps a layer's number to an indicator that is on while it is the top one; `caps_lock`,
    `num_lock` and `scroll_lock` are indicators too. With `nvm_offset`, the settings are kept from
    that byte of `microcontroller.nvm` on, in at most 64 bytes and 32 more for each zone.
    """

    def __init__(
        self,
        lighting: "Lighting",
        *,
        columns: "int | None" = None,
        layers: "dict[int, Indicator] | None" = None,
        caps_lock: "Indicator | None" = None,
        num_lock: "Indicator | None" = None,
        scroll_lock: "Indicator | None" = None,
        nvm_offset: "int | None" = None,
    ) -> None:
        self._lighting = lighting
        self._columns = 0 if columns is None else _integer("columns", columns, 1, 255)
        self._layers = dict(layers or {})
        locks = ((num_lock, 1), (caps_lock, 2), (scroll_lock, 4))  # their bits in the HID report
        self._locks = [(light, bit) for light, bit in locks if light is not None]
        for indicator in list(self._layers.values()) + [lock[0] for lock in self._locks]:
            if not hasattr(indicator, "on"):
                raise TypeError("expected a lighting.indicator(), not %r" % (indicator,))
        self._pressed: list[tuple[str, int]] = []  # keycodes that have yet to act
        self._status: LockStatus = None
        self._shown = -1  # the top layer and the host's report, as the indicators show them
        self._nvm: bytearray | None = None
        self._changed: int | None = None  # when, if not saved yet
        if nvm_offset is not None:
            from microcontroller import nvm

            if nvm is None:
                raise ValueError("nvm_offset cannot be %r: this board has no NVM" % nvm_offset)
            size = 32 * (
                len(lighting._zones) + (not lighting.reaction)
            )  # room for the longest names
            self._nvm, self._offset = nvm, _integer("nvm_offset", nvm_offset, 0, len(nvm) - size)
        lighting.max_ms = lighting.max_ms or _MAX_MS
        self._key("TOGGLE", "enabled", 0)
        for name in ("effect", "hue", "saturation", "value", "speed"):
            up, down = ("NEXT", "PREVIOUS") if name == "effect" else (name + "_UP", name + "_DOWN")
            self._key(up, name, 1)
            self._key(down, name, -1)

    def during_bootup(self, keyboard: "KMKKeyboard") -> None:
        """KMK's hook: learn the matrix, find the lock lights and load the settings."""
        if not self._columns:
            layout = self._lighting._layout
            used = [layout[at] + 1 for at in range(3, len(layout), 5) if layout[at] < 255]
            self._columns = len(keyboard.col_pins or ()) or max(used or (1,))
        if self._locks:
            from kmk.extensions.lock_status import LockStatus

            # The host's report can be read only once, so one reader serves all.
            if not any(isinstance(other, LockStatus) for other in keyboard.extensions):
                keyboard.extensions.append(LockStatus())
            self._status = [e for e in keyboard.extensions if isinstance(e, LockStatus)][0]
        if self._nvm is not None and self._nvm[self._offset] not in (0, 255):
            try:
                self._lighting.load(self._nvm[self._offset : self._offset + 512])
            except (ValueError, OSError):
                pass  # they are damaged; or the bus failed, and a tick will try again
            _forget("is31.lighting._storage")

    def before_matrix_scan(self, sandbox: "Sandbox") -> None:
        """KMK's hook; unused."""

    def after_matrix_scan(self, sandbox: "Sandbox") -> None:
        """KMK's hook: pass on the key that changed, from either half of a split keyboard."""
        if sandbox.matrix_update:
            self._report(sandbox.matrix_update)
        if sandbox.secondary_matrix_update:
            self._report(sandbox.secondary_matrix_update)

    def before_hid_send(self, sandbox: "Sandbox") -> None:
        """KMK's hook; unused."""

    def after_hid_send(self, sandbox: "Sandbox") -> None:
        """KMK's hook: draw, now that the key is on its way to the host."""
        shown = sandbox.active_layers[0] << 8 | (self._status.report if self._status else 0)
        if shown != self._shown:
            self._indicate(shown)
        if sandbox.matrix_update or sandbox.secondary_matrix_update:
            pass  # this pass has been long enough, and another key may be waiting
        elif self._pressed:
            self._adjust(*self._pressed.pop(0))
        elif self._changed is not None and ticks_ms() - self._changed & 0x1FFFFFFF >= _SAVE_DELAY:
            self._save()
        else:
            self._lighting.tick()

    def on_powersave_enable(self, sandbox: "Sandbox") -> None:
        """KMK's hook: go dark."""
        try:
            self._lighting.sleep()
        finally:
            self._save()

    def on_powersave_disable(self, sandbox: "Sandbox") -> None:
        """KMK's hook: light up again."""
        self._lighting.wake()

    on_runtime_disable = on_powersave_enable
    on_runtime_enable = on_powersave_disable

    def deinit(self, sandbox: "Sandbox") -> None:
        """KMK's hook: save what is unsaved, and shut the chips down."""
        try:
            self._lighting.pixels.deinit()
        finally:
            self._save()

    def _indicate(self, shown: int) -> None:
        self._shown = shown
        for indicator in self._layers.values():
            indicator.on = indicator is self._layers.get(shown >> 8)
        for indicator, bit in self._locks:
            indicator.on = shown & bit > 0

    def _report(self, event: "Event") -> None:
        number = event.key_number
        self._lighting.key(number // self._columns, number % self._columns, event.pressed)

    def _key(self, name: str, setting: str, direction: int) -> None:
        # A handler has little of CircuitPython's stack left, and KMK restarts on an error in one.
        make_key(
            names=("LIGHT_" + name.upper(),),
            on_press=lambda *_: self._pressed.append((setting, direction)),
        )

    def _adjust(self, setting: str, direction: int) -> None:
        lighting = self._lighting
        value = getattr(lighting, setting)
        if setting == "enabled":
            value = not value
        elif setting == "effect":
            names = lighting.effects
            value = names[(names.index(value) + direction) % len(names) if value in names else 0]
        elif setting == "hue":
            value = value + direction * _STEP // 2 & 255
        else:
            value = min(255, max(0, value + direction * _STEP))
        self._changed = ticks_ms()
        setattr(lighting, setting, value)

    def _save(self) -> None:
        changed, self._changed = self._changed, None  # first, so a failure is not met each scan
        if changed is not None and self._nvm is not None:
            data, start = self._lighting.save(), self._offset
            if self._nvm[start : start + len(data)] != data:
                self._nvm[start : start + len(data)] = data
