"""The hot loops. Each group comes in viper and in a portable form, and both give the same bytes.

Viper checks no bounds, so a kernel sees only buffers that the library made or has just measured.
"""

# `if False` hides an import from the board at no cost; the type checker still reads it.
if False:
    from typing import Any

VIPER = True


def load(group: str) -> "Any":
    """Return a group's viper module where this interpreter can run it, or else its twin."""
    global VIPER
    name = "is31._kernels." + group
    if VIPER:
        try:
            return __import__(name + "_viper", None, None, ("",))
        except (ImportError, SyntaxError, ValueError, NameError, MemoryError):
            # Left out of the install; no viper compiler; an .mpy for another processor; CPython;
            # too little of the RAM that can hold machine code.
            VIPER = False
    return __import__(name + "_portable", None, None, ("",))
