"""The KMK extension inside KMK itself, on stand-ins for a board. IS31_KMK names a checkout."""

import importlib
import os
import sys
from collections import namedtuple
from importlib.machinery import SourceFileLoader
from types import SimpleNamespace
from unittest import mock

import pytest

KMK = os.environ.get("IS31_KMK")
pytestmark = pytest.mark.skipif(not KMK, reason="set IS31_KMK to a checkout of kmk_firmware")

Event = namedtuple("Event", "key_number pressed")
RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
# Two rows of three LEDs, under a matrix of four columns: key 5 is LED 4.
LAYOUT = [(40 * col, 40 * row, row, col, 4) for row in range(2) for col in range(3)]


class NVM(bytearray):
    writes = 0

    def __setitem__(self, where, data):
        self.writes += 1
        if len(self[where]) != len(data):
            raise RuntimeError("Slice and value different lengths.")
        super().__setitem__(where, data)


class Task:
    def __init__(self, coro):
        self.coro = coro


class Board:
    """A microcontroller's modules, its clock, its key matrix and the host at the USB cable."""

    def __init__(self):
        self.now = 2**29 - 3000  # CircuitPython's ticks wrap soon after it starts, too
        self.events, self.typed, self.locks, self.swallowed = [], [], [], []
        self.nvm = NVM(b"\xff" * 256)
        self.tasks = []
        self.runtime = SimpleNamespace(usb_connected=True)

    def modules(self):
        host = SimpleNamespace(
            usage_page=1,
            usage=6,
            send_report=lambda report: self.typed.extend(code for code in report[2:] if code),
            get_last_received_report=lambda: bytes([self.locks.pop()]) if self.locks else None,
        )
        events = SimpleNamespace(get=lambda: self.events.pop(0) if self.events else None)
        i2c = SimpleNamespace(try_lock=lambda: True, scan=list, unlock=lambda: None)
        contents = {
            "supervisor": {"ticks_ms": self.ticks, "runtime": self.runtime},
            "keypad": {
                "Event": Event,
                "KeyMatrix": lambda **_: SimpleNamespace(key_count=8, events=events),
            },
            "usb_hid": {"devices": [host], "Device": SimpleNamespace(KEYBOARD=host)},
            "usb_cdc": {"console": None},
            "_asyncio": {"Task": Task, "TaskQueue": lambda: self},
            "microcontroller": {"nvm": self.nvm},
            "adafruit_pixelbuf": {"PixelBuf": type("PixelBuf", (), {})},
            "board": {"I2C": lambda: i2c},
            "digitalio": {},
        }
        return {name: SimpleNamespace(**content) for name, content in contents.items()}

    def ticks(self):
        return self.now % 2**29

    def push(self, task, when=None):
        task.ph_key = self.ticks() if when is None else when
        self.tasks.append(task)

    def peek(self):
        return min(self.tasks, key=lambda t: (t.ph_key - self.now + 2**28) % 2**29, default=None)

    def pop(self):
        self.remove(self.peek())

    def remove(self, task):
        self.tasks.remove(task)

    def build(self, **options):
        """Make a lit keyboard, not yet started, whose first key types A."""
        from kmk import kmk_keyboard
        from kmk.keys import KC

        from lighting.stage import Stage

        # KMK hides the errors of its extensions.
        kmk_keyboard.debug_error = lambda module, hook, error: self.swallowed.append(error)
        self.KC, self.stage = KC, Stage("3723", layout=LAYOUT, **{"effect": "solid", **options})
        self.lighting, self.keyboard = self.stage.lighting, kmk_keyboard.KMKKeyboard()
        self.keyboard.row_pins, self.keyboard.col_pins = range(2), range(4)
        self.keyboard.keymap = [[KC.A] + [KC.NO] * 7]

    def start(self, extension=None, **options):
        """Start KMK as `go()` does, with the lighting extension unless another is given."""
        self.extension = extension or self.make(**options)
        self.keyboard.extensions.append(self.extension)
        self.keyboard._init()
        assert self.extension in self.keyboard.extensions, self.swallowed
        self.run(40)

    def make(self, **options):
        return load("is31.lighting.kmk").LightingExtension(self.lighting, **options)

    def run(self, ms, step=2):
        for _ in range(ms // step):
            self.now += step
            self.keyboard._main_loop()
        return self.stage.picture()

    def tap(self, number, times=1):
        self.events += [Event(number, True), Event(number, False)] * times
        return self.run(4 * times + 40)

    def press(self, name, times=1):
        """Tap the key that has no LED, as this keycode."""
        self.keyboard.keymap[0][7] = self.KC[name]
        return self.tap(7, times)


load = importlib.import_module


def find_kmk(monkeypatch, compiled={}, get_code=SourceFileLoader.get_code):  # noqa: B006
    """Put KMK on the path. Each test imports it anew, so its code is kept, but not on its disk."""

    def once(loader, name):
        if loader.path not in compiled:
            compiled[loader.path] = get_code(loader, name)
        return compiled[loader.path]

    monkeypatch.syspath_prepend(KMK)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(SourceFileLoader, "get_code", once)


@pytest.fixture
def board(monkeypatch):
    board = Board()
    find_kmk(monkeypatch)
    with mock.patch.dict(sys.modules, board.modules()):
        # The library picks its clock as it is imported.
        for name in list(sys.modules):
            if name.split(".")[0] in ("is31", "kmk", "lighting", "pixels"):
                del sys.modules[name]
        board.build()
        yield board
    assert board.swallowed == []


def test_a_key_types_and_lights_its_led(board):
    board.build(effect="reactive")
    board.start()
    assert [any(color) for color in board.tap(0)] == [1, 0, 0, 0, 0, 0]
    assert [any(color) for color in board.tap(5)] == [1, 0, 0, 0, 1, 0]
    assert board.typed == [4] and board.run(4000, 20) == [BLACK] * 6


def test_the_host_gets_the_key_before_the_frame_is_sent(board):
    board.build(effect="rainbow")
    board.start()
    seen = []
    board.stage.rig.set("on_change", lambda: seen.append(list(board.typed)))
    board.events.append(Event(0, True))
    board.run(100, 100)
    assert not seen  # the pass that has a key has no lighting
    board.run(100, 20)
    assert seen and seen[0] == [4]


@pytest.mark.parametrize("options, number", [({"columns": 5}, 6), ({}, 4)])
def test_without_col_pins_the_width_is_given_or_comes_from_the_layout(board, options, number):
    board.keyboard.col_pins, board.lighting.effect = None, "reactive"
    board.start(**options)
    assert [any(color) for color in board.tap(number)] == [0, 0, 0, 0, 1, 0]


def test_the_other_half_of_a_split_keyboard(board):
    board.lighting.effect = "hold"
    board.start()
    for pressed in (True, False):
        board.keyboard.secondary_matrix_update = Event(6, pressed)
        assert [any(color) for color in board.run(2000, 20)] == [0, 0, 0, 0, 0, pressed]


@pytest.mark.parametrize(
    "name, times, setting, value",
    [
        ("HUE_UP", 3, "hue", 24),
        ("HUE_DOWN", 1, "hue", 248),
        ("SATURATION_UP", 1, "saturation", 255),
        ("SATURATION_DOWN", 2, "saturation", 223),
        ("VALUE_UP", 1, "value", 255),
        ("VALUE_DOWN", 17, "value", 0),
        ("SPEED_UP", 1, "speed", 144),
        ("SPEED_DOWN", 1, "speed", 112),
    ],
)
def test_keycodes_step_the_settings(board, name, times, setting, value):
    board.start()
    board.press("LIGHT_" + name, times)
    assert getattr(board.lighting, setting) == value and board.typed == []


def test_keycodes_go_round_the_effects_and_switch_the_light(board):
    board.start()
    names = board.lighting.effects
    board.press("LIGHT_PREVIOUS", names.index("solid") + 1)
    assert board.lighting.effect == names[-1]
    board.press("LIGHT_NEXT", names.index("solid") + 1)
    assert board.press("LIGHT_VALUE_DOWN") == [(239, 0, 0)] * 6
    assert board.press("LIGHT_TOGGLE") == [BLACK] * 6 and board.stage.lit() == [False]
    assert board.press("LIGHT_TOGGLE") == [(239, 0, 0)] * 6


def test_a_keycode_acts_outside_its_handler_where_circuitpythons_stack_would_run_out(board):
    board.start()
    board.keyboard.tap_key(board.KC.LIGHT_TOGGLE)
    assert board.lighting.enabled
    assert board.run(4) == [BLACK] * 6


def test_layer_indicators(board):
    board.keyboard.modules.append(load("kmk.modules.layers").Layers())
    KC = board.KC
    board.keyboard.keymap = [[KC.MO(1), KC.MO(2), KC.MO(3)] + [KC.NO] * 5] + [[KC.TRNS] * 8] * 3
    shared, blue = board.lighting.indicator([0], GREEN), board.lighting.indicator([1], BLUE)
    board.start(layers={1: shared, 2: shared, 3: blue})
    for key, colors in enumerate([[GREEN, RED], [GREEN, RED], [RED, BLUE]]):
        board.events.append(Event(key, True))
        assert board.run(40)[:2] == colors
        board.events.append(Event(key, False))
        assert board.run(40)[:2] == [RED, RED]


@pytest.mark.parametrize("own_reader", [False, True])
def test_lock_indicators(board, own_reader):
    reader = load("kmk.extensions.lock_status").LockStatus()
    if own_reader:
        board.keyboard.extensions.append(reader)
    names = "num_lock", "caps_lock", "scroll_lock"
    board.start(**{name: board.lighting.indicator([n], BLUE) for n, name in enumerate(names)})
    for report, colors in [(5, [BLUE, RED, BLUE]), (0, [RED] * 3), (2, [RED, BLUE, RED])]:
        board.locks.append(report)
        assert board.run(100)[:3] == colors
    assert reader.get_caps_lock() == own_reader


def test_power_saving_even_if_it_cuts_the_chips_supply(board):
    power = load("kmk.modules.power")
    power.sleep = lambda seconds: None
    board.keyboard.modules.append(power.Power())
    board.start()
    assert board.press("PS_ON") == [BLACK] * 6 and board.stage.lit() == [False]
    board.stage.rig.power_cycle()
    sent = board.stage.traffic()
    board.tap(0)
    assert board.stage.traffic() == sent
    assert board.press("PS_OFF") == [RED] * 6


def test_disable_enable_and_deinit(board):
    board.start()
    board.extension.disable(board.keyboard)
    assert board.run(40) == [BLACK] * 6
    board.extension.enable(board.keyboard)
    assert board.run(40) == [RED] * 6
    board.keyboard.deinit()
    assert board.stage.lit() == [False]


def test_a_time_out_ends_with_any_key(board):
    board.lighting.timeout = 5
    board.start()
    assert board.run(4900, 20) == [RED] * 6 and board.run(200, 20) == [BLACK] * 6
    assert board.tap(3) == [RED] * 6


def test_settings_are_written_once_after_a_pause_and_come_back(board):
    board.start(nvm_offset=100)
    board.press("LIGHT_VALUE_DOWN", 10)
    board.run(4800, 50)
    assert board.nvm.writes == 0
    board.run(400, 50)
    assert board.nvm.writes == 1
    board.press("LIGHT_VALUE_UP")
    board.press("LIGHT_VALUE_DOWN")
    board.tap(0, 20)
    board.run(20_000, 50)
    assert board.nvm.writes == 1 and board.nvm[:100] + board.nvm[164:] == b"\xff" * 192
    board.build()
    board.start(nvm_offset=100)
    assert board.stage.picture() == [(95, 0, 0)] * 6


@pytest.mark.parametrize("hook", ["deinit", "powersave_enable"])
def test_unsaved_settings_are_written_before_the_end_even_on_a_dead_bus(board, hook):
    board.start(nvm_offset=0)
    board.press("LIGHT_HUE_UP")
    board.stage.unplug(0)
    getattr(board.keyboard, hook)()
    assert board.nvm.writes == 1 and isinstance(board.swallowed.pop(), OSError)


def test_the_longest_settings_fit_at_the_last_offset(board):
    def own(canvas):
        while True:
            yield

    own.__name__ = "long" * 30
    with pytest.raises(ValueError, match="0 to 192, not 193"):
        board.make(nvm_offset=193)
    board.start(nvm_offset=192, effects=[own])
    board.press("LIGHT_NEXT")
    board.keyboard.deinit()
    board.build()
    board.start(nvm_offset=192, effects=[own])
    assert board.lighting.effect is own


def test_the_keyboard_types_on_through_bus_errors(board):
    board.lighting.enabled = False
    board.nvm[:18] = board.lighting.save()
    board.lighting.enabled = True
    board.stage.unplug(0)
    board.start(nvm_offset=0)
    board.press("LIGHT_TOGGLE", 3)
    board.tap(0)
    assert board.typed == [4] and {type(error) for error in board.swallowed} == {OSError}
    board.swallowed.clear()
    board.stage.plug(0)
    assert board.run(40) == [RED] * 6


@pytest.mark.parametrize(
    "options, error, words",
    [
        ({"caps_lock": 28}, TypeError, "indicator.*not 28"),
        ({"layers": {1: RED}}, TypeError, r"not \(255, 0, 0\)"),
        ({"effects": "solid"}, TypeError, "list of effects, not 'solid'"),
        ({"effects": []}, ValueError, "at least one"),
        ({"effects": ["solid", "sollid"]}, ValueError, "sollid"),
        ({"layer_keys": {1: 255}}, TypeError, "indicator.*not 255"),
        ({"columns": 0}, ValueError, "columns .* not 0"),
        ({"nvm_offset": -1}, ValueError, "nvm_offset .* not -1"),
    ],
)
def test_a_bad_argument_is_named_at_once(board, options, error, words):
    with pytest.raises(error, match=words):
        board.make(**options)


@pytest.mark.parametrize(
    "mode, moves",
    [("STATIC", False)]
    + [(mode, True) for mode in ("BREATHING", "RAINBOW", "BREATHING_RAINBOW", "KNIGHT", "SWIRL")],
)
def test_kmks_own_rgb_extension(board, mode, moves):
    rgb = load("kmk.extensions.rgb")
    mode = getattr(rgb.AnimationModes, mode)
    board.start(rgb.RGB(None, pixels=(board.stage.pixels,), animation_mode=mode, animation_speed=8))
    pictures = {tuple(board.run(16)) for _ in range(150)}
    assert len(pictures) > 3 if moves else pictures == {(RED,) * 6}
    assert board.press("RGB_TOG") == [BLACK] * 6
    board.keyboard.deinit()
    assert board.stage.lit() == [False]
