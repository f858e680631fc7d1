"""Imports Blinka's `displayio` without its thread, which would drive the simulated clock."""

from __future__ import annotations

import sys
import time
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

# Its package's modules bind the clock and the buses when they are imported.
MODULES = (
    "bitmaptools busdisplay displayio epaperdisplay fontio fourwire i2cdisplaybus"
    " paralleldisplaybus terminalio vectorio"
).split()


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        simulated, sys.modules["time"] = sys.modules["time"], time
        try:
            super().exec_module(module)
        finally:
            sys.modules["time"] = simulated
        module.background_thread_stop_event.set()
        module.background_thread.join()


def find_spec() -> ModuleSpec | None:
    """The desktop's `displayio`, if it has one."""
    spec = PathFinder.find_spec("displayio")
    if spec and spec.origin:
        spec.loader = _Loader(spec.name, spec.origin)
    return spec
