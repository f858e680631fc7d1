"""Turns modules into the files for one kind of board."""

from __future__ import annotations

import ast
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from .._errors import UserError
from ._library import Module
from ._linker import companion, is_whole, link
from ._names import Shortener


@dataclass(frozen=True)
class Target:
    """The form that a kind of board takes the library in."""

    arch: str | None = None  # as mpy-cross names it
    compiled: bool = True
    circuitpython: bool = False

    def takes(self, module: Module) -> bool:
        """Viper goes only where there is a processor to compile it for."""
        return self.arch is not None or not module.viper


TARGETS = {
    "rp2040": Target("armv6m"),
    "rp2350": Target("armv7emsp"),
    "rp2350-riscv": Target("rv32imc"),
    "esp32": Target("xtensawin"),
    "esp32-s3": Target("xtensawin"),
    "esp32-c3": Target("rv32imc"),
    "portable": Target(),
    "circuitpython": Target(compiled=False, circuitpython=True),
    "circuitpython-mpy": Target(circuitpython=True),
}

# CircuitPython 9 and 10 have the bytecode of MicroPython's format 6, under another first byte.
_CIRCUITPYTHON_VERSIONS = (9, 10)
CIRCUITPYTHON_MAGIC = b"C\x06"
_MICROPYTHON_MAGIC = b"M\x06"


def circuitpython_target(major: int) -> Target:
    """The form for a version of CircuitPython: compiled where its format is known to be ours."""
    return TARGETS["circuitpython-mpy" if major in _CIRCUITPYTHON_VERSIONS else "circuitpython"]


def translate(
    modules: Iterable[Module],
    target: Target,
    compiler: str | None = None,
    *,
    line_numbers: bool = False,
) -> dict[str, bytes]:
    """Each file's contents, by its path below a board's lib folder.

    `compiler` is a program to use in place of MicroPython's mpy-cross. A build for one kind of
    board is lean, unless `line_numbers` asks for tracebacks that match the source.
    """
    taken = [module for module in modules if target.takes(module)]
    if not target.compiled and not compiler:
        return {module.path: module.source.read_bytes() for module in taken}
    options = [f"-march={target.arch}"] if target.arch else []
    if target.compiled and (target.arch or target.circuitpython) and not line_numbers:
        options.append("-O3")
    files = {}
    for module, source in _sources(taken, "-O3" in options):
        data = _compile(module, source, options, compiler)
        if target.compiled and target.circuitpython and not data.startswith(CIRCUITPYTHON_MAGIC):
            if _has_coroutine(module):
                files[module.path] = source
                continue
            data = _for_circuitpython(data, compiler)
        files[module.path.removesuffix(".py") + ".mpy"] = data
    return files


def _sources(modules: list[Module], lean: bool) -> Iterator[tuple[Module, bytes]]:
    """What to compile for some modules: with `lean`, as `_linker` and `_names` leave them."""
    ours = [module for module in modules if lean and module.path.startswith("is31/")]
    sources = lean_sources(ours[0].source.parents[ours[0].path.count("/") - 1]) if ours else {}
    for module in modules:
        if not (sources and module in ours):
            yield module, module.source.read_bytes()
            continue
        if module.name in sources:  # or else it has joined its package
            yield module, sources[module.name]
        for kind in ("once", "rare"):
            name = companion(module.name, kind, module.source.stem == "__init__")
            if name in sources:
                yield Module(name, name.replace(".", "/") + ".py", module.source), sources[name]


def lean_sources(folder: Path) -> dict[str, bytes]:
    """The source of each module of a lean build by its name, from the package in `folder`."""
    files = sorted(folder.rglob("[!.]*.py"))
    return _lean(folder, tuple((file, file.stat().st_mtime_ns) for file in files))


@lru_cache(1)
def _lean(folder: Path, files: tuple[tuple[Path, int], ...]) -> dict[str, bytes]:
    texts = {
        ".".join(("is31", *file.relative_to(folder).with_suffix("").parts)): file.read_text("utf-8")
        for file, _ in files
    }
    packages = {name.removesuffix(".__init__") for name in texts if name.endswith(".__init__")}
    texts = {name.removesuffix(".__init__"): text for name, text in texts.items()}
    if not is_whole(texts):
        return {}
    linked = {name: text.encode() for name, text in link(texts, packages).items()}
    shortener = Shortener(linked)
    return {name: shortener.shorten(source, name) for name, source in linked.items()}


def _has_coroutine(module: Module) -> bool:
    """CircuitPython compiles `async def` and `await` in a way of its own, and nothing else."""
    nodes = ast.walk(ast.parse(module.source.read_bytes()))
    return any(isinstance(node, ast.AsyncFunctionDef) for node in nodes)


def _for_circuitpython(data: bytes, compiler: str | None) -> bytes:
    if not data.startswith(_MICROPYTHON_MAGIC):
        raise UserError(
            f"CircuitPython 9 and 10 cannot load what {compiler or 'mpy-cross'} makes, which "
            f"starts with {data[:2]!r}: name a compiler for .mpy format 6 with --mpy-cross"
        )
    return CIRCUITPYTHON_MAGIC + data[len(_MICROPYTHON_MAGIC) :]


def _compile(module: Module, source: bytes, options: list[str], compiler: str | None) -> bytes:
    program = compiler or _mpy_cross()
    # A file, since mpy-cross's standard output is in text mode on Windows.
    with tempfile.TemporaryDirectory() as folder:
        output, copy = Path(folder, "out.mpy"), Path(folder, module.source.name)
        copy.write_bytes(source)
        # With -s, tracebacks on the board name the module and not a path of this machine.
        # The board holds its dotted name anyway, where a file name would take 40 bytes more.
        command = [program, *options, "-s", module.name, "-o", str(output), str(copy)]
        try:
            result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
        except OSError as error:
            raise UserError(f"cannot run the compiler {program}: {error.strerror}")
        if result.returncode or not output.exists():
            reason = result.stderr.decode(errors="replace").strip() or "it wrote no file"
            raise UserError(f"{program} failed on {module.path}: {reason}")
        return output.read_bytes()


def _mpy_cross() -> str:
    """The program inside the package: its launcher would start a Python for every file."""
    import mpy_cross

    mpy_cross.fix_perms()
    return mpy_cross.mpy_cross
