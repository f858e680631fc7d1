"""Turns modules into the files for one kind of board."""

from __future__ import annotations

import subprocess
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .._errors import UserError
from ._library import Module


@dataclass(frozen=True)
class Target:
    """The form that a kind of board takes the library in."""

    arch: str | None = None  # as mpy-cross names it
    compiled: bool = True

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
    "circuitpython": Target(compiled=False),
}


def translate(
    modules: Iterable[Module], target: Target, compiler: str | None = None
) -> dict[str, bytes]:
    """Each file's contents, by its path below a board's lib folder.

    `compiler` is a program to use in place of MicroPython's mpy-cross.
    """
    taken = [module for module in modules if target.takes(module)]
    if not target.compiled and not compiler:
        return {module.path: module.source.read_bytes() for module in taken}
    return {
        module.path.removesuffix(".py") + ".mpy": _compile(module, target.arch, compiler)
        for module in taken
    }


def _compile(module: Module, arch: str | None, compiler: str | None) -> bytes:
    program = compiler or _mpy_cross()
    # A file, since mpy-cross's standard output is in text mode on Windows.
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out.mpy")
        # With -s, tracebacks on the board name the module and not a path of this machine.
        # The board holds its dotted name anyway, where a file name would take 40 bytes more.
        command = [program, "-s", module.name, "-o", str(output), str(module.source)]
        if arch:
            # Line numbers would cost a board about a twentieth more RAM.
            command.insert(1, "-O3")
            command.insert(1, f"-march={arch}")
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
