"""`is31 bench`: the library's time, traffic and memory on an emulated RP2040 or a real board."""

from ._command import add_arguments, run

__all__ = ["add_arguments", "run"]
