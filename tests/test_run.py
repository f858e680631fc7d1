import sys
import time

import pytest
from PIL import Image

from install_rig import is31, refusal

START = """\
from machine import I2C, SPI, SoftSPI, Pin
from is31.fl3723 import IS31FL3723
from is31.fl3747 import IS31FL3747
from is31.fl3749 import IS31FL3749
from is31.vsb import VSB
"""


@pytest.fixture
def program(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(code, start=START):
        (tmp_path / "main.py").write_text(start + code)
        return "run", "main.py", "--seconds", 0.2

    return write


@pytest.fixture
def run(program, capsys):
    def run(code, *words, status=0):
        assert is31(*program(code), *words) == status, capsys.readouterr().err
        return "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    "loop",
    [
        "while True: pass",
        "while True:\n    try: time.sleep(1)\n    except: pass",
        "import idle",
        "import machine; machine.lightsleep()",
        "async def main():\n    await asyncio.Event().wait()\nasyncio.run(main())",
    ],
)
def test_any_endless_loop_is_stopped(loop, run, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/idle.py").write_text("while True: pass")
    out = run("import asyncio, time\nchip = IS31FL3723(I2C(0))\n" + loop)
    assert "main.py was stopped: 1 IS31FL3723" in out
    assert "12 frames in 0.2 s" in out


def test_time_is_simulated_and_the_real_modules_come_back(run):
    before = {name: sys.modules.get(name) for name in ("time", "is31", "machine", "busio")}
    code = (
        "import time, uasyncio\nIS31FL3723(I2C(0)).deinit()\nstart = time.ticks_ms()\n"
        "time.sleep_ms(70); uasyncio.run(uasyncio.sleep_ms(30))\n"
        "print(time.ticks_diff(time.ticks_ms(), start) // 2 * 2, 'ms')"
    )
    assert run(code).startswith("100 ms\nmain.py ended")
    assert {name: sys.modules.get(name) for name in before} == before
    assert not hasattr(time, "ticks_ms")


def test_an_error_shows_the_programs_own_frames_alone(run, tmp_path):
    (tmp_path / "helper.py").write_text("def light(chip):\n    chip[192] = 1\n")
    out = run("import helper\nhelper.light(IS31FL3723(I2C(0)))", status=1)
    assert [line.strip() for line in out.splitlines() if "File" in line] == [
        'File "main.py", line 7, in <module>',
        f'File "{tmp_path / "helper.py"}", line 2, in light',
    ]
    assert out.splitlines()[-1].startswith("IndexError: channel")


@pytest.mark.parametrize(
    "code, status, expected",
    [
        ("def broken(:", 1, 'File "main.py", line 6'),
        ("IS31FL3723(I2C(0), 0x20)", 1, "ValueError: address must be from 0x50"),
        ("IS31FL3723()", 1, "TypeError"),
        ("IS31FL3747(SPI(0, 20_000_000), Pin(1))", 1, "\nSimError: IS31FL3747: SPI clock"),
        (
            "from is31.vsb_pio import PIOVSB\n"
            "IS31FL3747(PIOVSB(Pin(1), Pin(2), Pin(3), baudrate=33_000_000))",
            1,
            "above 30000000",
        ),
        (
            "import asyncio\nasync def bad(): 1 / 0\n"
            "async def main():\n    asyncio.create_task(bad())\n    await asyncio.sleep(1)\n"
            "asyncio.run(main())",
            1,
            "in bad",
        ),
        (
            "from is31.vsb_pio import PIOVSB\n"
            "IS31FL3749(PIOVSB(Pin(1), Pin(2), Pin(3)), di_edge='falling')",
            1,
            "on this bus",
        ),
        (
            "from is31.vsb_pio import PIOVSB\nfrom is31.fl3747_cascade import IS31FL3747Cascade\n"
            "IS31FL3747Cascade(*[PIOVSB(Pin(1), Pin(n), Pin(2)) for n in (3, 4)])",
            1,
            "use a PIOVSBPair",
        ),
        ("raise SystemExit(3)", 3, ""),
    ],
)
def test_a_failure_is_the_programs(code, status, expected, run):
    out = run(code, status=status)
    assert expected in out
    assert "is31_tools" not in out


@pytest.mark.parametrize(
    "chip, fault, channel",
    [
        ("IS31FL3723(I2C(0), sdb=Pin(9))", "SW3_CS7", 38),
        ("IS31FL3747(SoftSPI(sck=Pin(1), mosi=Pin(2), miso=Pin(3)), Pin(4))", "sw2_cs1", 12),
        ("IS31FL3747(VSB(Pin(1), Pin(2), Pin(3), Pin(4)))", "SW2_CS1", 12),
        ("IS31FL3749(VSB(Pin(1), Pin(2), Pin(3)), read_pin='di')", None, None),
        (
            "IS31FL3749(PIOVSB(board.GP1, board.GP2, board.GP3, board.GP4), chips=2)",
            "1:PSW1_CS0",
            120,
        ),
        ("Cascade(SPI(0), Pin(1), Pin(2))", "SW20_CS17", 288 + 19 * 12 + 4),
        ("Cascade(*[VSB(Pin(1), Pin(n), Pin(2), Pin(n + 1)) for n in (3, 5)])", "SW1_CS13", 288),
        ("Cascade(VSB(Pin(1), Pin(2), Pin(3), Pin(4)))", "SW2_CS14", 288 + 12 + 1),
        ("IS31FL3747(VSB(Pin(1), Pin(2), Pin(3)), read_pin='di')", "SW2_CS1", 12),
    ],
)
def test_chips_are_found_on_any_bus_and_take_faults(chip, fault, channel, run):
    code = (
        "import board\nfrom is31.vsb_pio import PIOVSB\n"
        "from is31.fl3747_cascade import IS31FL3747Cascade as Cascade\n"
        f"with {chip} as chip:\n    print(chip.find_open(), chip.find_short())"
    )
    out = run(code, "--seconds", 9, *(["--short", fault] if fault else []))
    assert out.startswith(f"[] {[channel] if fault else []}\n")


def test_the_sdb_and_interrupt_pins_are_wired(run):
    code = (
        "sdb = Pin(1)\nchip = IS31FL3723(I2C(0), sdb=sdb, intb=Pin(2), interrupt_open=True)\n"
        "print(chip.alert, chip.find_open(), chip.alert)\nchip.fill(255); chip.show()\n"
    )
    out = run(code, "--open", "SW1_CS2")
    assert out.startswith("False [1] True")
    # 191 LEDs at 840 / 20k * 151 / 256 * 255 / 256 / 12.75 each.
    assert "peak current 369.7 mA" in out
    assert "369.7" not in run(code + "sdb.off()", "--open", "SW1_CS2")


def test_a_new_driver_replaces_a_chip_but_a_refused_one_does_not(run):
    code = (
        "spi = SPI(0)\nIS31FL3747(spi, Pin(1))\nchip = IS31FL3749(spi, Pin(1))\n"
        "try: IS31FL3747(spi, Pin(1), rows=99)\nexcept ValueError: chip.fill(9999); chip.show()"
    )
    out = run(code)
    assert "ended: 1 IS31FL3749," in out
    assert "peak current 0.0" not in out


def test_the_picture_follows_the_wiring_the_layout_and_the_chip(run, tmp_path):
    code = (
        "from is31.pixels import Pixels\nfrom is31.lighting import Lighting\n"
        "chip = IS31FL3723(I2C(0))\npixels = Pixels(chip, iter([(2, 1, 0), (5, 4, 3)]))\n"
        "Lighting(pixels, [(16, 0, 0, 1, 4), (0, 0, None, None, 4)])\n"
        "pixels.fill((255, 0, 0)); pixels.show()\n"
        "chip[0] = 255; chip.show()  # blue, behind the back of the Pixels\n"
    )
    run(code, "--gif", "a.gif")
    with Image.open(tmp_path / "a.gif") as gif:
        picture = gif.convert("RGB")
    left, right = (picture.getpixel((picture.width * n // 3, picture.height // 2)) for n in (1, 2))
    assert (left, right) == ((255, 0, 0), (255, 0, 255))


def test_a_framebuf_reaches_the_leds(run):
    code = (
        "import framebuf\nfrom is31_boards import backlight\n"
        "pixels = backlight.pixels(SPI(0), Pin(1)); data = bytearray(128)\n"
        "screen = framebuf.FrameBuffer(data, 16, 4, framebuf.RGB565)\n"
        "screen.line(0, 0, 3, 3, 0xF800); screen.hline(14, 3, 9, 0x1F)\n"
        "pixels.blit(data, 'RGB565')\n"
        "print([n for n in range(64) if pixels[n] == (255, 0, 0)], pixels[63], pixels[61])"
    )
    assert run(code).startswith("[0, 17, 34, 51] (0, 0, 255) (0, 0, 0)\n")


@pytest.mark.parametrize(
    "runtime, hidden", [("micropython", "board"), ("circuitpython", "machine")]
)
def test_one_runtime_hides_the_others_modules(runtime, hidden, program, capsys):
    assert is31(*program("import machine, board", ""), "--as", runtime) == 1
    assert hidden in capsys.readouterr().err.splitlines()[-1]


@pytest.mark.parametrize(
    "code, words, expected",
    [
        ("pass", [], "main.py started no is31 driver"),
        ("\0", [], "is not Python source"),
        ("IS31FL3723(I2C(0))", ["--open", "SW13_CS1"], "no chip has an LED 'SW13_CS1'"),
        ("IS31FL3723(I2C(0))", ["--lib", "gone"], "gone is not a folder"),
    ],
)
def test_a_mistake_is_one_line(code, words, expected, program, capsys):
    assert expected in refusal(capsys, *program(code), *words)
