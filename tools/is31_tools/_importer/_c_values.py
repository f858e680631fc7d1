"""Reads initialisers and constant expressions from preprocessed C."""

from __future__ import annotations

import ast
import math
import operator
import re
import warnings
from typing import Any

from .._errors import UserError
from ._text import shown

_DEEPEST = 8
_DESIGNATOR = re.compile(r"\s*(?:\[([^\]]*)\]|\.\s*(\w+))\s*=")
_MOST_ITEMS = 20_000


def initialiser(text: str, name: str, fields: dict[str, int]) -> tuple[str, list[Any]] | None:
    """The name and value of the first variable that matches the pattern `name` and has one.

    A value is nested lists of expression texts, with None where C would fill in zeros. `fields`
    gives the position of each struct member that may be set by name.
    """
    match = re.search(rf"\b({name})\s*(?:\[[^\]]{{0,999}}\]\s*)?=\s*\{{", text)
    if not match:
        return None
    pieces = re.finditer(r"([^{},;]*)([{},;]|\Z)", text[match.end() :])
    return match[1], _braces(pieces, fields, 1)


def _braces(pieces: Any, fields: dict[str, int], depth: int) -> list[Any]:
    if depth > _DEEPEST:
        raise UserError("braces are nested too deeply")
    items: list[Any] = []
    index = 0
    for piece in pieces:
        text, mark = piece.groups()
        if mark in (";", ""):
            break
        designator = _DESIGNATOR.match(text)
        if designator:
            text = text[designator.end() :]
            if designator[2] and designator[2] not in fields:
                raise UserError(f"the member .{designator[2][:40]} is not known")
            index = fields[designator[2]] if designator[2] else integer(designator[1])
        text = " ".join(text.split())
        if mark == "{" and text:
            raise UserError(f"{shown(text)} stands before a brace")
        if text or mark == "{":
            if not 0 <= index < _MOST_ITEMS:
                raise UserError(f"entry {index} is far beyond the most LEDs that can be read")
            items += [None] * (index + 1 - len(items))
            items[index] = text or _braces(pieces, fields, depth + 1)
            index += 1
        if mark == "}":
            return items
    raise UserError("a closing brace is missing")


def integer(text: Any) -> int:
    """The value of a constant expression as C would store it in an integer; 0 for None."""
    if text is None:
        return 0
    if isinstance(text, str) and len(text) < 2000:
        python = re.sub(r"\b(0[xX][0-9a-fA-F]+|0[bB][01]+|[0-9]+)[uUlL]+\b", r"\1", text)
        python = re.sub(r"(?<![\w.])([0-9]*\.[0-9]*)[fF]\b", r"\1", python)
        python = re.sub(r"(?<![\w.])0+([0-7]+)\b(?!\.)", r"0o\1", python)
        python = re.sub(r"\(\s*(?:u?int(?:8|16|32)_t|int)\s*\)", "int@", python)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                tree = ast.parse(python.strip(), mode="eval")
            return int(_evaluate(tree.body))
        except (SyntaxError, ValueError, TypeError, ArithmeticError, RecursionError, MemoryError):
            pass
    raise UserError(f"{shown(text)} is not a constant number")


def _divide(a: Any, b: Any) -> Any:
    return int(a / b) if isinstance(a + b, int) else a / b


_OPERATORS: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: _divide,
    ast.Mod: lambda a, b: int(math.fmod(a, b)),
    ast.BitOr: operator.or_,
    ast.BitAnd: operator.and_,
    ast.BitXor: operator.xor,
    ast.LShift: lambda a, b: a << min(b, 64),
    ast.RShift: operator.rshift,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Invert: operator.invert,
}


def _evaluate(node: ast.expr) -> Any:
    value: Any
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        value = node.value
    elif isinstance(node, ast.UnaryOp) and type(node.op) in _OPERATORS:
        value = _OPERATORS[type(node.op)](_evaluate(node.operand))
    elif isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        value = _OPERATORS[type(node.op)](_evaluate(node.left), _evaluate(node.right))
    elif isinstance(node, ast.BinOp) and getattr(node.left, "id", "") == "int":
        value = int(_evaluate(node.right))  # `int@` stands for a cast.
    else:
        raise ValueError
    if not abs(value) < 1 << 32:
        raise OverflowError
    return value
