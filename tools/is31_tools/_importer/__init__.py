"""`is31 import`: a wiring CSV, a QMK keyboard or a board module becomes a module or a CSV."""

from ._command import add_arguments, run
from ._csv_writer import csv_source
from ._load import load, reference, reference_names
from ._module_writer import module_source

__all__ = [
    "add_arguments",
    "csv_source",
    "load",
    "module_source",
    "reference",
    "reference_names",
    "run",
]
