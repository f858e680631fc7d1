"""Copies the library to a board."""

from ._command import add_arguments, run

__all__ = ["add_arguments", "run"]
