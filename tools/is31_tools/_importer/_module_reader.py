"""Reads a board module from its syntax tree. The module is never run."""

from __future__ import annotations

import ast
import io
import itertools
import re
import tokenize
import warnings
from dataclasses import replace
from typing import Any

from .._design import LAYOUT_ENTRY, MODELS, NO_CHANNEL, NO_KEY, WIRING_ENTRY, Led, Model
from .._errors import UserError
from ._draft import MAX_CHIPS, PER_CHIP, Draft, check_count
from ._module_writer import FORMAT, FULL_FORMAT, OPTIONAL, SPLIT_FORMAT, STRIP_FORMAT
from ._names import GROUP_NAME, RESERVED
from ._split import from_module
from ._text import shown

# Before Python 3.11, a long enough expression crashes the interpreter in ast.parse().
_MOST_TOKENS = 20_000
_NOT_LITERAL = (ValueError, TypeError, RecursionError, MemoryError)
_SETTINGS = [key for key in PER_CHIP if key != "address"]


def read_module(text: str) -> Draft:
    """The LEDs and chips that the text of a board module holds."""
    tree = parse_python(text)
    version = _constant(tree, "FORMAT")
    if version not in (FORMAT, SPLIT_FORMAT, STRIP_FORMAT, FULL_FORMAT):
        raise UserError(f"FORMAT is {shown(version)}; this version of is31 reads formats 1 to 4")
    full = version == FULL_FORMAT
    has_strip = version == STRIP_FORMAT or full and "STRIP_LEDS" in _assignments(tree)
    chips = _constant(tree, "CHIPS")
    model = None if has_strip and chips in ((), []) else _model(chips)
    draft = Draft(chips={n: {"address": chip[1]} for n, chip in enumerate(chips)})
    wiring, layout = _constant(tree, "WIRING"), _constant(tree, "LAYOUT")
    if has_strip:
        layout = _read_strip(draft, _constant(tree, "STRIP_LEDS"), wiring, layout)
    elif version != FORMAT and isinstance(wiring, bytes) and isinstance(layout, bytes):
        own = len(wiring) // WIRING_ENTRY.size * LAYOUT_ENTRY.size
        if layout[own:] or not full:
            layout, draft.other = layout[:own], from_module(layout[own:])
    if model:
        draft.model = model.name
        _read_leds(draft, model, wiring, layout)
        if {led.chip for led in draft.leds} != set(draft.chips):
            raise UserError("WIRING does not use every chip in CHIPS")
        _read_keywords(draft, model, tree)
    elif wiring:
        raise UserError("WIRING has LEDs, but CHIPS is empty")
    if full:
        _read_extras(draft, tree)
    elif extras := [name for name in _assignments(tree) if _may_be_group(name)]:
        draft.notes.append(f"left out {', '.join(extras)}, as format {version} has no groups")
    return draft


def parse_python(text: str) -> ast.Module:
    """The syntax tree of Python source."""
    try:
        tokens = tokenize.generate_tokens(io.StringIO(text).readline)
        code = (token for token in tokens if token.type in (tokenize.OP, tokenize.NAME))
        if any(itertools.islice(code, _MOST_TOKENS, None)):
            raise UserError("this has too much code to describe a board")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(text)
    except tokenize.TokenError as error:
        raise UserError(f"line {error.args[1][0]}: {error.args[0]}")
    except SyntaxError as error:
        raise UserError(f"line {error.lineno}: {error.msg}")
    except _NOT_LITERAL:
        raise UserError("this is nested too deeply to describe a board")


def _assignments(tree: ast.Module) -> dict[str, ast.Assign | ast.AnnAssign | ast.AugAssign]:
    """The last statement that assigns to each of the module's names."""
    found = {}
    for node in tree.body:
        if isinstance(node, (ast.Assign, ast.AnnAssign, ast.AugAssign)):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            found.update({target.id: node for target in targets if isinstance(target, ast.Name)})
    return found


def _constant(tree: ast.Module, name: str) -> Any:
    node = _assignments(tree).get(name)
    if not node:
        raise UserError(f"this is not a board module: it has no {name}")
    try:
        if node.value and not isinstance(node, ast.AugAssign):
            return ast.literal_eval(node.value)
    except _NOT_LITERAL:
        pass
    raise UserError(f"line {node.lineno}: {name} must be a plain literal")


def _model(chips: Any) -> Model:
    if not isinstance(chips, (tuple, list)) or not 0 < len(chips) <= MAX_CHIPS:
        raise UserError(f"CHIPS must hold from 1 to {MAX_CHIPS} (model, address) pairs")
    for chip in chips:
        if not isinstance(chip, (tuple, list)) or len(chip) != 2 or chip[0] not in tuple(MODELS):
            raise UserError(
                f"CHIPS: {shown(chip)} is not (model, address) with one of {', '.join(MODELS)}"
            )
        if chip[0] != chips[0][0]:
            raise UserError(f"CHIPS mixes {chips[0][0]} and {chip[0]}; a module has one model")
    return MODELS[chips[0][0]]


def _read_leds(draft: Draft, model: Model, wiring: Any, layout: Any) -> None:
    if not isinstance(wiring, bytes) or len(wiring) % WIRING_ENTRY.size:
        raise UserError(f"WIRING must be bytes, {WIRING_ENTRY.size} for each LED")
    leds = len(wiring) // WIRING_ENTRY.size
    check_count(leds)
    if not isinstance(layout, bytes) or len(layout) != leds * LAYOUT_ENTRY.size:
        raise UserError(f"LAYOUT must be bytes, {LAYOUT_ENTRY.size} for each of the {leds} LEDs")
    size = len(model.dots)
    entries = zip(WIRING_ENTRY.iter_unpack(wiring), LAYOUT_ENTRY.iter_unpack(layout))
    for n, (channels, (x, y, row, col, flags)) in enumerate(entries):
        if channels[1:] == (NO_CHANNEL, NO_CHANNEL):
            channels = channels[:1]
        last = size * len(draft.chips) - 1
        if max(channels) > last:
            raise UserError(f"LED {n}: channel {max(channels)} is not from 0 to {last}")
        if len({channel // size for channel in channels}) > 1:
            raise UserError(f"LED {n}: channels {channels} are not all on one chip")
        if NO_KEY in (row, col):
            row = col = None
        pins = tuple(model.dots[channel % size] for channel in channels)
        draft.add(Led(channels[0] // size, pins, x, y, row, col, flags), f"LED {n}")


def _read_strip(draft: Draft, count: Any, wiring: Any, layout: Any) -> bytes:
    """Takes the places that follow those of the chips' LEDs, and returns theirs."""
    if not isinstance(wiring, bytes) or not isinstance(layout, bytes):
        raise UserError("WIRING and LAYOUT must be bytes")
    first = len(wiring) // WIRING_ENTRY.size * LAYOUT_ENTRY.size
    most = (len(layout) - first) // LAYOUT_ENTRY.size
    if type(count) is not int or not 0 < count <= most:
        raise UserError(f"STRIP_LEDS is {shown(count)}, but LAYOUT has room for 1 to {most}")
    check_count(count)
    end = first + count * LAYOUT_ENTRY.size
    for x, y, row, col, flags in LAYOUT_ENTRY.iter_unpack(layout[first:end]):
        key = (None, None) if NO_KEY in (row, col) else (row, col)
        draft.strip.append(Led(0, (), x, y, key[0], key[1], flags))
    draft.other = from_module(layout[end:]) if layout[end:] else []
    return layout[:first]


def _read_keywords(draft: Draft, model: Model, tree: ast.Module) -> None:
    """Takes settings from statements like `chip1 = IS31FL3723(..., sync="slave")`."""
    for node in ast.walk(tree):
        if not (isinstance(node, ast.Assign) and isinstance(node.value, ast.Call)):
            continue
        match = re.fullmatch(r"chip([0-9]{1,3})", getattr(node.targets[0], "id", ""))
        if not match or int(match[1]) not in draft.chips:
            continue
        for keyword in node.value.keywords:
            if keyword.arg in _SETTINGS and isinstance(keyword.value, ast.Constant):
                for n in draft.chips if model.chained else [int(match[1])]:
                    draft.chips[n][str(keyword.arg)] = keyword.value.value
            elif keyword.arg != "chips" and not _is_ours(keyword, match[1]):
                draft.notes.append(f"line {keyword.lineno}: left out {keyword.arg or '**'}=")


def _is_ours(keyword: ast.keyword, chip: str) -> bool:
    """Whether a written module has this keyword anyway, so that nothing is lost without it."""
    ours = {"optional": [OPTIONAL], None: ["settings", f"dict(SETTINGS[{int(chip)}], **settings)"]}
    try:
        trees = [ast.parse(text, mode="eval").body for text in ours.get(keyword.arg, [])]
        return ast.dump(keyword.value) in map(ast.dump, trees)
    except _NOT_LITERAL:
        return False


def _may_be_group(name: str) -> bool:
    return name not in RESERVED and bool(GROUP_NAME.fullmatch(name))


def _read_extras(draft: Draft, tree: ast.Module) -> None:
    """Takes what format 4 adds: the chips' settings, the cap on brightness, and groups."""
    for name in _assignments(tree):
        if name == "SETTINGS":
            _read_settings(draft, _constant(tree, name))
        elif name == "MAX_BRIGHTNESS":
            draft.max_brightness = _constant(tree, name)
        elif _may_be_group(name):
            try:
                _read_group(draft, name, _constant(tree, name))
            except UserError:
                draft.notes.append(
                    f"left out {name}, which is no plain tuple of rising LED numbers"
                )


def _read_settings(draft: Draft, settings: Any) -> None:
    if not isinstance(settings, (tuple, list)) or [*map(type, settings)] != [dict] * len(
        draft.chips
    ):
        raise UserError(f"SETTINGS must hold a dictionary for each of CHIPS, not {shown(settings)}")
    for n, chip in enumerate(settings):
        for key, value in chip.items():
            if key in _SETTINGS:
                draft.chips[n][key] = value
            else:
                draft.notes.append(f"left out the setting {shown(key)} of chip {n}")


def _read_group(draft: Draft, name: str, numbers: Any) -> None:
    wired, every = len(draft.leds), range(len(draft.leds) + len(draft.strip))
    plain = type(numbers) is tuple and all(type(n) is int and n in every for n in numbers)
    if not plain or not numbers or list(numbers) != sorted(set(numbers)):
        raise UserError(f"{name} is not a group")
    for n in numbers:
        leds, at = (draft.leds, n) if n < wired else (draft.strip, n - wired)
        leds[at] = replace(leds[at], groups=(*leds[at].groups, name))
