"""A `Lighting` as an extension of the KMK keyboard firmware."""

from kmk.extensions import Extension
from kmk.keys import make_key
from micropython import const

import is31
from is31._clock import ticks_ms

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from keypad import Event
    from kmk.extensions.lock_status import LockStatus
    from kmk.kmk_keyboard import KMKKeyboard, Sandbox
    from supervisor import Runtime

    from is31._contracts import Effect
    from is31.lighting import Lighting
    from is31.lighting._indicator import Indicator
    from is31.lighting._kmk_link import Link
    from is31.lighting.serial import SerialControl

_HURRY = const(3)  # passes in a row that only go on with a frame: the rest takes 0.2 ms
_USB = const(1)  # KMK's HIDModes
_HOST = const(8)  # among a Power's reasons to rest
_SAVE_DELAY = const(5000)  # ms after the last change, as flash wears and stalls the keyboard


class LightingExtension(Extension):
    """Ticks `lighting`, gives it the keys, and adds the keycodes KC.LIGHT_...

    `columns` is the width of the key matrix, by default that of the keyboard's `col_pins`.
    `layers` maps a layer's number to the indicators that are on while it is the top one, and
    `layer_keys` to one that lights only the keys which it maps. `caps_lock`, `num_lock` and
    `scroll_lock` are indicators too. `effects` are those that the keys go round. With
    `nvm_offset`, what the keys chose is kept in 64 bytes of `microcontroller.nvm` from there on.
    With `host_sleep`, the light is out while the USB host sleeps. `serial` is polled.
    """

    _keyboard: "KMKKeyboard"
    _runtime: "Runtime"
    _columns: int
    _offset: int
    _layers: "list[tuple[Indicator, int]]"  # each with a layer that it shows
    _locks: "list[tuple[Indicator, int]]"  # each with its bit in the host's report
    _keys: "dict[object, str]"  # the keycodes' names
    _layer_keys: "dict[int, Indicator]"
    _program: "dict[str, object]"  # the settings as the program left them

    def __init__(
        self,
        lighting: "Lighting",
        *,
        columns: "int | None" = None,
        layers: "dict[int, Indicator | Sequence[Indicator]] | None" = None,
        caps_lock: "Indicator | None" = None,
        num_lock: "Indicator | None" = None,
        scroll_lock: "Indicator | None" = None,
        nvm_offset: "int | None" = None,
        layer_keys: "dict[int, Indicator] | None" = None,
        effects: "Iterable[Effect] | None" = None,
        host_sleep: bool = True,
        serial: "SerialControl | None" = None,
    ) -> None:
        self._lighting, self._host_sleep, self._serial = lighting, host_sleep, serial
        self._effects = None if effects is None else is31.lighting._kmk_controls.check(effects)
        self._pressed: list[str] = []  # keycodes that have yet to act
        self._chosen: dict[str, object] = {}  # the settings that they made differ
        self._refused: Effect | None = None  # the effect that was chosen last, if it did not start
        self._status: LockStatus = None
        self._link: Link | None = None
        self._shown = -1  # the top layer and the host's report, as the indicators show them
        self._hosted = self._active = False  # a host has been seen; there has been input
        self._read = False  # the last turn went to the serial port
        self._held = self._port = self._hurry = 0
        self._nvm: bytearray | None = None
        self._changed: int | None = None  # when, if not saved yet
        start = is31.lighting._kmk_start
        start.indicators(self, layers or {}, layer_keys or {}, (num_lock, caps_lock, scroll_lock))
        start.prepare(self, columns, nvm_offset)

    def during_bootup(self, keyboard: "KMKKeyboard") -> None:
        """KMK's hook: learn the keyboard and load the settings."""
        self._keyboard, tap = keyboard, keyboard.tap_key

        def tap_key(keycode: object) -> None:
            self._active = True  # a knob's key, which may send the host nothing
            tap(keycode)

        keyboard.tap_key = tap_key
        is31.lighting._kmk_start.boot(self, keyboard)

    def before_matrix_scan(self, sandbox: "Sandbox") -> None:
        """KMK's hook; unused."""

    def after_matrix_scan(self, sandbox: "Sandbox") -> None:
        """KMK's hook: pass on the key that changed, from either half of a split keyboard."""
        if sandbox.matrix_update:
            self._report(sandbox.matrix_update)
        if sandbox.secondary_matrix_update:
            self._report(sandbox.secondary_matrix_update)

    def before_hid_send(self, sandbox: "Sandbox") -> None:
        """KMK's hook: notice the input that has not come through the matrix."""
        keyboard = self._keyboard
        if keyboard.hid_pending or len(keyboard.keys_pressed) != self._held:
            self._active, self._held = True, len(keyboard.keys_pressed)

    def after_hid_send(self, sandbox: "Sandbox") -> None:
        """KMK's hook: draw, now that the key is on its way to the host."""
        if self._hurry and not (sandbox.matrix_update or sandbox.secondary_matrix_update):
            self._hurry = self._lighting.tick() and self._hurry - 1
            return
        link = self._link
        shown = sandbox.active_layers[0] << 8 | (self._status.report if self._status else 0)
        if link and link.shown >= 0:
            shown = link.shown
            self._pressed.clear()  # the other half has these keys too
        if shown != self._shown:
            self._indicate(shown)
        if sandbox.matrix_update or sandbox.secondary_matrix_update:
            self._hurry = 0
            return  # this pass has been long enough, and another key may be waiting
        if self._active:
            self._active = False
            self._lighting.activity()
        port = self._keyboard.hid_type << 1 | self._runtime.usb_connected
        if port != self._port:
            self._follow_host(port)
        elif self._pressed:
            is31.lighting._kmk_controls.press(self, self._pressed.pop(0))
        elif self._changed is not None and ticks_ms() - self._changed & 0x1FFFFFFF >= _SAVE_DELAY:
            self._save()
        elif self._serial and not self._read and self._serial.poll():
            self._read = True  # the next turn is the lighting's, however much arrives
        elif not (link and link.poll()):
            self._read = False
            self._hurry = self._lighting.tick() and not link and _HURRY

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
        self._active |= (shown ^ self._shown) > 255
        self._shown = shown
        for indicator, _ in self._layers:
            indicator.on = (indicator, shown >> 8) in self._layers
        for indicator, bit in self._locks:
            indicator.on = shown & bit > 0

    def _follow_host(self, port: int) -> None:
        # A charger never makes the connection, so only a host can end it.
        self._port, self._hosted = port, self._hosted or port & 1 > 0
        asleep = self._host_sleep and self._hosted and port == _USB << 1
        pacer = self._lighting._paced()
        if asleep or pacer._power:
            pacer.power()._rest(_HOST, asleep, False)
        if asleep:
            self._save()  # the supply may go next

    def _place(self, number: int) -> int:
        # A key's row << 8 | column.
        if self._link:
            return self._link.place(number, self._columns)
        return number // self._columns << 8 | number % self._columns

    def _report(self, event: "Event") -> None:
        place = self._place(event.key_number)
        self._lighting.key(place >> 8, place & 255, event.pressed)

    def _make_keys(self, names: "Iterable[str]") -> None:
        note = self._note  # one bound method for all
        self._keys = {make_key(names=(name,), on_press=note): name for name in names}

    def _note(self, key: object, *_: object) -> None:
        # A handler has little of CircuitPython's stack left, and KMK restarts on an error in one.
        self._pressed.append(self._keys[key])

    def _save(self) -> None:
        changed, self._changed = self._changed, None  # first, so a failure is not met each scan
        if changed is not None and self._nvm is not None:
            is31.lighting._kmk_nvm.save(self, self._nvm, self._offset)
