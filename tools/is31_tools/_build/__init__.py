"""Chooses, compiles and writes the files that go on a board."""

from ._command import add_arguments, build, run

__all__ = ["add_arguments", "build", "run"]
