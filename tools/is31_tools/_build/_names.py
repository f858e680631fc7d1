"""Shortens the private names in a compiled build.

A board keeps each distinct name in the code that it loads for ever, at some 20 bytes each. Two
private names can be the same short one as long as no class and no module has both.
"""

from __future__ import annotations

import ast
import builtins
import io
import itertools
import tokenize
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from types import GeneratorType

from ._linker import JOINED, MOVED

# Classes of private or joined modules whose methods a program can call.
_REACHABLE = {"Canvas", "Chip", "EighteenColumns", "Gauge", "Indicator", "Keys", "MonoCanvas"}
_REACHABLE |= {"Lighting", "LightingExtension", "PagedChip", "Pixels", "Table", "Zone"}
_FOREIGN = ("split", "keyboard", "port", "device", "words")  # how lib names others' objects
# Where names with no underscore are shortened too, unless they are also those of a built-in type,
# or are in this list of what KMK, the firmwares and their libraries use.
_BUSY = ("is31.lighting", "is31.pixels")
_BUILT_IN = (builtins, array, bytearray, dict, int, list, memoryview, set, str, GeneratorType)
_OF_OTHERS = {"key_number", "status"}
_READ_BY_TOOLS = {"_viper"}
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef)
# The compiler knows const() without its import.
_FOR_TOOLS = (b"TYPE_CHECKING = const(0)", b"from micropython import const")

_Edit = tuple[int, int, int, str]  # a line, where a name starts and ends in it, and the new one


class Shortener:
    """Studies the `sources` of all the modules, by name, so that any choice of them agrees."""

    def __init__(self, sources: Mapping[str, bytes]) -> None:
        trees = [ast.parse(source) for source in sources.values()]
        nodes = [node for tree in trees for node in ast.walk(tree)]
        self._keywords = {node.arg for node in nodes if isinstance(node, ast.keyword)}
        fixed = _READ_BY_TOOLS | set(_reached_otherwise(nodes))
        fixed |= {part for name in sources for part in name.split(".")}
        spaces = [set(_globals(tree)) for tree in trees] + _families(nodes)
        hidden = {name for space in spaces for name in space if _is_private(name)}
        hidden |= _plain_but_hidden(dict(zip(sources, trees))) - self._keywords
        hidden -= _constants(nodes)
        self._names = _share([space & hidden - fixed for space in spaces])
        self._names["TYPE_CHECKING"] = "False"

    def shorten(self, source: bytes, module: str) -> bytes:
        """The source of a module, with the same meaning.

        The text is edited in place: `ast.unparse` would put brackets round the tuples of an
        assignment, and MicroPython then allocates them.
        """
        lines = [b"\n" if line.rstrip() in _FOR_TOOLS else line for line in source.splitlines(True)]
        private = _is_hidden(module)
        source = _edited(
            lines, self._private_arguments(ast.parse(b"".join(lines)), private, module in JOINED)
        )
        return _edited(source.splitlines(True), self._private_names(source))

    def _private_names(self, source: bytes) -> Iterator[_Edit]:
        for token in tokenize.tokenize(io.BytesIO(source).readline):
            if token.type == tokenize.NAME and token.string in self._names:
                start = len(token.line[: token.start[1]].encode())
                yield token.start[0], start, start + len(token.string), self._names[token.string]

    def _private_arguments(self, tree: ast.Module, private: bool, joined: bool) -> Iterator[_Edit]:
        for node in ast.walk(tree):
            if isinstance(node, (ast.Module, ast.ClassDef)):
                name = getattr(node, "name", "").removeprefix(MOVED)
                hidden = (private or _is_private(name)) and name not in _REACHABLE
                hidden = hidden and (bool(name) or not joined)  # a package's functions are public
                for function in node.body:
                    if isinstance(function, _SCOPES) and (hidden or _is_private(function.name)):
                        yield from self._arguments(function)

    def _arguments(self, function: ast.FunctionDef | ast.AsyncFunctionDef) -> Iterator[_Edit]:
        nodes = list(ast.walk(function))
        if any(isinstance(node, ast.Nonlocal) for node in nodes):
            return
        own = [argument.arg for argument in function.args.args]
        kept = {"self", *self._keywords}
        names = {name: f"_{n}_" for n, name in enumerate(own) if name not in kept}
        for node in nodes:
            if isinstance(node, (ast.arg, ast.Name)):
                name = node.arg if isinstance(node, ast.arg) else node.id
                if name in names:
                    yield node.lineno, node.col_offset, node.col_offset + len(name), names[name]


def _edited(lines: list[bytes], edits: Iterable[_Edit]) -> bytes:
    for line, start, end, text in sorted(set(edits), reverse=True):
        lines[line - 1] = lines[line - 1][:start] + text.encode() + lines[line - 1][end:]
    return b"".join(lines)


def _is_private(name: str) -> bool:
    return len(name) > 1 and name[0] == "_" != name[1]


def _constants(nodes: list[ast.AST]) -> set[str]:
    """The names of constants. The compiler drops those that start with an underscore."""
    found = {
        ast.unparse(node.targets[0])
        for node in nodes
        if isinstance(node, ast.Assign) and ast.unparse(node.value).startswith("const(")
    }
    return found - {node.attr for node in nodes if isinstance(node, ast.Attribute)}


def _is_hidden(module: str) -> bool:
    return module in JOINED or any(part.startswith("_") for part in module.split("."))


def _plain_but_hidden(trees: Mapping[str, ast.Module]) -> set[str]:
    """The names with no underscore that only the busiest private classes and modules define."""
    hidden: set[str] = set()
    seen = {name for kind in _BUILT_IN for name in dir(kind)} | _OF_OTHERS
    for module, tree in trees.items():
        busy = module.startswith(_BUSY) and _is_hidden(module) and "._effects." not in module
        for node in tree.body:
            owner = node.name.removeprefix(MOVED) if isinstance(node, ast.ClassDef) else ""
            private = busy and (owner not in _REACHABLE if owner else module not in JOINED)
            if isinstance(node, ast.ClassDef):
                (hidden if private else seen).add(node.name)
            elif isinstance(node, ast.Assign) and busy:  # even a joined package has no public one
                hidden |= {target.id for target in node.targets if isinstance(target, ast.Name)}
            for part in ast.walk(node):
                if isinstance(part, _SCOPES):
                    (hidden if private else seen).add(part.name)
                    if not (private or _is_private(part.name)):
                        seen |= {one.arg for one in ast.walk(part.args) if isinstance(one, ast.arg)}
                elif isinstance(part, ast.Attribute) and isinstance(part.ctx, ast.Store):
                    (hidden if private else seen).add(part.attr)
    return {name for name in hidden - seen if not name.startswith("_")}


def _reached_otherwise(nodes: list[ast.AST]) -> Iterator[str]:
    """Names that stand in strings, as for `hasattr`, or that belong to another library."""
    for node in nodes:
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
        elif isinstance(node, ast.Attribute) and ast.unparse(node.value).endswith(_FOREIGN):
            yield node.attr
        elif isinstance(node, ast.Import):
            yield from (part for alias in node.names for part in alias.name.split("."))
        elif isinstance(node, ast.ImportFrom) and not (node.module or "").startswith("is31"):
            yield from (node.module or "").split(".")
            yield from (alias.name for alias in node.names)


def _globals(tree: ast.AST) -> Iterator[str]:
    """A module's names, and for good measure those of its functions' variables."""
    methods = {
        one for node in ast.walk(tree) if isinstance(node, ast.ClassDef) for one in node.body
    }
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            yield node.id
        elif isinstance(node, ast.alias):
            yield from (node.name, node.asname or "")
        elif isinstance(node, (*_SCOPES, ast.ClassDef)) and node not in methods:
            yield node.name


def _families(nodes: list[ast.AST]) -> list[set[str]]:
    """The members of each class, together with those of all its relatives."""
    classes = [node for node in nodes if isinstance(node, ast.ClassDef)]
    family = {node.name: {node.name} for node in classes}
    for node in classes:
        for base in [*map(ast.unparse, node.bases), node.name.removeprefix(MOVED)]:
            joined = family[node.name] | family.get(base, family.get(base.lstrip("_"), set()))
            family.update(dict.fromkeys(joined, joined))
    members: dict[frozenset[str], set[str]] = {}
    for node in classes:
        found = members.setdefault(frozenset(family[node.name]), set())
        for part in ast.walk(node):
            if isinstance(part, ast.Attribute) and ast.unparse(part.value) == "self":
                found.add(part.attr)
            elif isinstance(part, _SCOPES):
                found.add(part.name)
        # A method's name must hide nothing that the class's body uses.
        for line in node.body:
            parts = (
                line.decorator_list + line.args.defaults if isinstance(line, _SCOPES) else [line]
            )
            found |= {
                one.id for part in parts for one in ast.walk(part) if isinstance(one, ast.Name)
            }
    return list(members.values())


def _share(spaces: list[set[str]]) -> dict[str, str]:
    """A short name for each, different from those of all that it shares a space with."""
    uses = Counter(name for space in spaces for name in space)
    numbers: dict[str, int] = {}
    for name in sorted(uses, key=lambda name: (-uses[name], name)):
        taken = {numbers.get(other) for space in spaces if name in space for other in space}
        numbers[name] = next(number for number in itertools.count() if number not in taken)
    return {name: f"_{number}" for name, number in numbers.items()}
