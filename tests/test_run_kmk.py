"""What `is31 run` offers to keyboard firmware, and KMK's own board programs on it."""

import os
import sys
import threading
from pathlib import Path

import pytest

from install_rig import is31
from is31_tools._run._board import Board

KMK = os.environ.get("IS31_KMK")
START = """\
import board, busio, time
from is31.fl3723 import IS31FL3723
chip = IS31FL3723(board.I2C())
"""


@pytest.fixture
def run(tmp_path, capsys):
    def run(code, *words, folder="work", status=0):
        program = tmp_path / folder / "code.py"
        program.parent.mkdir(exist_ok=True)
        program.write_text(START + code + "\nchip.deinit()")
        assert is31("run", program, "--seconds", 1, *words) == status
        out, err = capsys.readouterr()
        return err.splitlines()[-1] if status else out.splitlines()[0]

    return run


def test_a_uart_takes_its_time_and_hears_nothing(run):
    code = (
        "uart = busio.UART(board.GP0, board.GP1, timeout=0.2); start = time.monotonic()\n"
        "print(uart.write(bytes(96)), uart.in_waiting, uart.read(1), end=' ')\n"
        "print(round(time.monotonic() - start, 2), board.UART() is board.UART())"
    )
    assert run(code) == "96 0 None 0.3 True"  # 960 bits at 9600 baud, and the time-out


@pytest.mark.parametrize(
    "code, expected",
    [
        ("busio.UART()", "ValueError: a UART needs tx or rx"),
        ("busio.UART(rx=3)", "TypeError: rx must be a pin of `board`, not 3"),
        ("import pwmio; pwmio.PWMOut(None)", "TypeError: pin must be a pin"),
        ("import rotaryio; rotaryio.IncrementalEncoder(board.A0, 1)", "TypeError: pin_b must"),
        ("import storage; storage.getmount('/sd')", "not '/sd'"),
        ("board.pins", "board has no pin 'pins'"),
    ],
)
def test_what_a_board_refuses_is_refused(code, expected, run):
    assert expected in run(code, status=1)


@pytest.mark.parametrize("folder, label", [("SPLITR", "SPLITR"), ("mine", "CIRCUITPY")])
def test_the_drive_is_named_after_the_folder(folder, label, run):
    assert run("import storage; print(storage.getmount('/').label)", folder=folder) == label


def test_imports_ignore_letter_case(run, tmp_path):
    (tmp_path / "work/lib/Parts").mkdir(parents=True)
    (tmp_path / "work/lib/Parts/led.py").write_text("COUNT = 7")
    assert run("from parts.LED import COUNT; print(COUNT)") == "7"
    assert not {"parts", "parts.LED"} & set(sys.modules)


def test_blinkas_displayio_leaves_no_thread_on_the_clock(run):
    code = (
        "import displayio, terminalio, threading, adafruit_pixelbuf\n"
        "print(displayio.Bitmap(4, 2, 2).width, threading.active_count())"
    )
    assert run(code) == f"4 {threading.active_count()}"
    assert "displayio" not in sys.modules


def test_other_devices_answer_and_give_way_to_a_chip(run):
    code = (
        "import machine\nbus = machine.I2C(0); bus.writeto(0x3C, b'ab')\n"
        "print(bus.readfrom(0x3C, 2), bus.scan(), chip.find_open())"
    )
    words = "--device", "0x3C", "--device", "0x50", "--open", "SW1_CS2"
    assert run(code, *words) == r"b'\x00\x00' [60, 80] [1]"
    assert run(code, status=1).startswith("OSError")


@pytest.mark.parametrize("text", ["0x78", "7", "oled"])
def test_a_bad_address_is_named(text, capsys):
    with pytest.raises(SystemExit):
        is31("run", "code.py", "--device", text)
    assert f"0x08 to 0x77, not '{text}'" in capsys.readouterr().err


@pytest.mark.skipif(not KMK, reason="set IS31_KMK to a checkout of KMK")
@pytest.mark.parametrize(
    "name",
    [
        "Pico14/main.py",  # PWM, and an import in the wrong case
        "pimoroni/keybow_2040/code.py",  # a PixelBuf on a chip of its own
        "sofle/sofleV2/main.py",
    ],
)
def test_a_board_program_of_kmks_runs_with_all_its_modules(name):
    program, frames = Path(KMK, "boards", name), iter(range(12))
    board = Board(lambda: next(frames) < 11, [program.parent, Path(KMK)], others=[0x74])
    with board:
        import kmk.kmk_keyboard as firmware

        failures, passes, loop = [], [], firmware.KMKKeyboard._main_loop
        firmware.debug_error = lambda part, hook, error: failures.append(error)
        firmware.KMKKeyboard._main_loop = lambda self: passes.append(loop(self))
        board.run(program.read_bytes(), str(program), {})
    assert board.clock.stopped and len(passes) > 10
    assert [error for error in failures if getattr(error, "name", "") != "neopixel"] == []
