"""The modules that go on a board, and which of them a choice of parts needs."""

from __future__ import annotations

import ast
import importlib.util
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .._errors import UserError

PACKAGES = ("is31", "is31_boards")
_KERNELS = "is31._kernels"


@dataclass(frozen=True)
class Module:
    """One source file."""

    name: str
    path: str  # below a board's lib folder
    source: Path

    @property
    def viper(self) -> bool:
        """Whether it is machine code, with a portable twin that can stand in for it."""
        return self.name.endswith("_viper")


def root(package: str) -> Path:
    """The source folder of one of `PACKAGES`."""
    spec = importlib.util.find_spec(package)
    if not spec or not spec.origin:
        raise UserError(f"{package} is not installed: run `pip install -e .` in the checkout")
    return Path(spec.origin).parent


def modules() -> dict[str, Module]:
    """Every module of the library and of the reference boards, by its dotted name."""
    found = {}
    for package in PACKAGES:
        folder = root(package)
        for source in sorted(folder.rglob("[!.]*.py")):
            path = f"{package}/{source.relative_to(folder).as_posix()}"
            name = path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
            found[name] = Module(name, path, source)
    return found


def parts() -> dict[str, str]:
    """The public modules' dotted names, by the short names that a user asks for."""
    return {name.partition(".")[2]: name for name in modules() if "." in name and "._" not in name}


def select(chosen: Iterable[str] = ()) -> list[Module]:
    """The chosen parts and all that they can import; with none chosen, everything.

    The path of a `.py` file stands for the parts that it imports.
    """
    library = modules()
    wanted = [name for part in chosen for name in _resolve(part, library)] or list(library)
    needed = set()
    while wanted:
        name = wanted.pop()
        if name in library and name not in needed:
            needed.add(name)
            wanted.append(name.rpartition(".")[0])
            wanted += _imports(library[name], library)
    return [module for name, module in library.items() if name in needed]


def _resolve(part: str, library: dict[str, Module]) -> list[str]:
    if part.endswith(".py"):
        names = _imports(Module("__main__", part, Path(part)), library)
        if not names:
            raise UserError(f"{part} imports nothing from is31 or is31_boards")
        return names
    known = parts()
    short = part.lower().removeprefix("is31_boards.").removeprefix("is31.").removeprefix("is31")
    for name in (short, "fl" + short):
        if name in known:
            return [known[name]]
    raise UserError(f"{part!r} is not a part; use a .py file or {', '.join(known)}")


def _imports(module: Module, library: dict[str, Module]) -> list[str]:
    try:
        tree = ast.parse(module.source.read_bytes())
    except (SyntaxError, ValueError) as error:
        raise UserError(f"{module.source} is not Python: {error}")
    package = module.path.rpartition("/")[0].replace("/", ".") if module.name in library else ""
    names: list[str] = []
    for node in _live_nodes(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and (package or not node.level):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            names += [base] + [f"{base}.{alias.name}" for alias in node.names]
        elif isinstance(node, ast.Call) and node.args:
            names += _loaded_by_name(node, module, library)
    return [name for name in names if name in library]


def _live_nodes(node: ast.AST) -> Iterator[ast.AST]:
    """All that can run: function bodies too, but not what is there for the type checker."""
    yield node
    children: Iterable[ast.AST] = ast.iter_child_nodes(node)
    if isinstance(node, ast.If) and ast.unparse(node.test) in ("False", "TYPE_CHECKING"):
        children = node.orelse
    for child in children:
        yield from _live_nodes(child)


def _loaded_by_name(call: ast.Call, module: Module, library: dict[str, Module]) -> list[str]:
    """Both twins for `load("group")`; for `__import__` in a package, all of that package."""
    function, first = ast.unparse(call.func).rpartition(".")[2], call.args[0]
    if function == "load" and isinstance(first, ast.Constant):
        return [f"{_KERNELS}.{first.value!s}_{form}" for form in ("viper", "portable")]
    if function == "__import__" and module.name != _KERNELS:
        return [name for name in library if name.startswith(module.name + ".")]
    return []
