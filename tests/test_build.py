import re
import shutil

import pytest

from install_rig import (
    LIBRARY,
    is31,
    read_tree,
    refusal,
    run_micropython,
    use_small_library,
    write_tree,
)
from is31_tools._build import build
from is31_tools._build._library import modules, parts, root, select

CHIPS = ["fl3723", "fl3746b", "fl3747", "fl3749", "fl3751"]
BASE = "is31 is31._base is31._kernels is31._kernels.sum_portable is31._kernels.sum_viper is31._rare"
LIGHTING = (
    "is31 is31._kernels is31._kernels.mix_portable "
    "is31.lighting is31.lighting._effects is31.lighting._effects.rain"
)


@pytest.fixture
def source(tmp_path, monkeypatch):
    return use_small_library(tmp_path / "source", monkeypatch)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def names(*chosen):
    return {module.name for module in select(chosen)}


@pytest.mark.parametrize(
    "part, expected",
    [
        ("fl1", f"{BASE} is31.fl1"),
        ("IS31FL1", f"{BASE} is31.fl1"),
        ("is31.fl1", f"{BASE} is31.fl1"),
        ("2", f"{BASE} is31.fl2"),
        ("pixels", "is31 is31.pixels"),
        ("lighting", LIGHTING),
        ("lighting.kmk", f"{LIGHTING} is31.lighting.kmk"),
        ("pad", f"{BASE} is31.fl1 is31.pixels is31_boards is31_boards.pad"),
    ],
)
def test_a_part_brings_what_it_can_import_and_no_more(source, part, expected):
    assert names(part) == set(expected.split())


def test_a_program_stands_for_what_it_imports(source, tmp_path):
    program = "import time\nfrom . import mine\ndef f():\n    from is31 import pixels, fl2\n"
    write_tree(tmp_path, {"main.py": program})
    assert names(str(tmp_path / "main.py")) == {*BASE.split(), "is31.fl2", "is31.pixels"}


@pytest.mark.parametrize(
    "words, expected",
    [
        (["fl9"], "'fl9' is not a part; use a .py file or fl1, fl2, lighting, lighting.kmk, pix"),
        (["_base"], "'_base' is not a part"),
        (["absent.py"], "absent.py: No such file"),
        (["broken.py"], "broken.py is not Python"),
        (["other.py"], "other.py imports nothing from is31"),
        (["--mpy-cross", "./absent"], "cannot run the compiler ./absent"),
        (["-o", "other.py"], "other.py"),
    ],
)
def test_bad_input_writes_nothing(source, out, monkeypatch, capsys, words, expected):
    monkeypatch.chdir(write_tree(out, {"broken.py": "import (", "other.py": "import time"}))
    assert expected in refusal(capsys, "build", "-t", "rp2040", *words)
    assert {file.name for file in out.iterdir()} == {"broken.py", "other.py"}


def test_a_compile_error_names_the_file_and_keeps_the_last_build(source, out, capsys):
    build(out, "rp2040")
    before = read_tree(out)
    write_tree(source, {"is31/fl1.py": "NEW = 1", "is31/pixels.py": "break"})
    assert "failed on is31/pixels.py" in refusal(capsys, "build", "-t", "rp2040", "-o", out)
    assert read_tree(out) == before


def test_prints_the_size_of_what_it_wrote(source, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert is31("build", "--target", "ESP32-S3", "pixels") == 0
    size = sum(file.stat().st_size for file in tmp_path.glob("build/esp32-s3/is31/*.mpy"))
    assert f"2 files, {size} bytes (8 KB of flash" in capsys.readouterr().out


def test_a_smaller_build_leaves_no_trace_of_a_larger_one(source, out, tmp_path):
    build(out, "circuitpython")
    build(out, "rp2040", ["pixels"])
    build(tmp_path / "fresh", "rp2040", ["pixels"])
    assert read_tree(out) == read_tree(tmp_path / "fresh")
    assert [file for file in out.rglob("*") if file.is_dir()] == [out / "is31"]


def test_will_not_build_over_the_source(source, capsys):
    assert "library's source" in refusal(capsys, "build", "-t", "rp2040", "-o", source)
    assert set(read_tree(source)) == set(LIBRARY)


# The real library from here on.


# The numbers are those of py/persistentcode.h. Format 6.3 is that of MicroPython 1.23 and later.
@pytest.mark.parametrize(
    "target, arch",
    {
        "rp2040": 4,
        "rp2350": 7,
        "rp2350-riscv": 11,
        "esp32": 10,
        "esp32-s3": 10,
        "esp32-c3": 11,
    }.items(),
)
def test_only_viper_files_are_tied_to_the_target(out, target, arch):
    files = build(out, target)
    viper = {path for path in files if path.endswith("_viper.mpy")}
    assert viper
    for path, data in files.items():
        assert data[:4] == bytes((ord("M"), 6, arch << 2 | 3 if path in viper else 0, 31)), path
        assert str(root("is31")).encode() not in data
    assert {path.replace("_viper", "_portable") for path in viper} <= set(files)


def test_a_build_for_another_processor_falls_back_on_the_portable_kernels(out):
    build(out, "esp32", ["fl3723"])
    assert run_micropython("import is31.fl3723; print(is31._kernels.VIPER)", out) == "False"


def test_circuitpython_gets_the_source_without_viper(out):
    files = build(out, "circuitpython")
    assert files["is31/fl3723.py"] == (root("is31") / "fl3723.py").read_bytes()
    assert not [path for path, data in files.items() if re.search(rb"(?m)^ *@\S*viper", data)]


def test_every_module_belongs_to_some_part():
    """A module that is loaded in a way the selection cannot see shows up here."""
    assert names(*parts()) == set(modules())


@pytest.mark.parametrize("chip", CHIPS)
def test_a_chip_brings_no_other_chip_and_no_lighting(chip):
    unwanted = {f"is31.{name}" for name in (*CHIPS, "lighting", "vsb_pio") if name != chip}
    assert not names(chip) & unwanted


@pytest.mark.parametrize("part", parts())
def test_each_part_loads_with_nothing_else_there(out, part):
    build(out, "portable", [part])
    # KMK is the user's to install: `lighting.kmk` needs only these names in order to load.
    write_tree(out, {"kmk/extensions.py": "class Extension: pass", "kmk/keys.py": "make_key = 0"})
    order = [parts()[part], *sorted(names(part))]
    code = "".join(f"import {name}\n" for name in order if "_viper" not in name)
    assert run_micropython(code + "print(is31.__file__)", out) == "is31/__init__.mpy"


PLAY = """
from is31.lighting import Lighting, effect_names
from is31_boards import {board} as board
from is31_tools import sim

chip = sim.{chip}
if hasattr(chip, "address"):
    pixels = board.pixels(sim.MachineI2C(chip))
else:
    spi = sim.MachineSPI()
    pixels = board.pixels(spi, spi.attach(chip))
pixels.current_limit = 100
lighting = Lighting(pixels, board.LAYOUT)
lit = False
for n, name in enumerate(effect_names()):
    lighting.effect = name
    lighting.key(0, 2, True)
    lighting.tick(100 * n)
    lit = lit or chip.total_current() > 0
print(lit)
"""


@pytest.mark.parametrize(
    "board, chip",
    {
        "keyboard60": "Sim3723()",
        "keyboard40": "Sim3747()",
        "macropad": "Sim3746B()",
        "mouse": "Sim3751()",
        "backlight": "Chain3749(len(board.CHIPS))",
    }.items(),
)
def test_a_board_and_lighting_alone_play_every_effect(out, board, chip):
    build(out, "portable", [board, "lighting"])
    shutil.copytree(root("is31_tools") / "sim", out / "is31_tools/sim")
    assert run_micropython(PLAY.format(board=board, chip=chip), out) == "True"
