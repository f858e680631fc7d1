"""Runs `_device` in an interpreter of its own, and asks it for frames."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from .._build._library import root
from .._design import MODELS, WIRING_ENTRY, Design
from .._errors import UserError
from .._importer import module_source
from .._preview._scene import colors, from_layout
from .._preview._show import FPS, Frame
from .._preview._typist import Event

_OLDEST = (1, 23)


def interpreter(cpython: bool) -> str:
    """Desktop MicroPython if there is one that can run the library, or else this Python."""
    folders = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
    program = None if cpython else shutil.which("micropython", path=folders)
    if not program:
        return sys.executable
    probe = [program, "-c", "import sys; print(*sys.implementation.version[:2])"]
    said = subprocess.run(probe, stdin=subprocess.DEVNULL, capture_output=True, text=True).stdout
    return program if tuple(map(int, re.findall(r"\d+", said))) >= _OLDEST else sys.executable


class Player:
    """A `Lighting` on simulated chips. `runtime` names the interpreter and the kernels."""

    def __init__(self, design: Design, program: str, gamma: float) -> None:
        self.scene = from_layout(design.layout())
        self._wiring = _wiring(design)
        self._count = 0
        self._process = subprocess.Popen(
            [program, str(Path(__file__).with_name("_device.py"))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            # Ctrl-C is ours to handle. The device ends when its input does.
            start_new_session=True,
            env={**os.environ, "MICROPYPATH": ".frozen"},
        )
        name, version, viper = self._ask(_plan(design, gamma))
        name = {"micropython": "MicroPython", "cpython": "CPython"}.get(name, name)
        kernels = "viper" if viper else "portable"
        self.runtime = f"{name} {version[0]}.{version[1]}, {kernels} kernels"

    def __enter__(self) -> Player:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        with suppress(OSError, ValueError):
            self._process.communicate()

    def frame(self, settings: Mapping[str, Any], keys: Sequence[Event], step: int = 1) -> Frame:
        """Change the `Lighting`, report keys, and play the frame `step` further on."""
        self._count += step
        levels, sent, current = self._ask([self._count * 1000 // FPS, settings, keys])
        shares = [level / 65535 for level in levels]
        return Frame(self.scene, colors(shares, self._wiring), sent, current)

    def _ask(self, question: Any) -> Any:
        process = self._process
        assert process.stdin and process.stdout
        with suppress(OSError):  # If it has died, its last words say why.
            print(json.dumps(question), file=process.stdin, flush=True)
        line = process.stdout.readline()
        if line.startswith("["):
            return json.loads(line)
        line += process.stdout.read()
        self.__exit__()
        if line.startswith('"'):
            raise UserError(json.loads(line))
        raise RuntimeError(f"the simulated device failed:\n{line}")


def _wiring(design: Design) -> bytes:
    """With the strip, whose channels follow the chips'."""
    first = sum(len(MODELS[chip.model].dots) for chip in design.chips)
    leds = range(first, first + 3 * len(design.strip), 3)
    return design.wiring() + b"".join(WIRING_ENTRY.pack(at, at + 1, at + 2) for at in leds)


def _plan(design: Design, gamma: float) -> dict[str, Any]:
    folders = {"is31": root("is31").parent, "is31_tools": Path(__file__).parents[2]}
    return {
        "folders": {name: str(folder) for name, folder in folders.items()},
        "module": module_source(design),
        "gamma": gamma,
        "strip": len(design.strip),
        **(_chips(design) if design.chips else {"simulator": "", "parts": [], "dots": []}),
    }


def _chips(design: Design) -> dict[str, Any]:
    model = MODELS[design.chips[0].model]
    parts = []  # What sits at each address or chip select.
    for chip, bus in zip(design.chips[: 1 if model.chained else None], design.buses()):
        options = {"address": chip.address, "r_set": chip.settings.get("r_set")}
        options["chips"] = len(design.chips) if model.chained else None
        options = {name: value for name, value in options.items() if value is not None}
        parts += [{"bus": bus, "options": options}] * model.parts
    return {"simulator": model.simulator(model.chained), "parts": parts, "dots": model.part_dots}
