"""Reads an input file as text, within the size limit and in whatever encoding it was saved."""

from __future__ import annotations

import codecs
import stat
from pathlib import Path

from .._errors import UserError

MAX_BYTES = 1 << 20

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path, label: str = "the file") -> str:
    """The file's text, with `\\n` for every line ending. Messages call the file `label`."""
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise UserError(f"{label} is not a regular file")
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise UserError(f"cannot read {label}: {error.strerror}")
    if len(data) > MAX_BYTES:
        raise UserError(f"{label} is larger than the limit of 1 MB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise UserError(f"{label} is a workbook or an archive; save the sheet as CSV")
    text = _decode(data)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise UserError(f"{label} is not text: line {line} has a NUL byte")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    if data.count(0) > len(data) // 4:
        # UTF-16 with no mark: ASCII leaves every other byte zero.
        little = data[1::2].count(0) > data[::2].count(0)
        return data.decode("utf-16-le" if little else "utf-16-be", "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # All that we read is ASCII, so a wrong guess of code page only garbles titles and remarks.
        return data.decode("cp1252", "replace")


def shown(value: object) -> str:
    """A value from the input, quoted and cut short for a one-line message."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        return "a huge number"
    return text if len(text) <= 42 else text[:38] + "..."


def count(number: int, noun: str) -> str:
    """`1 chip` or `2 chips`."""
    return f"{number} {noun}" + "s" * (number != 1)
