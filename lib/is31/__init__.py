"""Drivers and lighting for Lumissil LED matrix chips.

None of them is imported here, so that a program pays in RAM only for the modules it names.
"""

import sys

from micropython import const

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from types import ModuleType

    # A checker takes these, which know what each name loads, for the two functions below.
    from is31._contracts import _kernels, _load

__version__ = "0.1.0"

_viper = True  # until a kernel shows that this interpreter cannot run it


def _load(name: str) -> "ModuleType":  # type: ignore[no-redef]
    return sys.modules.get(name) or __import__(name, None, None, ("",))


def _forget(name: str) -> None:
    # Lets the collector have a module that has done its work. Its next use loads it anew.
    if sys.modules.pop(name, None):
        parent, child = name.rsplit(".", 1)
        delattr(sys.modules[parent], child)


def _kernels(name: str) -> "ModuleType":  # type: ignore[no-redef]
    # The viper form of some hot loops where it can run, or else its twin.
    global _viper
    if _viper:
        try:
            return _load(name + "_viper")
        except (ImportError, SyntaxError, ValueError, NameError, MemoryError):
            # Not installed; no compiler; for another processor; CPython; no executable RAM left.
            _viper = False
    return _load(name + "_portable")


def _integer(name: str, value: int, low: int, high: int, error: type = ValueError) -> int:
    try:
        if low <= value | 0 <= high:
            return int(value)
    except TypeError:
        error = TypeError
    raise error("%s must be an integer from %d to %d, not %r" % (name, low, high, value))
