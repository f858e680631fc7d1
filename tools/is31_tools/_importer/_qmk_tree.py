"""A keyboard's place in a QMK tree: its folders, its merged JSON and its make variables."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any

import hjson

from .._errors import UserError
from ._text import read_text

_ASSIGNMENT = re.compile(r"^[ \t]*(\w+)[ \t]*([:?+]?)=([^#\n]*)", re.MULTILINE)


class Keyboard:
    """A keyboard's folder and its parents up to `keyboards`. Nothing above that is ever read."""

    def __init__(self, folder: Path) -> None:
        folder = folder.resolve()
        above = [parent for parent in folder.parents if parent.name == "keyboards"]
        self.in_tree = bool(above)
        self.root = above[0] if above else folder
        parts = folder.relative_to(self.root).parts
        self.name = "/".join(parts) or folder.name
        self.folders = [self.root.joinpath(*parts[: n + 1]) for n in range(len(parts))] or [folder]
        self.info: dict[str, Any] = {}
        self.rules: dict[str, str] = {}
        for path in self.files("info.json", "keyboard.json"):
            _merge(self.info, self._json(path))
        for path in self.files("rules.mk") + self.files("post_rules.mk"):
            self._read_rules(self.read(path))

    def holds(self, path: Path) -> bool:
        """Whether `path` is a file inside the tree, once links are followed."""
        return self.root in Path(os.path.realpath(path)).parents and os.path.isfile(path)

    def read(self, path: Path) -> str:
        """The text of a file in the tree."""
        return read_text(path, self.label(path))

    def label(self, path: Path) -> str:
        """A file's name for messages."""
        return Path(os.path.relpath(path, self.root)).as_posix()

    def files(self, *names: str) -> list[Path]:
        """The files with these names, from the top folder down."""
        paths = [folder / name for folder in self.folders for name in names]
        return [path for path in paths if self.holds(path)]

    def sources(self) -> list[Path]:
        """The C files: first those that QMK is known to compile, from the deepest folder up."""
        folders = self.folders[::-1]
        paths = [folder / f"{folder.name}.c" for folder in folders]
        for name in re.findall(r"\S+", self.rules.get("SRC", "")):
            if name.endswith(".c"):
                paths += [folder / name for folder in (*folders, self.root.parent)]
        paths += [path for folder in folders for path in sorted(folder.glob("*.c"))]
        return [path for path in dict.fromkeys(paths) if self.holds(path)]

    def variants(self) -> list[str]:
        """The keyboards in folders below this one."""
        folder = self.folders[-1]
        patterns = [up + name for up in ("*/", "*/*/") for name in ("keyboard.json", "rules.mk")]
        found = {path.parent.relative_to(folder) for p in patterns for path in folder.glob(p)}
        return sorted(path.as_posix() for path in found if "keymaps" not in path.parts)

    def section(self, name: str) -> dict[str, Any]:
        """An object at the top of the merged JSON; empty if there is none."""
        section = self.info.get(name)
        return section if isinstance(section, dict) else {}

    def _json(self, path: Path) -> dict[str, Any]:
        try:
            data = hjson.loads(self.read(path), object_pairs_hook=dict)
        except hjson.HjsonDecodeError as error:
            raise UserError(f"{self.label(path)}, line {error.lineno}: {error.msg}")
        except (ValueError, IndexError, OverflowError, RecursionError):
            raise UserError(f"{self.label(path)} is not JSON or Hjson that can be read")
        if not isinstance(data, dict):
            raise UserError(f"{self.label(path)} does not hold a JSON object")
        return data

    def _read_rules(self, text: str) -> None:
        # Make's conditionals are not run: what they guard is taken as if it applied.
        for name, operator, value in _ASSIGNMENT.findall(text.replace("\\\n", " ")):
            if operator == "+":
                value = self.rules.get(name, "") + " " + value
            if operator != "?" or name not in self.rules:
                self.rules[name] = value.strip()


def _merge(base: dict[str, Any], more: dict[str, Any]) -> None:
    for key, value in more.items():
        if isinstance(value, dict) and isinstance(base.get(key), dict):
            _merge(base[key], value)
        else:
            base[key] = value
