"""Reads a wiring CSV, as a person or a spreadsheet saved it."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager

from .._design import KEY, NO_KEY, Led
from .._errors import UserError
from ._draft import COLOURS, MAX_CHIPS, PER_CHIP, Draft, at
from ._names import PIN_NAMES, model_name, parse_pins
from ._text import shown
from ._values import number, setting, whole

COLUMNS = ("chip", *COLOURS, "mono", "x", "y", "row", "col", "flags", "model", *PER_CHIP)
_ALIASES = {"r": "red", "g": "green", "b": "blue", "column": "col", "driver": "chip"}
_DELIMITERS = ",;\t|"
_HEADER_WITHIN = 50
_PINS_BELOW = re.compile(rf"\n.*({PIN_NAMES})[0-9]", re.IGNORECASE)


def read_csv(text: str) -> Draft:
    """The LEDs and chips that the text of a wiring CSV lists."""
    if not text.strip():
        raise UserError("the file is empty")
    header, rows = _table(text)
    draft = Draft(positioned="x" in header)
    unknown = [shown(name) for name in header if name and name not in COLUMNS]
    if unknown:
        draft.notes.append(f"ignored the unknown columns {', '.join(unknown[:8])}")
    reader = _RowReader(draft)
    for line, cells in rows:
        # A remark needs the space: a spreadsheet's #N/A or #REF! must not make an LED vanish.
        if not any(cells) or cells[0].startswith(("# ", "```")) and header[0] in COLUMNS:
            continue
        if any(_PINS_BELOW.search(cell) for cell in cells):
            raise UserError(f"row {line}: a quote is not closed, and swallows the rows below")
        if [_column(cell) for cell in cells] == header:
            continue
        if any(cells[len(header) :]):
            raise UserError(
                f"row {line} has {len(cells)} cells under {len(header)} columns; "
                "a number with a decimal comma needs quotes, or semicolons between the cells"
            )
        reader.read(f"row {line}", dict(zip(header, cells)))
    reader.close()
    return draft


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each row's number, as a spreadsheet shows it, and its tidied cells."""
    line = 0
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        for line, cells in enumerate(reader, 1):
            yield line, [_tidy(cell) for cell in cells]
    except csv.Error as error:
        raise UserError(f"row {line + 1}: {error}; is a closing quote missing?")


def _tidy(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\u200b", "")
    return cell.strip()


def _column(cell: str) -> str:
    name = re.sub(r"[\s-]+", "_", cell.lower())
    return _ALIASES.get(name, name)


def _table(text: str) -> tuple[list[str], Iterator[tuple[int, list[str]]]]:
    """The header's column names and the rows under it. The header also shows the delimiter."""
    found = []
    for delimiter in _DELIMITERS:
        rows = _rows(text, delimiter)
        for line, cells in rows:
            header = [_column(cell) for cell in cells]
            if "mono" in header or len(set(COLOURS) & set(header)) > 1:
                found.append((line, header, rows))
                break
            if line >= _HEADER_WITHIN:
                break
    if not found:
        raise UserError(
            f"none of the first {_HEADER_WITHIN} rows is a header with the columns red, green and "
            "blue (or mono, for single-colour LEDs)"
        )
    line, header, rows = min(found, key=lambda table: table[0])
    for name in COLUMNS:
        if header.count(name) > 1:
            raise UserError(f"row {line}: there are two columns named {name}")
    for group in (COLOURS, ("x", "y"), ("row", "col")):
        missing = [name for name in group if name not in header]
        if 0 < len(missing) < len(group):
            raise UserError(f"row {line}: column {missing[0]} is missing from {', '.join(group)}")
    return header, rows


class _RowReader:
    """Adds rows to a draft, and checks that they agree with each other."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._first: dict[object, tuple[object, str]] = {}
        self._unplaced: list[str] = []
        self._rounded = 0
        self._place = ""
        self._cells: dict[str, str] = {}

    def read(self, place: str, cells: dict[str, str]) -> None:
        self._place = place
        self._cells = {name: text for name, text in cells.items() if text}
        pins = self._pins()
        chip = self._whole("chip", MAX_CHIPS - 1)
        with self._at("chip"):
            # An empty cell under a filled one may mean "as above" as well as 0.
            self._agree("chip", "empty" if chip is None else "a number")
        row, col = self._whole("row", NO_KEY - 1), self._whole("col", NO_KEY - 1)
        self._both("row", "col")
        self._both("x", "y")
        if "x" not in self._cells:
            self._unplaced.append(place)
        flags = self._whole("flags", 255)
        if flags is None:
            flags = 0 if row is None else KEY
        x, y = self._position("x"), self._position("y")
        self._draft.add(Led(chip or 0, pins, x, y, row, col, flags), place)
        self._chip_facts(chip or 0)

    def close(self) -> None:
        draft = self._draft
        if len(self._unplaced) == len(draft.leds):
            draft.positioned = False
        elif self._unplaced:
            raise UserError(f"{self._unplaced[0]}, column x: empty, but other LEDs have positions")
        if self._rounded:
            draft.notes.append(f"rounded {self._rounded} of the x and y values to whole numbers")
        if draft.leds:
            draft.row_pin = str(self._first["pins"][0])

    def _at(self, column: str) -> AbstractContextManager[None]:
        return at(f"{self._place}, column {column}")

    def _agree(self, subject: object, value: object) -> None:
        first, place = self._first.setdefault(subject, (value, self._place))
        if value != first:
            raise UserError(f"{value} here, but {first} in {place}")

    def _both(self, one: str, other: str) -> None:
        for empty, given in ((one, other), (other, one)):
            if given in self._cells and empty not in self._cells:
                raise UserError(f"{self._place}, column {empty}: empty, but {given} is given")

    def _whole(self, column: str, most: int) -> int | None:
        with self._at(column):
            return whole(self._cells[column], most) if column in self._cells else None

    def _position(self, column: str) -> int:
        text = self._cells.get(column, "0")
        with self._at(column):
            value = number(text)
            if not 0 <= value <= 255:
                raise UserError(f"{shown(text)} is not from 0 to 255")
        self._rounded += value != int(value)
        return int(value + 0.5)

    def _pins(self) -> tuple[tuple[int, int], ...]:
        mono = "mono" in self._cells
        if mono and any(colour in self._cells for colour in COLOURS):
            raise UserError(f"{self._place}, column mono: an LED has red, green and blue, or mono")
        dots = []
        for column in ("mono",) if mono else COLOURS:
            with self._at(column):
                if column not in self._cells:
                    raise UserError("empty; an LED needs pins for red, green and blue, or mono")
                kind, dot = parse_pins(self._cells[column])
                self._agree("pins", kind)
            dots.append(dot)
        return tuple(dots)

    def _chip_facts(self, chip: int) -> None:
        if "model" in self._cells:
            with self._at("model"):
                self._draft.model = model_name(self._cells["model"])
                self._agree("model", self._draft.model)
        for key in PER_CHIP:
            if key in self._cells:
                with self._at(key):
                    value = setting(key, self._cells[key])
                    self._agree((chip, key), hex(value) if key == "address" and value else value)
                self._draft.chips.setdefault(chip, {})[key] = value
