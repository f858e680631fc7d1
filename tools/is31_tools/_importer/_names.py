"""Reads the names of chips and pins, as people and QMK spell them."""

from __future__ import annotations

import re

from .._design import MODELS
from .._errors import UserError
from ._text import shown

# Chips we do not drive, and the one of ours that has the same SW and CS pins.
SWAPS = {"IS31FL3733": "IS31FL3723", "IS31FL3746A": "IS31FL3746B"}

_PIN = r"(P?SW|CS|SO)[ _]?([0-9]{1,3})"
_PAIR = re.compile(rf"{_PIN}[ _/:,.\-\u2010-\u2015]{{0,3}}{_PIN}")
_LETTERED = re.compile(r"([A-L])_([0-9]{1,3})")


def model_name(text: str) -> str:
    """The full name for `3723` or `is31fl3723`. It may be one of `SWAPS`."""
    name = "IS31FL" + re.sub(r"^(IS31)?(FL)?", "", text.strip().upper())
    if name not in MODELS and name not in SWAPS:
        raise UserError(f"{shown(text)} is not a chip; use {', '.join(MODELS)}")
    return name


def parse_pins(text: str) -> tuple[str, tuple[int, int]]:
    """The kind of row pin (`SW`, `PSW` or `SO`) and the (sw, cs) pair that `text` names."""
    name = text.upper()
    match = _LETTERED.fullmatch(name)
    if match:
        return "SW", (ord(match[1]) - ord("A") + 1, int(match[2]))
    match = _PAIR.fullmatch(name)
    if match:
        first, second = (match[1], int(match[2])), (match[3], int(match[4]))
        (row, sw), (column, cs) = (second, first) if first[0] == "CS" else (first, second)
        if (row, column) in (("SW", "CS"), ("PSW", "CS"), ("SO", "SO")):
            return row, (sw, cs)
    raise UserError(
        f"{shown(text)} is not a pair of pins such as SW7_CS3 "
        "(PSW0_CS3 on the IS31FL3749, SO7_SO3 on the IS31FL3751)"
    )
