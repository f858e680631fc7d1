"""`is31 run`: a board's program on CPython, with stand-in modules and simulated chips."""

from ._command import add_arguments, run

__all__ = ["add_arguments", "run"]
