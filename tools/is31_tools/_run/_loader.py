"""Compiles the program's own files so that their loops take simulated time."""

from __future__ import annotations

import ast
import traceback
from collections.abc import Callable, Sequence
from functools import lru_cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from itertools import chain
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from . import _displayio

_STEP = "__is31_step__"


class Loader:
    """Runs source, and imports modules from `folders`, with `step()` at each turn of a loop.

    Without that, `while True: pass` could be neither drawn nor stopped.
    """

    def __init__(self, folders: Sequence[Path], step: Callable[[], object]) -> None:
        self.modules: set[str] = set()
        self._folders = [str(folder.absolute()) for folder in folders]
        self._step = step
        self._files: set[str] = set()

    def execute(self, source: str | bytes, filename: str, names: dict[str, Any]) -> None:
        """Run source code in a namespace."""
        self._files.add(filename)
        names[_STEP] = self._step
        exec(_compile(source, filename), names)

    def report(self, error: BaseException) -> str:
        """The traceback of an error, with the frames of the program's own files alone."""
        frames = traceback.extract_tb(error.__traceback__)
        lines = traceback.format_list([f for f in frames if f.filename in self._files])
        lines += traceback.format_exception_only(type(error), error)
        if len(lines) > 1:
            lines.insert(0, "Traceback (most recent call last):\n")
        return "".join(lines).replace("is31_tools.sim._chip.SimError", "SimError")

    def find_spec(self, name: str, path: Any = None, target: object = None) -> ModuleSpec | None:
        """The import system's hook."""
        if path is not None and name.rpartition(".")[0] not in self.modules:
            return None
        spec = _find(name, self._folders if path is None else path)
        if not spec and name == "displayio":
            return _displayio.find_spec()
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = self  # type: ignore[assignment]
        elif not spec or not any(_has_source(f) for f in spec.submodule_search_locations or ()):
            return None  # A folder of .mpy files gives way to the desktop's copy of its package.
        self.modules.add(name)
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        """The import system's hook: a plain module will do."""

    def exec_module(self, module: ModuleType) -> None:
        """The import system's hook."""
        filename = str(module.__file__)
        self.execute(Path(filename).read_bytes(), filename, vars(module))


@lru_cache(maxsize=256)  # each board imports its modules anew
def _compile(source: str | bytes, filename: str) -> CodeType:
    tree = ast.parse(source, filename)
    for loop in [node for node in ast.walk(tree) if isinstance(node, (ast.While, ast.For))]:
        call = ast.Expr(ast.Call(ast.Name(_STEP, ast.Load()), [], []))
        call.lineno = call.end_lineno = loop.lineno
        call.col_offset = call.end_col_offset = loop.col_offset
        loop.body.insert(0, ast.fix_missing_locations(call))
    return compile(tree, filename, "exec", dont_inherit=True)


def _find(name: str, folders: Sequence[str]) -> ModuleSpec | None:
    """A module in any letter case, as a board's FAT drive finds it. The exact one comes first."""
    parent, dot, last = name.rpartition(".")
    entries = (entry for folder in folders for entry in sorted(Path(folder).glob("*")))
    stems = (entry.name.removesuffix(".py") for entry in entries)
    for stem in chain([last], (stem for stem in stems if stem.lower() == last.lower())):
        spec = PathFinder.find_spec(parent + dot + stem, folders)
        if spec:
            spec.name = name
            return spec
    return None


def _has_source(folder: str) -> bool:
    return any(file.name != "__init__.py" for file in Path(folder).rglob("*.py"))
