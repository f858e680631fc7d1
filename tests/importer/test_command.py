"""`is31 import` as a user runs it."""

import os
from pathlib import Path

import pytest

from is31_tools._cli import main

WIRING = "chip,red,green,blue\n0,A_1,B_1,C_1\n1,A_2,B_2,C_2\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text(WIRING)
    Path("out.py").write_text("mine")


def test_options_survive_the_trip_through_a_module(capsys):
    options = "--address 0x50,0x53 --sync master,slave --r-set 20000,none"
    assert main(f"import in.csv -o out.py {options}".split()) == 0
    out, err = capsys.readouterr()
    assert out == "Wrote out.py: 2 LEDs on 2 IS31FL3723.\n"
    assert "note: no chip is named, so the IS31FL3723 is used" in err
    assert main("import out.py -o back.csv".split()) == 0
    assert Path("back.csv").read_text().splitlines() == [
        "chip,red,green,blue,x,y,row,col,flags,model,address,sync,r_set",
        "0,SW1_CS1,SW2_CS1,SW3_CS1,0,32,,,0,IS31FL3723,0x50,master,20000",
        "1,SW1_CS2,SW2_CS2,SW3_CS2,224,32,,,0,IS31FL3723,0x53,slave,",
    ]


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("absent.csv -o out.py", "absent.csv: cannot read"),
        (". -o out.py", "no C file here has an LED table"),
        ("pad.c -o out.py", "name the QMK keyboard's folder"),
        ("in.csv -o out.txt", "must end in .py"),
        ("in.csv -o ./in.csv", "is the source"),
        ("in.csv -o absent/out.py", "cannot write"),
        ("in.csv -o out.py --chip 3737", "'3737' is not a chip"),
        ("in.csv -o out.py --address 0x50", "--address has 1 value for 2 chips"),
        ("in.csv -o out.py --address 50h,51h", "--address: '50h' is not a number"),
        ("in.csv -o out.py --chip 3747 --address 0x50,0x51", "is an SPI chip"),
        ("in.csv -o out.py --half left", "--half is for"),
    ],
)
def test_a_mistake_is_one_line_and_changes_nothing(capsys, arguments, message):
    assert main(["import", *arguments.split()]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert message in line
    assert {path.name: path.read_text() for path in Path().iterdir()} == {
        "in.csv": WIRING,
        "out.py": "mine",
    }


def test_a_full_disk_leaves_the_old_output(monkeypatch):
    def write_half(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", write_half)
    assert main("import in.csv -o out.py".split()) == 1
    assert Path("out.py").read_text() == "mine"
    assert sorted(os.listdir()) == ["in.csv", "out.py"]
