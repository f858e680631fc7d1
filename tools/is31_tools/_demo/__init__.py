"""`is31 demo`: an effect, through the real drivers, into simulated chips."""

from ._command import add_arguments, run

__all__ = ["add_arguments", "run"]
