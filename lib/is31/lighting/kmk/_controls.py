"""What the keycodes do, and which settings they have chosen."""

import gc

from micropython import const

from is31.lighting._effects import FAMILIES, find, load, names
from is31.pixels._clock import ticks_ms

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

    from is31._types import Draw, Effect
    from is31.lighting import Zone

SETTINGS = ("enabled", "effect", "hue", "saturation", "value", "speed")
_STEP = const(16)
_VISIBLE = const(128)  # the value that switching on gives, if the program's own is 0
COUNT = FAMILIES.count(" ")
"""Of the built-in effects."""


def number(name: str) -> int:
    """A built-in effect's place among them all. Making a list of them would take 20 ms."""
    return FAMILIES.count(" ", 0, find(name))


def numbered(place: int) -> str:
    """The built-in effect at a place."""
    at = 0
    for _ in range(place + 1):
        at = FAMILIES.find(" ", at) + 1
    return FAMILIES[at : at + 24].split()[0].split(",")[0]


class Controls:
    """The keys' choices for `zone`, which is the `Lighting` itself or its underglow.

    They are made here, on the other half, or before the last restart.
    """

    def __init__(self, zone: "Zone", effects: "tuple[Effect, ...] | None") -> None:
        self.zone = zone
        self._effects = effects
        self.modes: tuple[Effect, ...] = ()
        """The effects that keys go straight to."""
        self._browses = False  # whether there are keys that go round the effects
        self.program: dict[str, Any] = {}
        """The settings as the program left them."""
        self.chosen: dict[str, Any] = {}
        """Those that the keys have made differ."""
        self.changed: int | None = None
        """When they last did, if that is not saved yet."""
        self.count = 0
        """Of the choices so far."""
        self.busy = False
        """Whether an effect is being set up. No frame may be drawn until `work()` is done."""
        self._steps: Iterator[None] = iter(())
        self._saving = False  # whether that effect is a choice
        self._refused: Effect | None = None  # the effect that was chosen last, if it did not start
        self._kept: dict[str, Draw] = {}  # effects that were loaded at the start

    def start(self, actions: "list[Any]") -> None:
        """Note the program's settings, and the actions of the keys that the keymap has."""
        self.program = {name: getattr(self.zone, name) for name in SETTINGS}
        self.modes = tuple(action for action in actions if action.islower())
        self._browses = "NEXT" in actions or "PREVIOUS" in actions

    def reach(self) -> "tuple[Effect, ...]":
        """The effects that the keymap's keys can bring."""
        return self.modes + (self.round() if self._browses else ())

    def keep(self, effects: "Iterable[Effect]") -> None:
        """Load some effects now, so that no change to one has to."""
        self._kept = {effect: load(effect) for effect in effects if isinstance(effect, str)}

    def goes_round_all(self) -> bool:
        """Whether the keys go round the built-in effects, all of them and no others."""
        plain = self.zone is self.zone._main and isinstance(self.program["effect"], str)
        return self._browses and plain and not self._effects

    def round(self) -> "tuple[Effect, ...]":
        """The effects that the keys go round. The program's own is always among them."""
        return self._with_own(
            self._effects or names(None if self.zone is self.zone._main else False)
        )

    def not_built_in(self) -> "list[Effect]":
        """Those of them that are the program's own functions or colours."""
        return [one for one in self._with_own(self._effects or ()) if not isinstance(one, str)]

    def get(self, name: str) -> "Any":
        """A setting as it acts, where a zone follows the `Lighting`."""
        value = getattr(self.zone, name)
        return getattr(self.zone._main, name) if value is None else value

    def is_choice(self, name: str) -> bool:
        """Whether a setting is as the keys or the start left it, and not as code set it since."""
        return getattr(self.zone, name) == self.chosen.get(name, self.program[name])

    def mark(self, changed: bool) -> None:
        """Say whether there is something to save."""
        self.changed = ticks_ms() if changed else None

    def choose(self, name: str, value: "Any", saving: bool = True) -> None:
        """Change a setting, and with `saving` note it. A new effect makes this `busy`."""
        if name == "effect" and value != self.zone.effect:
            self._steps, self.busy = self._change_to(value), True
            self._refused, self._saving = value, saving
            return
        try:
            if value != getattr(self.zone, name):
                setattr(self.zone, name, value)
        finally:
            if saving and value == getattr(self.zone, name):  # as it is even if the bus failed
                self._note(name, value)

    def work(self) -> None:
        """Take a step in setting up the new effect."""
        self.busy = False
        try:
            for _ in self._steps:
                self.busy = True
                return
        except Exception as error:
            if not self.zone._main._ignores(error):
                raise
        else:
            self._refused = None
            if self._saving:
                self._note("effect", self.zone.effect)

    def press(self, action: str) -> None:
        """Act on a keycode."""
        zone, program = self.zone, self.program
        if action == "RESET":
            for name in program:
                self.choose(name, program[name])
        elif action in ("TOGGLE", "ON", "OFF"):
            on = not zone.enabled if action == "TOGGLE" else action == "ON"
            if on and not zone.value:
                self.choose("value", program["value"] or _VISIBLE)
            self.choose("enabled", on)
        elif action in ("NEXT", "PREVIOUS"):
            # One that will not start is stepped over at the next press, or it would end the round.
            self.choose(
                "effect", self._after(self._refused or zone.effect, 1 if action == "NEXT" else -1)
            )
        elif action.islower():
            self.choose("effect", action)
        else:
            name, up = action.lower().split("_")
            step, value = _STEP if up == "up" else -_STEP, self.get(name)
            value = value + step // 2 & 255 if name == "hue" else min(255, max(0, value + step))
            self.choose(name, value)

    def _change_to(self, effect: "Effect") -> "Iterator[None]":
        gc.collect()  # in a pass of its own: within a long step it would double the pause
        yield
        function = self._kept.get(effect) if isinstance(effect, str) else None
        yield from self.zone._starting(effect, function)

    def _with_own(self, effects: "tuple[Effect, ...]") -> "tuple[Effect, ...]":
        own = self.program.get("effect", self.zone.effect)
        return effects if own in effects else (own,) + effects

    def _after(self, present: "Effect", way: int) -> "Effect":
        if self.goes_round_all() and isinstance(present, str):
            return numbered((number(present) + way) % COUNT)
        effects = self.round()
        return effects[(effects.index(present) + way if present in effects else 0) % len(effects)]

    def _note(self, name: str, value: object) -> None:
        if value != self.chosen.get(name, self.program[name]):
            self.mark(True)
        self.chosen[name] = value
        self.count += 1
        if name == "effect":
            self._refused = None
        if value == self.program[name]:
            del self.chosen[name]
