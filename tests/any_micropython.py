"""The library on whichever MicroPython the environment names; by default, the desktop's.

IS31_MICROPYTHON is a command line. IS31_MICROPYTHON_TARGET is a target of `is31 build`, whose
`.mpy` files then take the place of the source.
"""

import functools
import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from install_rig import micropython
from is31_tools._build._command import build

ROOT = Path(__file__).parents[1]


def command():
    """The program and its first arguments."""
    line = os.environ.get("IS31_MICROPYTHON")
    return shlex.split(line, posix=os.name != "nt") if line else [micropython()]


@functools.cache
def _library(target, viper):
    scratch = tempfile.TemporaryDirectory()  # the cache keeps it until exit
    folder = Path(scratch.name)
    if target:
        build(folder, target)
    else:
        shutil.copytree(ROOT / "lib/is31", folder / "is31")
        shutil.copytree(ROOT / "boards", folder / "is31_boards")
    for file in [] if viper else list(folder.rglob("*viper*py")):
        file.unlink()
    return scratch


def library(viper=True):
    """A folder with `is31` and `is31_boards`, as a board would have them."""
    return Path(_library(os.environ.get("IS31_MICROPYTHON_TARGET"), viper).name)


def run(code, *, viper=True, heap="6M", folder=None):
    """What `code` prints. It imports from the library, tools and tests, or else from `folder`.

    Allocation slows down as the heap grows, but the simulators break up one of 2 MB too far.
    """
    folders = [folder] if folder else [library(viper), ROOT / "tools", ROOT / "tests", ".frozen"]
    done = subprocess.run(
        [*command(), "-X", f"heapsize={heap}", "-c", code],
        env=dict(os.environ, MICROPYPATH=os.pathsep.join(map(str, folders))),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, f"status {done.returncode}\n{(done.stdout + done.stderr)[-6000:]}"
    return done.stdout
