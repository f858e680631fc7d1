import json
import os
import re
import runpy
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from mpremote.mip import do_mip

from install_rig import StandIn, read_tree, run_micropython
from is31 import __version__

ROOT = Path(__file__).parents[1]


def sources(folder, package):
    files = read_tree(ROOT / folder)
    return {f"{package}/{path}": data for path, data in files.items() if path.endswith(".py")}


def test_the_file_lists_are_up_to_date(tmp_path):
    for folder in ("lib", "boards"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "tools").mkdir()
    script = shutil.copy(ROOT / "tools/update_lists.py", tmp_path / "tools")
    subprocess.run([sys.executable, script], check=True)
    for name in ("package.json", "manifest.py"):
        fresh = (tmp_path / name).read_text()
        assert (ROOT / name).read_text() == fresh, "run `python tools/update_lists.py`"


def test_mip_installs_every_module_from_a_local_path():
    board = StandIn(blocks=352)
    try:
        do_mip(
            SimpleNamespace(transport=board, did_action=list, ensure_raw_repl=list),
            SimpleNamespace(
                command=["install"],
                packages=[(ROOT / "package.json").as_posix()],
                **dict.fromkeys(("index", "target", "mpy")),
            ),
        )
        board.exec("from is31.fl3723 import _settings; from is31.lighting._effects import still")
        installed = {path.removeprefix("/lib/"): data for path, data in board.files().items()}
    finally:
        board.power_off()
    expected = sources("lib/is31", "is31") | sources("boards", "is31_boards")
    assert installed == expected, "run `python tools/update_lists.py`"
    assert json.loads((ROOT / "package.json").read_text())["version"] == __version__


@pytest.mark.parametrize("viper", [True, False])
def test_the_manifest_freezes_the_library(viper):
    frozen = []

    def package(name, files, base_path):
        frozen.extend(f"{base_path}/{name}/{file}" for file in files)

    options = SimpleNamespace(defaults=dict, viper=viper)
    runpy.run_path(ROOT / "manifest.py", dict(metadata=dict, options=options, package=package))
    expected = {path for path in sources("lib/is31", "lib/is31") if viper or "_viper" not in path}
    assert set(frozen) == expected, "run `python tools/update_lists.py`"


def test_circup_can_read_the_version():
    """It searches the text, and in an .mpy takes the first three numbers with dots between."""
    text = (ROOT / "lib/is31/__init__.py").read_text()
    assert re.findall(r'(?m)^__version__ = "(\d+\.\d+\.\d+)"$', text) == [__version__]


def test_a_plain_copy_of_the_library_works(tmp_path):
    shutil.copytree(ROOT / "lib/is31", tmp_path / "is31")
    code = (
        "from is31 import fl3723, fl3746b, fl3747, fl3749, fl3751, lighting; print(fl3723.__file__)"
    )
    assert run_micropython(code, tmp_path).endswith("is31/fl3723/__init__.py")


@pytest.mark.parametrize("name", ["fl3723.py", "fl3723.mpy"])
def test_a_package_is_imported_before_a_leftover_module_of_its_name(tmp_path, name):
    shutil.copytree(ROOT / "lib/is31", tmp_path / "is31")
    (tmp_path / "is31" / name).write_text("raise SystemExit(1)")
    code = "from is31 import fl3723; print(fl3723.__file__)"
    assert run_micropython(code, tmp_path).endswith("is31/fl3723/__init__.py")


@pytest.fixture(scope="module")
def distributions(tmp_path_factory):
    """The sdist of a clean copy of the checkout, and the wheel that is built from it."""
    folder = tmp_path_factory.mktemp("distributions")
    junk = shutil.ignore_patterns(".*", "*.egg-info", "__pycache__", "build", "dist")
    shutil.copytree(ROOT, folder / "checkout", ignore=junk)
    command = [sys.executable, "-m", "build", "--outdir", folder, folder / "checkout"]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    output = done.stdout + done.stderr
    if done.returncode and "No matching distribution" in output and not os.environ.get("CI"):
        pytest.skip("pip cannot fetch setuptools to build with")
    assert done.returncode == 0, output
    return next(folder.glob("*.tar.gz")), next(folder.glob("*.whl"))


def test_the_sdist_and_the_wheel_hold_every_module_and_the_types(distributions):
    library = {*sources("lib/is31", "is31"), "is31/py.typed", "is31/_contracts.pyi"}
    library |= {
        f"is31/{path.parent.name}/_keywords.pyi" for path in ROOT.glob("lib/is31/fl*/__init__.py")
    }
    with tarfile.open(distributions[0]) as sdist:
        assert {f"is31-{__version__}/lib/{path}" for path in library} <= set(sdist.getnames())
    with zipfile.ZipFile(distributions[1]) as wheel:
        assert {path for path in wheel.namelist() if path.startswith("is31/")} == library


INSTALLED = """
import is31
from is31.lighting import Lighting
from is31_boards import keyboard60
from is31_tools import sim
from is31_tools._build import build

chip = sim.Sim3723()
pixels = keyboard60.pixels(sim.MachineI2C(chip))
lighting = Lighting(pixels, keyboard60.LAYOUT)
lighting.effect = "rainbow"
lighting.tick(0)
assert chip.total_current() > 0
assert "is31/fl3723/_settings.py" in build("out", "circuitpython", ["fl3723"])
print(is31.__file__, keyboard60.__file__, sim.__file__, sep="\\n")
"""


def test_what_pip_installs_from_the_wheel_lights_a_keyboard(distributions, tmp_path):
    site = tmp_path / "site"
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile"]
    subprocess.run([*pip, "--target", site, distributions[1]], check=True)
    environment = dict(os.environ, PYTHONPATH=str(site))
    output = subprocess.check_output(
        [sys.executable, "-c", INSTALLED], cwd=tmp_path, env=environment, text=True
    )
    assert [Path(line).is_relative_to(site) for line in output.splitlines()] == [True] * 3
