"""Two halves, each with its own KMK and library, and a cable between them."""

import sys
from types import SimpleNamespace
from unittest import mock

import pytest

import test_kmk
from test_kmk import BLACK, BLUE, RED, Board, Event, load

pytestmark = test_kmk.pytestmark
SIDES = LEFT, RIGHT = 1, 2


class Wire:
    """One end of a UART."""

    def __init__(self):
        self.data, self.peer = bytearray(), None

    @property
    def in_waiting(self):
        return len(self.data)

    def write(self, data):
        if self.peer:
            self.peer.data += data

    def read(self, count):
        data, self.data = bytes(self.data[:count]), self.data[count:]
        return data


class Half(Board):
    """2 by 4 keys, with LEDs under three columns."""

    def __init__(self, side, now, two_way=True, lit=True, knob=False, split=None, **program):
        super().__init__()
        self.wire, self.now, self.runtime.usb_connected = Wire(), now, side == LEFT
        self.loaded = self.modules()
        self.loaded["busio"] = SimpleNamespace(UART=lambda **_: self.wire, I2C=(), SPI=())
        self.loaded["storage"] = SimpleNamespace(getmount=lambda _: SimpleNamespace(label="KB"))
        with mock.patch.dict(sys.modules, self.loaded):
            for name in list(sys.modules):
                if name.split(".")[0] in ("is31", "kmk", "lighting", "pixels", "rig"):
                    del sys.modules[name]
            self.build(**program)
            self._wire_up(side, two_way, knob, split or {})
            self.caps, self.layer = (self.lighting.indicator([n], BLUE) for n in (0, 1))
            extension = self.make(caps_lock=self.caps, layers={1: self.layer}, nvm_offset=0)
            self.keyboard.extensions += [extension] * lit
            self.keyboard.keymap = [[self.KC.A] * 20] * 2
            self.keyboard._init()
            self._keep()

    def _wire_up(self, side, two_way, knob, split):
        pins = {"data_pin": 1, "data_pin2": 2 if two_way else None}
        self.keyboard.modules.append(load("kmk.modules.split").Split(False, side, **pins, **split))
        if knob:
            encoder = load("kmk.scanners").Scanner
            encoder = type("Knob", (encoder,), {"key_count": 2, "scan_for_changes": lambda _: None})
            self.keyboard.matrix = [load("kmk.scanners.keypad").MatrixScanner(), encoder()]

    def _keep(self):
        ours = ("is31", "kmk")
        self.loaded.update({n: m for n, m in sys.modules.items() if n.split(".")[0] in ours})

    def __enter__(self):
        # The library loads its parts late, by name, so each half needs its own modules then too.
        sys.modules.update(self.loaded)
        return self

    def __exit__(self, *_):
        for name in [name for name in self.loaded if name not in sys.modules]:
            del self.loaded[name]
        for name in [name for name in sys.modules if name.startswith("is31.")]:
            self.loaded[name] = sys.modules.pop(name)

    def map(self, name):
        self.keyboard.keymap = [[self.KC[name]] * 20] * 2


@pytest.fixture
def pair(monkeypatch):
    halves = []

    def make(left=None, right=None, **both):
        # Their clocks have nothing in common.
        halves[:] = [
            Half(side, now, **both, **(own or {}))
            for side, now, own in zip(SIDES, (2**29 - 500, 70_000), (left, right))
        ]
        connect(*halves)
        return halves

    test_kmk.find_kmk(monkeypatch)
    with mock.patch.dict(sys.modules):
        for name in [name for name in sys.modules if name.startswith("is31.")]:
            del sys.modules[name]
        yield make
    assert [half.swallowed for half in halves] == [[], []]


def connect(left, right):
    left.wire.peer, right.wire.peer = right.wire, left.wire


def run(ms, *halves, step=10):
    for _ in range(ms // step):
        for half in halves:
            half.now += step
        for half in halves:
            with half:
                half.keyboard._main_loop()


def tap(half, number=0):
    half.events += [Event(number, True), Event(number, False)]


def times(*halves):
    return [half.lighting._canvas.time for half in halves]


def test_the_other_half_takes_settings_layer_locks_and_sleep(pair):
    left, right = both = pair(right={"effect": "cycle"}, left={"timeout": 3})
    with right:
        right.lighting.enabled, right.lighting.hue = False, 99
    left.locks.append(2)
    left.keyboard.active_layers[0] = 1
    run(500, *both)
    assert right.stage.picture() == left.stage.picture() == [BLUE, BLUE] + [RED] * 4
    for left.runtime.usb_connected in (False, True):
        run(150, *both)
        assert right.stage.lit() == [left.runtime.usb_connected]
    run(3200, *both, step=50)
    assert right.stage.lit() == [False]
    tap(right)
    run(150, *both)
    assert right.stage.lit() == [True] and left.typed == [4]


def test_a_key_of_either_half_acts_once_on_both_as_the_hosts_half_maps_it(pair):
    left, right = both = pair()
    left.map("LIGHT_HUE_UP")
    right.map("LIGHT_SPEED_UP")
    run(300, *both)
    for half in both:
        tap(half)
    run(300, *both)
    assert [(half.lighting.hue, half.lighting.speed) for half in both] == [(16, 128)] * 2


@pytest.mark.parametrize("two_way", [True, False])
def test_the_effects_keep_one_time(pair, two_way):
    left, right = both = pair(two_way=two_way, effect="cycle")
    left.wire.peer = right.wire.peer = None
    run(1000, left if two_way else right, step=50)
    assert abs(times(left)[0] - times(right)[0]) > 800
    connect(left, right)
    run(700, *both) if two_way else run(10_000, *both, step=50)
    # Within a frame and a pass, as the halves draw at different moments.
    assert abs(times(left)[0] - times(right)[0]) <= (30 if two_way else 60)


def test_on_one_wire_the_other_halfs_keys_bring_both_into_line(pair):
    left, right = both = pair(two_way=False)
    for half in both:
        half.map("LIGHT_TOGGLE")
    for half, enabled in ((left, [False, True]), (right, [False, False]), (right, [True, True])):
        tap(half)
        run(800, *both, step=20)
        assert [left.lighting.enabled, right.lighting.enabled] == enabled
    assert right.wire.in_waiting == 0


def test_a_stalled_half_is_not_flooded_and_a_lone_one_looks_after_itself(pair):
    left, right = both = pair()
    left.runtime.usb_connected = True
    run(300, *both)
    left.runtime.usb_connected = False
    run(200, *both)
    assert right.stage.picture() == [BLACK] * 6
    run(10_000, left, step=100)
    assert 0 < right.wire.in_waiting < 40  # KMK resets at 60
    right.wire.data.clear()
    run(5200, right, step=100)
    assert right.stage.picture() == [RED] * 6
    run(3000, *both, step=50)
    assert right.stage.picture() == [BLACK] * 6


def test_a_half_without_the_extension_types_nothing_of_the_messages(pair):
    left, right = both = pair(left={"lit": False}, two_way=False)
    run(1700, *both, step=20)
    assert left.keyboard.keys_pressed == set() and left.typed == []
    assert right.keyboard.extensions[0]._link.key_number >= 240


@pytest.mark.parametrize("extra", [{}, {"knob": True}, {"split": {"add_buttons": 3}}])
def test_the_second_halfs_rows_follow_the_first_whatever_comes_between(pair, extra):
    left, right = both = pair(**extra)
    seen = [[], []]
    for half, keys in zip(both, seen):
        half.lighting.key = lambda row, col, pressed, keys=keys: keys.append((row, col))
    right.events += [Event(0, True), Event(7, True)]
    run(50, *both)
    left.events += [Event(5, True)] + [Event(8, True)] * bool(extra)
    run(50, *both)
    assert seen == [[(2, 0), (3, 3), (1, 1)] + [(255, 255)] * bool(extra)] * 2
