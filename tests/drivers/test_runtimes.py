"""The driver tests on MicroPython, and what must be the same on every interpreter."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import any_micropython
from drivers import programs
from rig import KINDS, SIBLINGS

ROOT = Path(__file__).parents[2]
MODULES = ("breathing", "chains", "current", "diagnostics", "faults", "frames", "settings")


def run(code, viper=True):
    return any_micropython.run(code, viper=viper).split()


@pytest.mark.parametrize("module", MODULES)
def test_on_micropython_with_viper(module):
    code = "import is31.fl3723; assert is31._viper\n"
    count, _ = run(code + f"from drivers.harness import run; run('test_{module}')")
    assert int(count) > 10


def test_every_interpreter_kernel_and_bus_family_sends_the_same_bytes():
    code = "from drivers.programs import digests; import is31\n"
    code += "print(*digests('machine')); print(is31._viper)"
    wanted = programs.digests("machine")
    assert programs.digests("busio") == wanted and len(set(wanted)) == len(KINDS + SIBLINGS)
    assert run(code) == wanted + ["True"]
    assert run(code, viper=False) == wanted + ["False"]


README_ON_A_SIMULATOR = """
import json, sys
from is31_tools.sim import MachineI2C, Sim3723

chip = Sim3723()
class machine:
    I2C = lambda *_, **__: MachineI2C(chip)
    Pin = int
sys.modules["machine"] = machine
def frames():
    for now in range(0, 400, 40):
        yield now
        lighting.key(2, 5, now == 120)
{program}
print(json.dumps([chip.pwm(*dot) if chip.current(*dot) else 0 for dot in chip.dots()]))
"""


def test_the_readmes_program_lights_the_keyboard_as_on_cpython():
    program = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1]
    program = program.replace("while True:", "for now in frames():").replace("tick()", "tick(now)")
    assert "frames()" in program
    code = README_ON_A_SIMULATOR.format(program=program)
    wanted = json.loads(subprocess.check_output([sys.executable, "-c", code]))
    assert sum(map(bool, wanted)) > 100
    assert json.loads(any_micropython.run(code)) == wanted


def test_a_frame_allocates_nothing():
    code = "from drivers.programs import frames_on_a_locked_heap as f; f()"
    assert run(code) == list(KINDS + SIBLINGS)


@pytest.mark.parametrize("kind", ["3723", "3751", "3746B", "3747", "3747-vsb", "3749", "3749-vsb"])
def test_a_program_loads_only_its_own_chip_and_transport(kind):
    code = f"import sys, rig; rig.Rig('{kind}').draw([1]); print(*sys.modules)"
    loaded = [name for name in run(code) if name.startswith("is31.")]
    model = kind.split("-")[0].lower()
    unwanted = ["breathing", "diagnostics", "current", "pixels", "lighting", "table", "busio"]
    unwanted += {"3723", "3746b", "3747", "3749", "3751"} - {model}
    transport = "vsb" if "vsb" in kind else "i2c" if model in ("3723", "3751") else "spi"
    unwanted += {"vsb", "i2c", "spi"} - {transport}
    assert "is31.fl" + model in loaded
    assert [name for name in loaded if any(word in name for word in unwanted)] == []


def test_through_blinkas_own_bus_and_pin_classes():
    code = "from drivers.programs import through_blinka; through_blinka()"
    path = os.pathsep.join(str(ROOT / folder) for folder in ("lib", "tools", "tests"))
    result = subprocess.run(
        [sys.executable, "-c", code],
        env=dict(os.environ, BLINKA_OS_AGNOSTIC="1", PYTHONPATH=path),
        capture_output=True,
        text=True,
    )
    assert result.stdout.split()[-3:] == ["3723", "3746B", "3749-chain"], result.stderr
