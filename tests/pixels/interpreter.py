"""Running the tests' own modules in another interpreter."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import mpy_cross

import any_micropython
import is31
import is31_tools

TESTS = Path(__file__).parents[1]
_PATH = [str(Path(package.__file__).parents[1]) for package in (is31, is31_tools)] + [str(TESTS)]


def on_micropython(module, call, heap="8M", folder=None):
    """The value of `call`, an expression in `module`, under MicroPython with viper kernels."""
    return _answer(any_micropython.run(_program(module, call), heap=heap, folder=folder))


def on_cpython(module, call):
    """The same in a fresh CPython, for a `module` that makes the viper kernels load there."""
    done = subprocess.run(
        [sys.executable, "-c", _program(module, call)],
        env=dict(os.environ, PYTHONPATH=os.pathsep.join(_PATH)),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, (done.stdout + done.stderr)[-3000:]
    return _answer(done.stdout)


def precompile(folder, *helpers):
    """Fill `folder` with the library, the simulators and some test modules, as `.mpy` files.

    Compiling takes more heap than running does. Only viper stays as source, to suit any host.
    """
    lib, tools, tests = map(Path, _PATH)
    files = [(lib, file) for file in lib.glob("is31/**/*.py")]
    files += [(tools, file) for file in tools.glob("is31_tools/sim/*.py")]
    for root, file in files + [(tests, tests / helper) for helper in helpers]:
        target = folder / file.relative_to(root)
        target.parent.mkdir(parents=True, exist_ok=True)
        if file.stem.endswith("_viper"):
            shutil.copy(file, target)
        else:
            assert mpy_cross.run("-o", target.with_suffix(".mpy"), file).wait() == 0
    return folder


def _program(module, call):
    return (
        f"from {module} import *\n"
        f"answer = {call}\n"
        "import json, sys\n"
        "kernels = [name for name in sys.modules if name.endswith(('_viper', '_portable'))]\n"
        "print(json.dumps([kernels, answer]))"
    )


def _answer(printed):
    kernels, answer = json.loads(printed.splitlines()[-1])
    kinds = {name.split("_")[-1] for name in kernels}
    assert "viper" in kinds and "portable" not in kinds, kernels
    return answer
