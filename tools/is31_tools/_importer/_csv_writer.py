"""Writes a design as a wiring CSV."""

from __future__ import annotations

import csv
import io

from .._design import MODELS, Design
from .._errors import UserError
from ._csv_reader import COLUMNS
from ._draft import COLOURS

_ALWAYS = ("chip", "x", "y", "row", "col", "flags")


def csv_source(design: Design) -> str:
    """The text of a wiring CSV. Every row names its chip in full, so rows can be moved or cut."""
    if design.strip:
        raise UserError("a wiring CSV has no room for NeoPixels; write a board module (.py)")
    rows = []
    for led in design.leds:
        chip = design.chips[led.chip]
        row = {name: getattr(led, name) for name in _ALWAYS}
        pins = [MODELS[chip.model].pins(dot) for dot in led.pins]
        row.update(zip(COLOURS if len(pins) == 3 else ("mono",), pins))
        row.update(chip.settings, model=chip.model)
        if chip.address is not None:
            row["address"] = f"0x{chip.address:02X}"
        rows.append(row)
    text = io.StringIO()
    columns = [name for name in COLUMNS if any(name in row for row in rows)]
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()
