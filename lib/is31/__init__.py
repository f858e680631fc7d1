"""Drivers and lighting for the IS31FL3723, 3746B, 3747, 3749 and 3751 LED matrix chips.

None of them is imported here, so that a program pays in RAM only for the modules it names.
"""

import sys

__version__ = "0.1.0"


def _forget(path: str) -> None:
    # Lets the collector have a module that has done its work. The next import loads it anew.
    parent, name = path.rsplit(".", 1)
    if sys.modules.pop(path, None) and hasattr(sys.modules[parent], name):
        delattr(sys.modules[parent], name)
