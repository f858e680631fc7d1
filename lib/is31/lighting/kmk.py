"""A `Lighting` as an extension of the KMK keyboard firmware."""

from kmk.extensions import Extension
from kmk.keys import make_key

from is31._setting import integer
from is31.lighting._clock import ticks_ms

if False:
    from typing import Any

_STEP = 16
_SAVE_DELAY = 5000  # ms after the last change, as flash wears and stalls the keyboard


class LightingExtension(Extension):
    """Ticks `lighting`, gives it the keys, and adds the keycodes KC.LIGHT_...

    `columns` is the width of the key matrix, by default that of the keyboard's `col_pins`.
    `layers` maps a layer's number to an indicator that is on while it is the top one; `caps_lock`,
    `num_lock` and `scroll_lock` are indicators too. With `nvm_offset`, the settings are kept from
    that byte of `microcontroller.nvm` on, in at most 64 bytes and 32 more for each zone.
    """

    def __init__(
        self,
        lighting: "Any",
        *,
        columns: "int | None" = None,
        layers: "dict | None" = None,
        caps_lock: "Any" = None,
        num_lock: "Any" = None,
        scroll_lock: "Any" = None,
        nvm_offset: "int | None" = None,
    ) -> None:
        self._lighting = lighting
        self._columns = None if columns is None else integer("columns", columns, 1, 255)
        self._layers = dict(layers or {})
        locks = ((num_lock, 1), (caps_lock, 2), (scroll_lock, 4))  # their bits in the HID report
        self._locks = [lock for lock in locks if lock[0] is not None]
        for indicator in list(self._layers.values()) + [lock[0] for lock in self._locks]:
            if not hasattr(indicator, "on"):
                raise TypeError("expected a lighting.indicator(), not %r" % (indicator,))
        self._pressed: list = []  # keycodes that have yet to act
        self._status: Any = None
        self._nvm: Any = None
        self._changed: Any = None  # when, if not saved yet
        if nvm_offset is not None:
            from microcontroller import nvm

            from is31.lighting._storage import _zones

            if nvm is None:
                raise ValueError("nvm_offset cannot be %r: this board has no NVM" % nvm_offset)
            size = 32 * len(_zones(lighting)) + 32  # room for the longest names
            self._nvm, self._offset = nvm, integer("nvm_offset", nvm_offset, 0, len(nvm) - size)
        self._key("TOGGLE", "enabled", 0)
        for name in ("effect", "hue", "saturation", "value", "speed"):
            up, down = ("NEXT", "PREVIOUS") if name == "effect" else (name + "_UP", name + "_DOWN")
            self._key(up, name, 1)
            self._key(down, name, -1)

    def during_bootup(self, keyboard: "Any") -> None:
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
        if self._nvm is not None:
            try:
                self._lighting.load(self._nvm[self._offset : self._offset + 512])
            except (ValueError, OSError):
                pass  # nothing has been saved yet; or the bus failed, and a tick will try again

    def before_matrix_scan(self, sandbox: "Any") -> None:
        """KMK's hook; unused."""

    def after_matrix_scan(self, sandbox: "Any") -> None:
        """KMK's hook: pass on the key that changed, from either half of a split keyboard."""
        if sandbox.matrix_update:
            self._report(sandbox.matrix_update)
        if sandbox.secondary_matrix_update:
            self._report(sandbox.secondary_matrix_update)

    def before_hid_send(self, sandbox: "Any") -> None:
        """KMK's hook; unused."""

    def after_hid_send(self, sandbox: "Any") -> None:
        """KMK's hook: draw, now that the key is on its way to the host."""
        while self._pressed:
            self._adjust(*self._pressed.pop(0))
        for indicator in self._layers.values():
            indicator.on = indicator is self._layers.get(sandbox.active_layers[0])
        for indicator, bit in self._locks:
            indicator.on = self._status.report & bit > 0
        if self._changed is not None and ticks_ms() - self._changed & 0x1FFFFFFF >= _SAVE_DELAY:
            self._save()
        self._lighting.tick()

    def on_powersave_enable(self, sandbox: "Any") -> None:
        """KMK's hook: go dark."""
        try:
            self._lighting.sleep()
        finally:
            self._save()

    def on_powersave_disable(self, sandbox: "Any") -> None:
        """KMK's hook: light up again."""
        self._lighting.wake()

    on_runtime_disable = on_powersave_enable
    on_runtime_enable = on_powersave_disable

    def deinit(self, sandbox: "Any") -> None:
        """KMK's hook: save what is unsaved, and shut the chips down."""
        try:
            self._lighting.pixels.deinit()
        finally:
            self._save()

    def _report(self, event: "Any") -> None:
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
