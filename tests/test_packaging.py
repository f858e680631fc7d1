import json
import re
import runpy
import shutil
import subprocess
import sys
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
    board = StandIn(blocks=200)
    try:
        do_mip(
            SimpleNamespace(transport=board, did_action=list, ensure_raw_repl=list),
            SimpleNamespace(
                command=["install"],
                packages=[(ROOT / "package.json").as_posix()],
                **dict.fromkeys(("index", "target", "mpy")),
            ),
        )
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
    assert run_micropython(code, tmp_path).endswith("is31/fl3723.py")
