"""What all simulated chips have in common."""

import ast
import graphlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import is31_tools
from is31_tools.sim import MachineI2C, ManualClock, Sim3723, Sim3746B, Sim3751, SimError


def test_sim_error_is_not_bus_trouble():
    assert issubclass(SimError, AssertionError) and not issubclass(SimError, OSError)


@pytest.mark.parametrize(
    "make, message",
    [
        (lambda: Sim3723(0x60), "0x50-0x5F, not 0x60"),
        (lambda: Sim3751(0x50), "0x5C-0x5F, not 0x50"),
        (lambda: Sim3746B(r_set=0), "above 0 ohms, not 0"),
        (lambda: Sim3751().pwm(3, 3), r"no dot \(3, 3\)"),
        (lambda: Sim3723().current(0, 1), r"no dot \(0, 1\)"),
        (lambda: ManualClock().advance(-1), "not -1"),
    ],
)
def test_bad_arguments(make, message):
    with pytest.raises(ValueError, match=message):
        make()


@pytest.mark.parametrize("kind", [Sim3723, Sim3746B, Sim3751])
def test_scramble_is_seeded_and_legal_and_a_power_cycle_undoes_it(kind):
    chip, twin = kind(), kind()
    changed = set()
    for seed in range(20):
        chip.scramble(seed)
        assert chip.registers() != twin.registers()
        twin.scramble(seed)
        assert chip.registers() == twin.registers()
        assert "reserved" not in chip.settings().values()
        assert all(0 <= chip.level(*dot) <= 1 for dot in chip.dots())
        changed.update(key for key, byte in chip.registers().items() if byte)
    assert changed == set(chip.registers())
    chip.power_cycle()
    assert chip.registers() == kind().registers()


def test_resistor_sdb_open_dots_and_the_watcher():
    chip = Sim3751(r_set=26_000)
    seen = []
    chip.on_change = lambda: seen.append(chip.peak_current(1, 2))
    bus = MachineI2C(chip)
    for transfer in (b"\x90\x0f", b"", b"\xc0\x01"):
        bus.writeto(0x5C, transfer)
    chip.sdb = chip.sdb = False
    chip.sdb = True
    assert seen == [0, 10, 0, 10]
    chip.open.add((1, 2))
    assert chip.peak_current(1, 2) == 0


def test_no_imports_go_in_a_circle():
    imports = {
        file.stem: {
            name
            for node in ast.walk(ast.parse(file.read_text()))
            if isinstance(node, ast.ImportFrom) and node.level
            for name in ([node.module] if node.module else [it.name for it in node.names])
        }
        for file in Path(is31_tools.sim.__file__).parent.glob("*.py")
    }
    assert "_fl3749_port" in imports["_fl3749"]
    graphlib.TopologicalSorter(imports).prepare()


PROGRAM = """
from is31_tools.sim import *
chip = Sim3751()
bus = MachineI2C(chip, Sim3723())
for transfer in (b"\\x00\\xff\\x0f", b"\\x90\\x0f", b"\\xc0\\x01"):
    bus.writeto(0x5C, transfer)
print("%.2f" % chip.total_current(), chip.settings()["SWS"])
spi = BusioSPI()
cs = spi.attach(Sim3746B())
spi.try_lock()
cs.switch_to_output(False)
answer = bytearray(3)
spi.write_readinto(b"\\xc1\\x52\\x00", answer)
print(answer[2])
for chip in bus.chips + [Sim3731(), Sim3733(), Sim3741(), Sim3743A()]:
    chip.scramble(1)
    chip.total_current()
    print(sum(chip.registers().values()), len(chip.settings()))
"""


def test_runs_alike_on_micropython(capsys):
    search = os.pathsep.join([os.path.dirname(sys.executable), os.environ.get("PATH", "")])
    micropython = shutil.which("micropython", path=search)
    if not micropython:
        pytest.skip("desktop MicroPython is not installed")
    tools = str(Path(is31_tools.__file__).parent.parent)
    output = subprocess.check_output(
        [micropython, "-c", PROGRAM], env={"MICROPYPATH": tools}, text=True, timeout=60
    )
    exec(PROGRAM, {})
    assert output.startswith("2.18 9\n51\n")
    assert output == capsys.readouterr().out
