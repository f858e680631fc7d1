"""The benchmark's KMK rows: their set-up, their clock and their count of frames."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from is31_tools._bench import _kmk
from is31_tools._bench._hosts import _translated
from is31_tools._bench._kmk_desk import Passes, Typist, Watched, WatchedStrip
from is31_tools._bench._kmk_keyboards import FULL, HALF, OUR_KEYS, SPLASH, SPLIT, half_module
from is31_tools._build._compiler import TARGETS
from is31_tools._emulator import Emulator, firmware_or_skip
from is31_tools._errors import UserError
from is31_tools.sim import MachineI2C


def test_the_set_up_is_that_of_the_docs():
    page = (Path(__file__).parents[1] / "docs" / "kmk.md").read_text()
    assert SPLASH[SPLASH.index("i2c = ") :] in page


@pytest.mark.parametrize("keyboard", [FULL, SPLIT], ids=["full", "split"])
def test_every_key_that_is_tapped_is_wired_and_has_one_job(keyboard):
    lights = [keyboard.light_key(number) for number in range(len(OUR_KEYS))]
    assert len({*lights, keyboard.key("FN")}) == len(OUR_KEYS) + 1
    for row, column in (*lights, *map(keyboard.key, [*keyboard.text, "FN"])):
        assert row < len(keyboard.row_pins) and column < len(keyboard.column_pins)


def test_the_split_half_has_27_neopixels_and_knows_the_other_27():
    half = {}
    exec(half_module(), half)
    assert half["STRIP_LEDS"] == 27
    assert [flags >= 128 for flags in half["LAYOUT"][4::5]] == [False] * 27 + [True] * 27


def test_the_share_of_stalls_is_one_of_time_and_not_of_passes():
    assert _kmk.stalled([1] * 75 + [5, 20]) == pytest.approx(0.2)


def test_other_peoples_modules_are_compiled_where_our_compiler_can():
    sources = {"lib/a/b.py": b"X = 1", "c.py": b"f(x=1, *y)"}
    files = _translated(sources, TARGETS["circuitpython-mpy"])
    assert files["lib/a/b.mpy"].startswith(b"C") and files["c.py"] == sources["c.py"]


def test_kmk_is_found_in_a_checkout_or_by_itself(tmp_path):
    with pytest.raises(UserError, match="has no kmk/kmk_keyboard.py"):
        _kmk.files(tmp_path)
    (tmp_path / "kmk/modules").mkdir(parents=True)
    for name in ("kmk_keyboard", "modules/combos", "modules/steno"):
        (tmp_path / f"kmk/{name}.py").write_bytes(b"pass")
    assert _kmk.files(tmp_path) == _kmk.files(tmp_path / "kmk")
    assert set(_kmk.files(tmp_path)) == {
        "kmk/kmk_keyboard.py",
        "kmk/modules/combos.py",
        f"{HALF}.py",
    }


def test_a_strip_takes_30_microseconds_for_an_led_and_shows_whole_frames():
    wires = []
    passes = SimpleNamespace(transfer=lambda took, wire: wires.append(wire))
    strip = WatchedStrip(SimpleNamespace(clock=lambda: 0), passes)
    for frame in (b"\0\x09\0\0\0\0", b"\0\x09\0\x07\0\0"):
        strip.i2c_start(False)
        for byte in frame:
            strip.i2c_write(byte)
        strip.i2c_stop()
    assert (strip.eye.frames, strip.eye.colours) == (2, [(9, 0, 0), (0, 7, 0)])
    assert wires == pytest.approx([60e-6] * 2)


def test_a_frame_counts_once_however_it_is_sent():
    sizes = []
    passes = SimpleNamespace(transfer=lambda took, wire: sizes.append(round(wire * 400_000 / 9)))
    chip = Watched(SimpleNamespace(clock=lambda: 0), passes, [[(1, 1), (1, 2), (1, 3)]])
    bus = MachineI2C(chip)
    for message in (b"\xfe\xc5", b"\xfd\x03", b"\x00\x01", b"\xfe\xc5", b"\xfd\x01"):
        bus.writeto(0x50, message)
    assert (chip.eye.frames, chip.eye.all_lit) == (0, False)
    for red in (100, 101, 101, 102):  # The third changes nothing.
        bus.writeto(0x50, bytes((0, red)))
        bus.writeto(0x50, bytes((1, red, 0)))
    assert (chip.eye.frames, chip.eye.pale, sizes[-2:]) == (3, False, [3, 4])
    bus.writeto(0x50, bytes((2, 50)))
    assert chip.eye.pale


def test_the_boards_clock_never_jumps_inside_an_interrupt():
    timer, core, watchers = SimpleNamespace(_epoch_nanos=0), SimpleNamespace(ipsr=16), {}
    mcu = SimpleNamespace(peripherals={0: timer}, core=core, gpio=[None] * 30)
    passes = Passes(SimpleNamespace(clock=lambda: 1, _mcu=mcu, watch=watchers.__setitem__))
    passes.skip(10)
    assert timer._epoch_nanos == 0
    core.ipsr = 0
    watchers[28](True)
    assert timer._epoch_nanos == -10e9


def test_the_boards_clock_counts_passes_and_the_wire_alone():
    board = Emulator(firmware_or_skip("micropython"))
    passes = Passes(board)
    board.attach_i2c(Watched(board, passes, []))
    took = board.run(r"""
import time
from machine import I2C, Pin
busy, bus = Pin(28, Pin.OUT), I2C(0, sda=4, scl=5)
busy(1); began = time.ticks_us(); time.sleep_us(2000); busy(0)
time.sleep_us(9000)
busy(1)
for _ in range(10): bus.writeto(0x50, b"\xfe\xc5")
print(time.ticks_diff(time.ticks_us(), began))
busy(0)
""")
    wire = 10 * 3 * 9 / 400_000
    assert passes.times[0] == pytest.approx(0.002, abs=0.0002)
    assert passes.times[1] > wire and passes.now == pytest.approx(sum(passes.times))
    assert int(took) / 1e6 == pytest.approx(passes.now, abs=0.0005)


def test_the_typist_misses_no_tap_however_long_the_passes_are():
    board = Emulator(firmware_or_skip("micropython"))
    passes = Passes(board)
    typist = Typist(board, passes, rows=(0, 1), columns=(7, 8))
    typist.start([(0, 1), (1, 0)], held=(1, 1))
    passes.start(typist.finished)
    passes.shortest = 0.5
    seen = board.run("""
from machine import Pin
busy, go_on, last = Pin(28, Pin.OUT), Pin(27, Pin.IN), ""
while go_on():
    busy(1)
    down = "-"
    for row in (0, 1):
        Pin(row, Pin.OUT, value=0)
        down += "".join("%d%d," % (row, col) for col in (0, 1) if not Pin(7 + col, Pin.IN)())
        Pin(row, Pin.IN)
    if down != last:
        print(last := down)
    busy(0)
""")
    assert seen.split() == ["-11,", "-01,11,", "-", "-11,", "-10,11,", "-"]
    assert set(passes.times) == {0.5}
