"""The benchmark's KMK rows: their set-up, their clock and their count of frames."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from is31_tools._bench import _kmk
from is31_tools._bench._kmk_desk import Passes, Watched
from is31_tools._emulator import Emulator, firmware_or_skip
from is31_tools._errors import UserError
from is31_tools.sim import MachineI2C


def test_the_set_up_is_that_of_the_docs():
    page = (Path(__file__).parents[1] / "docs" / "kmk.md").read_text()
    setup = _kmk.SPLASH
    assert setup[setup.index("i2c = ") :] in page


def test_kmk_is_found_in_a_checkout_or_by_itself(tmp_path):
    with pytest.raises(UserError, match="has no kmk/kmk_keyboard.py"):
        _kmk.files(tmp_path)
    (tmp_path / "kmk").mkdir()
    (tmp_path / "kmk" / "kmk_keyboard.py").write_bytes(b"pass")
    assert _kmk.files(tmp_path) == _kmk.files(tmp_path / "kmk") == {"kmk/kmk_keyboard.py": b"pass"}


def test_a_frame_counts_once_however_it_is_sent():
    sizes = []
    passes = SimpleNamespace(times=[], transfer=lambda took, size: sizes.append(size))
    chip = Watched(SimpleNamespace(clock=lambda: 0), passes, [[(1, 1), (1, 2), (1, 3)]])
    bus = MachineI2C(chip)
    for message in (b"\xfe\xc5", b"\xfd\x03", b"\x00\x01", b"\xfe\xc5", b"\xfd\x01"):
        bus.writeto(0x50, message)
    assert (chip.frames, chip.first_light) == (0, None)
    for red in (100, 101, 101, 102):  # The third changes nothing.
        bus.writeto(0x50, bytes((0, red)))
        bus.writeto(0x50, bytes((1, red, 0)))
    assert (chip.frames, chip.pale, sizes[-2:]) == (3, False, [3, 4])
    bus.writeto(0x50, bytes((2, 50)))
    assert chip.pale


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
    assert passes.now == pytest.approx(sum(passes.times) + wire)
    assert int(took) / 1e6 == pytest.approx(passes.now, abs=0.0005)
