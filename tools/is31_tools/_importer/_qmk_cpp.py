"""Preprocesses a keyboard's C with pcpp, as QMK's build would, inside the keyboard's tree."""

from __future__ import annotations

import io
import itertools
import re
from pathlib import Path
from typing import Any

import pcpp

from .._design import MODELS
from .._errors import UserError
from ._qmk_tree import Keyboard

# Characters read or produced for one C file. The largest real keyboards take under a tenth of it.
_BUDGET = 4_000_000
_STRAPS = ("GND", "SCL", "SDA", "VCC")

# What QMK's own headers define, as far as a table needs it. Pin names are left as names.
_BUILT_IN = {
    "NO_LED": 255,
    "LED_FLAG_NONE": 0,
    "LED_FLAG_MODIFIER": 1,
    "LED_FLAG_UNDERGLOW": 2,
    "LED_FLAG_KEYLIGHT": 4,
    "LED_FLAG_INDICATOR": 8,
    "LED_FLAG_ALL": 255,
    "PROGMEM": "",
    "__attribute__(...)": "",
}


class Source(pcpp.Preprocessor):
    """One C file after its keyboard's `config.h` files: its `text`, and its macros at the end."""

    def __init__(self, keyboard: Keyboard, path: Path, feature: str) -> None:
        super().__init__()
        self._keyboard = keyboard
        self._spent = 0
        self.label = keyboard.label(path)
        self.included: list[str] = []
        self.path = [str(folder) for folder in (*keyboard.folders[::-1], keyboard.root.parent)]
        files = [*keyboard.files("config.h"), *keyboard.files("post_config.h")[::-1], path]
        lines = [f"#define {name} {value}\n" for name, value in _macros(keyboard, feature).items()]
        self._run("".join(lines), path)
        for file in files:
            self.text = self._run(self._read(file), file)

    def value(self, *names: str) -> str | None:
        """The expansion of the first of these macros that is defined."""
        for name in names:
            if name in self.macros:
                return self._run(name, Path(name)).strip()
        return None

    def _run(self, text: str, path: Path) -> str:
        try:
            self.parse(text, str(path))
            return "".join(token.value for token in iter(self.token, None))
        except (UserError, MemoryError):
            raise
        except RecursionError:
            raise UserError(f"{self.label}: macros or #includes are nested too deeply")
        except Exception:  # pcpp meets some malformed directives with IndexError and the like.
            line = getattr(getattr(self, "lastdirective", None), "lineno", 1)
            raise UserError(f"{self._where(self.source, line)}: the preprocessor cannot read this")

    def _where(self, file: str | None, line: int) -> str:
        known = file and self._keyboard.holds(Path(file))
        return f"{self._keyboard.label(Path(str(file))) if known else self.label}, line {line}"

    def _read(self, path: Path) -> str:
        text = self._keyboard.read(path)
        self._spend(len(text) + 1000)
        return text

    def _spend(self, work: int) -> None:
        self._spent += work
        if self._spent > _BUDGET:
            raise UserError(f"{self.label}: macros or #includes expand to too much text")

    # The rest are pcpp's hooks.

    def expand_macros(self, tokens: list[Any], expanding_from: Any = ()) -> list[Any]:
        self._spend(10 + sum(len(token.value) for token in tokens))
        return super().expand_macros(tokens, list(expanding_from))

    def on_file_open(self, is_system_include: bool, includepath: str) -> io.StringIO:
        if not self._keyboard.holds(Path(includepath)):
            raise FileNotFoundError(includepath)
        return io.StringIO(self._read(Path(includepath)))

    def on_include_not_found(self, malformed: bool, system: bool, folder: str, name: str) -> None:
        self.included.append(name)
        raise pcpp.OutputDirective(pcpp.Action.IgnoreAndRemove)

    def on_directive_unknown(self, *details: Any) -> bool:
        return True  # Also #error, which often asks for what only a real build defines.

    def on_unknown_macro_function_in_expr(self, name: str) -> Any:
        return lambda argument: 0  # Such as __has_include().

    def on_error(self, file: str, line: int, msg: str) -> None:
        # Carrying on could take the wrong branch of an #if, and so the wrong table.
        raise UserError(f"{self._where(file, line)}: {' '.join(msg.split())[:120]}")


def sync_roles(chip: str) -> dict[int, str | None]:
    """What each value of a chip's SYNC macros means."""
    return {0: None, 3 if chip == "IS31FL3743A" else 1: "master", 2: "slave"}


def _macros(keyboard: Keyboard, feature: str) -> dict[str, object]:
    """What QMK's build would define before the first `config.h`."""
    macros: dict[str, object] = dict(_BUILT_IN)
    chips = [other for model in MODELS.values() for other in model.replaces]
    # Two pins with four straps each make sixteen addresses.
    chips += [(m.name, m.addresses[0]) for m in MODELS.values() if len(m.addresses) == 16]
    for chip, first in chips:
        for n, straps in enumerate(itertools.product(_STRAPS, repeat=2)):
            macros["_".join((chip, "I2C_ADDRESS", *straps))] = first + n
        for n, role in sync_roles(chip).items():
            macros[f"{chip}_SYNC_{str(role).upper()}"] = n
    for model in MODELS.values():
        if model.sibling and len(model.addresses) == 4:
            for strap, address in zip(_STRAPS, model.addresses):
                macros[f"{model.name}_I2C_ADDRESS_{strap}"] = address
    switches = {f"{name.upper()}_ENABLE": on for name, on in keyboard.section("features").items()}
    for name, value in keyboard.rules.items():
        if name.endswith("_ENABLE"):
            switches[name] = value == "yes"
    # The table is wanted even where the keyboard leaves lighting for a keymap to turn on.
    switches[f"{feature.upper()}_ENABLE"] = True
    parts = keyboard.name.split("/")
    for n in range(len(parts)):
        switches["_".join(["KEYBOARD", *parts[: n + 1]])] = True
    macros.update({name: 1 for name, on in switches.items() if on and name.isidentifier()})
    for name, value in re.findall(r"-D(\w+)(?:=(\w+))?", keyboard.rules.get("OPT_DEFS", "")):
        macros[name] = value or 1
    headers = [f.name for f in keyboard.folders if keyboard.holds(f / f"{f.name}.h")]
    macros["QMK_KEYBOARD_H"] = f'"{headers[-1] if headers else "quantum"}.h"'
    return macros
