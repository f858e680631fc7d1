"""Board modules: written, read back, and kept readable for ever."""

import ast
import importlib
import inspect
import re
import runpy
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from is31.pixels import Pixels
from is31_tools import sim
from is31_tools._design import MODELS, ChipSpec, Design, Led
from is31_tools._errors import UserError
from is31_tools._importer import csv_source, load, module_source
from is31_tools._importer._module_reader import read_module

# Files that users have saved. They are never edited or generated again.
FIXTURES = Path(__file__).parents[1] / "fixtures"
WIRING = bytes.fromhex("000010002000 bf009f00af00 220142013201 c100ffffffff")
LAYOUT = bytes([0, 0, 0, 0, 1, 224, 0, 0, 14, 4, 112, 64, 255, 255, 2, 255, 32, 4, 6, 12])


def design_of(model, addresses, leds=1, **settings):
    dots = MODELS[model].dots
    chips = tuple(ChipSpec(model, address, settings) for address in addresses)
    lit = [Led(c, dots[3 * n : 3 * n + 3], n, c) for c in range(len(chips)) for n in range(leds)]
    return Design("board", chips, tuple(lit))


DESIGNS = {
    "one_led": design_of("IS31FL3751", [0x5E]),
    "two_buses": design_of("IS31FL3723", [0x50, 0x51, 0x50], 2),
    "many_buses": design_of("IS31FL3723", [0x50] * 16, sync="slave"),
    "two_selects": design_of("IS31FL3746B", [None] * 2, r_set=12_000),
    "spi_or_vsb": design_of("IS31FL3747", [None], 48),
    "cascade": design_of("IS31FL3747Cascade", [None], 192),
    "two_cascades": design_of("IS31FL3747Cascade", [None] * 2),
    "limited": replace(design_of("IS31FL3741", [0x30], rows=8), max_brightness=0.25),
    "all_of_it": replace(load(FIXTURES / "wiring_v2.csv"), name="board"),
    "long_group": Design("board", (), (), strip=(Led(0, (), groups=("BAR", "LOGO")),) * 40),
    "longest_chain": design_of("IS31FL3749", [None] * 128, 32, r_set=2000),
}


def start(design, tmp_path, *buses, **options):
    path = tmp_path / "board.py"
    path.write_text(module_source(design))
    return runpy.run_path(str(path))["pixels"](*buses, **options)


@pytest.mark.parametrize("name", ["wiring_v1.csv", "board_v1.py"])
def test_saved_files_open_for_ever(name):
    design = load(FIXTURES / name)
    assert (design.wiring(), design.layout()) == (WIRING, LAYOUT)
    assert design.chips == (
        ChipSpec("IS31FL3723", 0x53, {"sync": "master"}),
        ChipSpec("IS31FL3723", 0x50, {"sync": "slave", "r_set": 24_000}),
    )


def test_a_saved_module_with_a_strip_opens_for_ever():
    design = load(FIXTURES / "board_v3.py")
    assert design.leds == (Led(0, ((1, 1), (2, 1), (3, 1)), 0, 0, 0, 0, 4),)
    assert design.strip == (Led(0, (), 100, 64, flags=2), Led(0, (), 110, 64, flags=2))
    assert design.other == (Led(0, (), 224, 0, 4, 0, 132),)


@pytest.mark.parametrize("count", ["0", "4", "True"])
def test_a_wrong_count_of_neopixels_is_refused(count):
    text = (FIXTURES / "board_v3.py").read_text().replace("LEDS = 2", "LEDS = " + count)
    with pytest.raises(UserError, match=f"STRIP_LEDS is {count}, but LAYOUT has room for 1 to 3"):
        read_module(text)


@pytest.mark.parametrize("saved", [True, False])
def test_a_module_starts_its_slave_first_and_lights_both_chips(tmp_path, saved):
    master, slave = sim.Sim3723(0x53), sim.Sim3723(0x50, r_set=24_000)
    bus = sim.MachineI2C(master, slave)
    bus.log = []
    if saved:
        pixels = runpy.run_path(str(FIXTURES / "board_v1.py"))["pixels"](bus)
    else:
        pixels = start(load(FIXTURES / "wiring_v1.csv"), tmp_path, bus)
    addresses = [address for address, _ in bus.log]
    assert addresses == sorted(addresses)
    assert (master.settings()["SYNC"], slave.settings()["SYNC"]) == ("master", "slave")
    pixels[1], pixels[2], pixels[3] = 0xFF0000, 0x00FF00, 0xFFFFFF
    pixels.show()
    assert [dot for dot in master.dots() if master.current(*dot)] == [(12, 16)]
    assert [dot for dot in slave.dots() if slave.current(*dot)] == [(1, 2), (9, 3)]


def test_a_repeated_address_is_on_the_next_bus(tmp_path):
    chips = [sim.Sim3723(0x50), sim.Sim3723(0x51), sim.Sim3723(0x50)]
    buses = sim.MachineI2C(*chips[:2]), sim.MachineI2C(chips[2])
    pixels = start(DESIGNS["two_buses"], tmp_path, *buses)
    pixels[4] = 0xFF0000
    pixels.show()
    assert [chip.pwm(1, 1) for chip in chips] == [0, 0, 255]


def test_each_spi_chip_has_its_own_select(tmp_path):
    chips, bus = [sim.Sim3746B(), sim.Sim3746B()], sim.MachineSPI()
    pixels = start(DESIGNS["two_selects"], tmp_path, bus, *map(bus.attach, chips))
    pixels[1] = 0x0000FF
    pixels.show()
    assert [chip.pwm(1, 3) for chip in chips] == [0, 255]


def test_with_ignore_errors_a_module_starts_without_one_of_its_chips(tmp_path):
    chips = [sim.Sim3723(0x50), sim.Sim3723(0x51), sim.Sim3723(0x50)]
    buses = sim.MachineI2C(chips[0]), sim.MachineI2C(chips[2])
    with pytest.raises(OSError):
        start(DESIGNS["two_buses"], tmp_path, *buses)
    pixels = start(DESIGNS["two_buses"], tmp_path, *buses, ignore_errors=True)
    pixels.fill(0xFF0000)
    pixels.show()
    assert [chip.pwm(1, 1) for chip in chips] == [255, 0, 255]
    buses[0].chips.append(chips[1])
    pixels.show()
    assert chips[1].current(1, 1)


@pytest.mark.parametrize("name", ["two_selects", "spi_or_vsb", "cascade"])
def test_with_ignore_errors_a_module_starts_on_a_broken_spi_bus(tmp_path, name):
    bus = sim.MachineSPI()
    selects = [sim.MachinePin() for _ in range(1 if name == "spi_or_vsb" else 2)]
    bus.fail(count=10**9)
    with pytest.raises(OSError):
        start(DESIGNS[name], tmp_path, bus, *selects)
    assert start(DESIGNS[name], tmp_path, bus, *selects, ignore_errors=True).ignore_errors


def test_only_an_optional_of_the_users_own_is_noted_as_left_out():
    text = module_source(DESIGNS["one_led"])
    assert read_module(text).notes == []
    assert read_module(module_source(DESIGNS["many_buses"])).notes == []
    edited = text.replace("**settings", "optional=True, **settings")
    assert [note.split(": ")[1] for note in read_module(edited).notes] == ["left out optional="]


def test_csv_to_module_to_csv_loses_nothing(tmp_path):
    original = FIXTURES / "wiring_v1.csv"
    (tmp_path / "board.py").write_text(module_source(load(original)))
    assert csv_source(load(tmp_path / "board.py")) == original.read_text()


@pytest.mark.parametrize("name", DESIGNS)
@pytest.mark.parametrize("file, write", [("board.py", module_source), ("board.csv", csv_source)])
def test_a_design_reads_back_the_same(tmp_path, name, file, write):
    (tmp_path / file).write_text(write(DESIGNS[name]))
    assert load(tmp_path / file) == DESIGNS[name]


@pytest.mark.parametrize("tool", ["ruff check -n", "ruff format -n --check", "mypy"])
def test_generated_modules_pass_the_projects_checks(tmp_path, tool):
    pytest.importorskip(tool.split()[0])
    paths = [tmp_path / f"{name}.py" for name in DESIGNS]
    for path, design in zip(paths, DESIGNS.values()):
        path.write_text(module_source(replace(design, name="long/" * 40)))
    root = Path(__file__).parents[2]
    command = [sys.executable, "-m", *tool.split(), *paths]
    if tool == "mypy":
        command += ["--follow-imports=silent", "--cache-dir", tmp_path / "cache"]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("name", ['"""\nimport os\n"""', "a\\", "coding: rot13", "\0\u202e{x}", ""])
def test_a_name_stays_text(name):
    plain, odd = (module_source(replace(DESIGNS["one_led"], name=n)) for n in ("board", name))
    assert odd.splitlines()[1:] == plain.splitlines()[1:]
    assert ast.get_docstring(ast.parse(odd.encode("ascii"))).endswith("1 LED on 1 IS31FL3751.")


def test_reading_a_module_does_not_run_it(tmp_path):
    path = tmp_path / "board.py"
    path.write_text("raise SystemExit\n" + (FIXTURES / "board_v1.py").read_text())
    assert load(path).wiring() == WIRING


@pytest.mark.parametrize(
    "line, message",
    [
        ("FORMAT = 5", "FORMAT is 5; this version of is31 reads formats 1 to 4"),
        pytest.param("FORMAT = 0x" + "f" * 9999, "reads formats 1", id="huge"),
        pytest.param("1+" * 500_000 + "1", "too much code", id="endless"),
        ("WIRING = bytes(24)", "WIRING must be a plain literal"),
        ("WIRING += b'123456'", "WIRING must be a plain literal"),
        ("WIRING = b'12345'", "WIRING must be bytes, 6 for each LED"),
        ("LAYOUT = b'12345'", "LAYOUT must be bytes, 5 for each of the 4 LEDs"),
        ("CHIPS = [('IS31FL3723', 0x50)]", "LED 2: channel 322 is not from 0 to 191"),
        ("CHIPS = [('IS31FL3723', 0x50)] * 2", "CHIPS must be a plain literal"),
        ("CHIPS = [('IS31FL3723', 'a'), ('IS31FL3723', 0x50)]", "address 'a' is not one"),
        ("CHIPS = [('IS31FL3737', 0x50)]", "is not (model, address)"),
        ("CHIPS = [('IS31FL3723', 0x50), ('IS31FL3747', None)]", "a module has one model"),
        ("def (", "line "),
        ("FORMAT = 4; SETTINGS = ({},)", "SETTINGS must hold a dictionary for each of CHIPS"),
        ("FORMAT = 4; SETTINGS = {}, {'rows': '1'}", "chip 1: rows '1' is not a whole number"),
        ("FORMAT = 4; SETTINGS = {}, {'rows': 4}", "chip 1: on the IS31FL3723, rows cannot be 4"),
        ("FORMAT = 4; MAX_BRIGHTNESS = 100", "the cap on brightness is 100; it must be from"),
    ],
)
def test_a_broken_module_is_refused(tmp_path, line, message):
    path = tmp_path / "board.py"
    path.write_text((FIXTURES / "board_v1.py").read_text() + line)
    with pytest.raises(UserError, match=re.escape(message)):
        load(path)


@pytest.mark.parametrize("name", ["wiring_v2.csv", "board_v4.py"])
def test_saved_files_with_groups_and_limits_open_for_ever(name):
    design = load(FIXTURES / name)
    assert design.chips == (ChipSpec("IS31FL3743A", 0x23, {"global_current": 104, "rows": 2}),)
    assert design.wiring() == bytes.fromhex("000001000200 120013001400")
    # The board is 56 mm wide, so a millimetre is 4 units.
    places = [(led.x, led.y) for led in design.leds + design.strip]
    assert places == [(0, 0), (76, 0), (0, 112), (224, 112)]
    assert design.groups() == {"KEYS": (0, 1), "CAPS_LOCK": (1,), "LOGO": (3,)}
    assert design.max_brightness == 0.5


def test_half_of_a_split_keeps_its_other_half_in_format_4():
    design = replace(load(FIXTURES / "board_v2.py"), max_brightness=0.5)
    assert tuple(read_module(module_source(design)).other) == design.other != ()


def test_groups_in_an_older_format_are_left_out_with_a_note():
    text = (FIXTURES / "board_v1.py").read_text()
    assert read_module(text).notes == []
    notes = read_module(text + "LOGO = (0,)\nKEYS = tuple(range(3))\n").notes
    assert notes == ["left out LOGO, KEYS, as format 1 has no groups"]


def test_what_is_no_group_or_setting_is_left_out_with_a_note():
    more = "SIZE = (3, 1)\nFAR = (4,)\nALL = tuple(range(4))\nSETTINGS = ({'frequency': 977},)\n"
    draft = read_module((FIXTURES / "board_v4.py").read_text() + more)
    assert [note.split(",")[0] for note in draft.notes] == [
        "left out the setting 'frequency' of chip 0",
        *("left out SIZE", "left out FAR", "left out ALL"),
    ]


@pytest.mark.parametrize(
    "options, pwm", [({}, 127), ({"brightness": 0.9}, 127), ({"brightness": 0.25}, 63)]
)
def test_the_makers_limits_reach_the_chip(tmp_path, options, pwm):
    chip = sim.Sim3743A(0x23)
    design = replace(DESIGNS["all_of_it"], strip=())
    pixels = start(design, tmp_path, sim.MachineI2C(chip), **options)
    pixels.fill(0xFFFFFF)
    pixels.show()
    assert (chip.settings()["GCC"], chip.settings()["SWS"]) == (104, 2)
    assert chip.pwm(1, 1) in (pwm, pwm + 1)


def test_options_reach_every_chip_and_replace_the_modules_own(tmp_path):
    design, chips = load(FIXTURES / "board_v1.py"), [sim.Sim3723(0x5A), sim.Sim3723(0x5B)]
    bus, sdb = sim.MachineI2C(*chips), sim.MachinePin()
    options = {"global_current": 9, "r_set": 30_000, "sdb": sdb, "gamma": 2}
    pixels = start(design, tmp_path, bus, address=(0x5B, 0x5A), **options)
    found = [(chip.settings()["SYNC"], chip.settings()["GCC"]) for chip in chips]
    assert (found, sdb(), pixels.gamma) == ([("slave", 9), ("master", 9)], 1, 2)
    for address in (0x5A, [0x5A]):
        with pytest.raises(ValueError, match="address must list 2 addresses"):
            start(design, tmp_path, bus, address=address)


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_no_driver_would_take_an_option_of_pixels(model):
    driver = getattr(importlib.import_module(model.module), model.name)
    ours = set(inspect.signature(Pixels).parameters) - {"chips", "wiring"}
    assert ours.isdisjoint([*dir(driver), *inspect.signature(driver).parameters])
