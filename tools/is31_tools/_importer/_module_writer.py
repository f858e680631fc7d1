"""Writes a design as a board module, laid out as `ruff format` would."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .._design import MODELS, ChipSpec, Design, Led
from ._text import count

FORMAT = 1
_WIDTH = 100

_TEMPLATE = '''\
"""{title}"""

from is31.{driver} import {model}
from is31.pixels import Pixels

try:
    from typing import Any
except ImportError:
    pass

FORMAT = {format}

# Each chip's model and I2C address.
{chips}

# Each LED's red, green and blue channel, 16 bits little-endian.
{wiring}

# Each LED's x, y, row, col and flags; 255 is no key.
{layout}


{function}
'''


def module_source(design: Design) -> str:
    """The text of a board module."""
    model = MODELS[design.chips[0].model]
    # The name is the only text that comes from the input. Nothing that could end a string stays.
    name = re.sub(r"[^A-Za-z0-9_./+-]+", " ", design.name)[:48].strip() or "Board"
    pins = [
        f"chip {led.chip}, " * (len(design.chips) > 1) + " ".join(map(model.pins, led.pins))
        for led in design.leds
    ]
    return _TEMPLATE.format(
        title=f"{name}: {summary(design)}.",
        driver=model.name[4:].lower(),
        model=model.name,
        format=FORMAT,
        chips=_wrap("CHIPS = (", [_entry(chip) for chip in design.chips], ")", lone=","),
        wiring=_table("WIRING", design.wiring(), pins),
        layout=_table("LAYOUT", design.layout(), [_place(led) for led in design.leds]),
        function="\n".join(_function(design)),
    )


def summary(design: Design) -> str:
    """Such as `90 LEDs on 2 IS31FL3723`."""
    return f"{count(len(design.leds), 'LED')} on {len(design.chips)} {design.chips[0].model}"


def _entry(chip: ChipSpec) -> str:
    address = "None" if chip.address is None else f"0x{chip.address:02X}"
    return f'("{chip.model}", {address})'


def _place(led: Led) -> str:
    key = "no key" if led.row is None else f"row {led.row}, col {led.col}"
    return f"({led.x}, {led.y}), {key}, flags {led.flags}"


def _wrap(start: str, items: Sequence[str], end: str, indent: str = "", lone: str = "") -> str:
    """A bracketed list on one line if it fits, or else an item to a line."""
    line = indent + start + ", ".join(items) + lone * (len(items) == 1) + end
    if len(line) <= _WIDTH:
        return line
    return "\n".join([indent + start, *(f"{indent}    {item}," for item in items), indent + end])


def _table(name: str, data: bytes, remarks: list[str]) -> str:
    size = len(data) // len(remarks)
    lines = []
    for n, remark in enumerate(remarks):
        escaped = "".join(f"\\x{byte:02x}" for byte in data[n * size : (n + 1) * size])
        lines.append(f'b"{escaped}"  # {n}: {remark}')
    if len(lines) == 1:
        return f"{name} = {lines[0]}"
    return "\n".join([f"{name} = (", *("    " + line for line in lines), ")"])


def _function(design: Design) -> list[str]:
    model = MODELS[design.chips[0].model]
    chips = design.chips[:1] if model.chained else design.chips
    names = [f"chip{n}" for n in range(len(chips))]
    if model.addresses:
        buses = design.buses()
        parameters = [f"i2c{bus}" for bus in range(max(buses) + 1)] if any(buses) else ["i2c"]
        arguments = [[parameters[bus], f"CHIPS[{n}][1]"] for n, bus in enumerate(buses)]
    else:
        selects = [f"cs{n}" for n in range(len(chips))] if len(chips) > 1 else ["cs"]
        parameters = ["spi", *selects]
        arguments = [["spi", select] for select in selects]
    if model.chained:
        arguments[0].append("chips=len(CHIPS)")
    parameters = [f'{name}: "Any"' for name in parameters]
    doc = "Starts the LEDs, dark. `options` go to `Pixels`."
    if model.vsb and len(chips) == 1:
        parameters[-1] += " = None"
        doc += " A VSB bus needs no `cs`."
    lines = [_wrap("def pixels(", [*parameters, '**options: "Any"'], ") -> Pixels:")]
    lines.append(f'    """{doc}"""')
    roles = [chip.settings.get("sync") for chip in chips]
    if "master" in roles and "slave" in roles:
        lines.append("    # Slaves come first, so that two chips never drive the SYNC line.")
    for n in sorted(range(len(chips)), key=lambda n: roles[n] == "master"):
        keywords = [f"{k}={v!r}".replace("'", '"') for k, v in chips[n].settings.items()]
        lines.append(_wrap(f"{names[n]} = {model.name}(", arguments[n] + keywords, ")", "    "))
    if len(names) == 1:
        return [*lines, "    return Pixels(chip0, WIRING, **options)"]
    lines.append(_wrap("chips = [", names, "]", "    "))
    return [*lines, "    return Pixels(chips, WIRING, **options)"]
