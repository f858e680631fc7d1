"""Reads a QMK keyboard's LED positions, keys and flags, from its C or its JSON."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from .._design import NO_KEY, Led
from .._errors import UserError
from ._c_values import integer
from ._draft import at
from ._text import shown

CONFIG_FIELDS = {"matrix_co": 0, "point": 1, "flags": 2, "x": 0, "y": 1}

# A place is an LED that has no pins yet.
NOWHERE = Led(0, ())


def from_c(config: list[Any]) -> list[Led]:
    """The places in a `g_led_config`: a key map of LED numbers, then positions, then flags."""
    matrix, points, flags = (_list(part) for part in (config + [None] * 3)[:3])
    keys: dict[int, tuple[int, int]] = {}
    for row, line in enumerate(matrix[:NO_KEY]):
        for col, number in enumerate(_list(line)[:NO_KEY]):
            if number is not None and integer(number) != NO_KEY:
                keys.setdefault(integer(number), (row, col))
    places = []
    for n, point in enumerate(points):
        with at(f"LED {n}"):
            x, y = (integer(value) for value in (_list(point) + [None] * 2)[:2])
            flag = _ranged(integer(flags[n]), "flags", 255) if n < len(flags) else 0
        key = keys.get(n, (None, None))
        places.append(Led(0, (), x, y, key[0], key[1], flag))
    return places


def from_json(layout: Any) -> list[Led]:
    """The places in a `layout` list."""
    if not isinstance(layout, list):
        raise UserError(f"{shown(layout)} is not a list")
    places = []
    for n, entry in enumerate(layout):
        with at(f"LED {n}"):
            if not isinstance(entry, dict):
                raise UserError(f"{shown(entry)} is not an object")
            x, y, flags = (_number(entry.get(name, 0), name) for name in ("x", "y", "flags"))
            place = Led(0, (), x, y, flags=_ranged(flags, "flags", 255))
            if "matrix" in entry:
                key = entry["matrix"]
                if not isinstance(key, list) or len(key) != 2:
                    raise UserError(f"matrix {shown(key)} is not [row, col]")
                row, col = (_ranged(_number(v, "matrix"), "matrix", NO_KEY - 1) for v in key)
                place = replace(place, row=row, col=col)
        places.append(place)
    return places


def fit(places: list[Led], notes: list[str]) -> list[Led]:
    """The places, moved and shrunk in proportion if any lies outside 0 to 255."""
    left, top = min([0] + [p.x for p in places]), min([0] + [p.y for p in places])
    size = max([255] + [max(p.x - left, p.y - top) for p in places])
    if (left, top, size) != (0, 0, 255):
        notes.append("some positions lie outside 0 to 255, so all are moved and scaled to fit")
    return [replace(p, x=(p.x - left) * 255 // size, y=(p.y - top) * 255 // size) for p in places]


def _list(value: Any) -> list[Any]:
    if isinstance(value, str):
        raise UserError(f"expected braces, not {shown(value)}")
    return value or []


def _number(value: Any, name: str) -> int:
    if isinstance(value, str):
        return integer(value)
    if type(value) not in (int, float) or not -math.inf < value < math.inf:
        raise UserError(f"{name} {shown(value)} is not a number")
    return int(value)


def _ranged(value: int, name: str, most: int) -> int:
    if not 0 <= value <= most:
        raise UserError(f"{name} {shown(value)} is not from 0 to {most}")
    return value
