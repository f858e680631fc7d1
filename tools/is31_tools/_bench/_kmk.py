"""The rows that run inside the KMK keyboard firmware's own loop."""

from __future__ import annotations

import importlib
import json
import pkgutil
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean

from .._errors import UserError
from ._hosts import Emulated, Host
from ._kmk_desk import Eye, Key, Passes, Typist, Watched, WatchedStrip
from ._kmk_keyboards import (
    FULL,
    GAMMA,
    HALF,
    LIMIT_MA,
    OUR_KEYS,
    SPLIT,
    THEIR_KEYS,
    Keyboard,
    half_module,
)
from ._measure import Case, Result
from ._picture import Picture, WrongPicture
from ._rigs import KEYBOARD60

STALL_MS = 5
_TIDY_PRESSES = 4
_SETTLE = 0.1  # seconds, in which a frame is drawn and sent
_LONGEST_START = 10  # seconds
# Passes that are no worst case: KMK's tasks first catch up on the time between two runs.
_CATCHING_UP = 2
_HID_A = 4
_MODULES = ("__init__", "combos", "holdtap", "layers", "split")

_START = """
gc.collect()
free, booted = gc.mem_free(), len(keyboard.extensions)
bench_kmk.busy.value = True
{setup}
while booted < len(keyboard.extensions):
    keyboard.extensions[booted].during_bootup(keyboard)
    booted += 1
bench_kmk.busy.value = False
"""
# MediaKeys stays. KMK's RGB extension runs as a task.
_REMOVE = """
from kmk.scheduler import cancel_task
if "rgb" in globals():
    cancel_task(rgb._task)
del keyboard.extensions[1:]
"""
_NO_ERRORS = "if 'lighting' in globals() and lighting.errors:\n    raise lighting.last_error\n"
_OUR_SETTINGS = (
    "[getattr(lighting, n) for n in 'enabled effect hue saturation value speed'.split()]"
)


def files(folder: Path) -> dict[str, bytes]:
    """The source of KMK and of the split half's board module, by their paths on the board.

    `folder` is a checkout of KMK, or its `kmk` folder.
    """
    for package in (folder / "kmk", folder):
        if (package / "kmk_keyboard.py").is_file():
            # With the modules that no row imports, the flash would overflow.
            unused = {*package.glob("modules/**/*.py"), *package.glob("quickpin/**/*.py")}
            unused -= {package / "modules" / f"{name}.py" for name in _MODULES}
            paths = sorted(set(package.rglob("*.py")) - unused)
            found = {f"kmk/{p.relative_to(package).as_posix()}": p.read_bytes() for p in paths}
            return {**found, f"{HALF}.py": half_module().encode()}
    raise UserError(
        f"{folder} has no kmk/kmk_keyboard.py: --kmk, or IS31_KMK, must name a checkout of KMK"
    )


def stalled(times: Sequence[float]) -> float:
    """The share of the time that goes in passes over `STALL_MS`, given each in milliseconds."""
    return sum(time for time in times if time > STALL_MS) / sum(times)


class _Desk:
    """A keyboard on a fresh interpreter, with a typist at its keys and an eye on its LEDs."""

    def __init__(self, host: Emulated, keyboard: Keyboard) -> None:
        host.restart(False)
        self.run, self.keyboard = host.run, keyboard
        self.passes = Passes(host.board)
        self.chip = Watched(host.board, self.passes, [led.pins for led in KEYBOARD60.design.leds])
        self.strip = WatchedStrip(host.board, self.passes)
        host.board.attach_i2c(self.chip, self.strip)
        self.eye: Eye = self.chip.eye
        self.typist = Typist(host.board, self.passes, keyboard.row_pins, keyboard.column_pins)
        self._lit = False
        self._printed = ""  # what the last run of the loop returned
        self.run(keyboard.unlit())
        self.wait(0.01)

    def add(self, setup: str, keys: tuple[str, ...]) -> Result:
        """Add an extension with its keycodes. The time is that to its first light."""
        self.eye, self._lit = (self.strip if "Strip(" in setup else self.chip).eye, True
        self.passes.times.clear()
        self.passes.keep_gap()
        self.run(_START.format(setup=setup + self.keyboard.map_light_keys(keys)))
        start, end = self.passes.times[0], self.passes.now + _LONGEST_START
        times = self._play(lambda: self.eye.all_lit or self.passes.now > end)
        if self.passes.now > end:
            raise WrongPicture(f"an LED is still dark after {_LONGEST_START} s")
        self.wait(_SETTLE)
        return Result(1000 * start + sum(times))

    def with_ram(self, result: Result) -> Result:
        """Add what the extension holds by now, and what is left."""
        held, left = json.loads(self.run("gc.collect()\nn = gc.mem_free()\nprint([free - n, n])"))
        return replace(result, ram=held, note=f"{left} bytes left")

    def wait(self, seconds: float, call: str = "play()") -> list[float]:
        """The passes of so long with no key."""
        end = self.passes.now + seconds
        return self._play(lambda: self.passes.now >= end, call)

    def tap(
        self, keys: Sequence[Key], call: str = "play()", held: Key | None = None
    ) -> list[float]:
        """The passes while those keys are tapped."""
        self.typist.start(keys, held)
        return self._play(self.typist.finished, call)

    def type(self, text: str, call: str = "play()") -> list[float]:
        """The passes while the text is typed, which must reach the host."""
        times = self.tap([self.keyboard.key(letter) for letter in text], call)
        codes = json.loads(self.run("print(loop.typed())"))
        if (typed := "".join(chr(ord("A") + code - _HID_A) for code in codes)) != text:
            raise WrongPicture(f"KMK typed {typed!r}, not {text!r}")
        return times

    def typing(self, check: Callable[[], None] = lambda: None) -> Result:
        """The figures while its text is typed. After `check` the extension is taken off."""
        self.eye.frames = 0
        times = self.type(self.keyboard.text)
        fps = 1000 * self.eye.frames / sum(times) if self._lit else None
        del times[:_CATCHING_UP]
        # Only now, since a heap that may not be collected grows, and is then collected less often.
        self.eye.frames = 0
        tidy, garbage = self._tidily()
        frames = self.eye.frames
        check()
        result = Result(fmean(times), max(times), fps=fps, stalled=stalled(times))
        result = replace(result, tidy=max(tidy[_CATCHING_UP:]))
        if not self._lit:
            return result
        # KMK's own garbage is so much for these keys, and so much for each pass. With the
        # passes slowed to the same pace, there are about as many.
        self.run(_REMOVE)
        self.passes.shortest = fmean(tidy) / 1000
        unlit, own = self._tidily()
        idle = len(self.wait(0.02, "play_tidily()"))
        for_passes = (len(tidy) - len(unlit)) * int(self._printed) / idle
        return replace(result, garbage=(garbage - own - for_passes) / frames)

    def keycodes(self, numbers: Sequence[int], names: Sequence[str], state: str) -> Result:
        """The passes while the light keys of those numbers are tapped. Each must change `state`."""
        longest, every = dict.fromkeys(names, 0.0), []
        before = self.run(f"print({state})")
        for number, name in zip(numbers, names):
            times = self.tap([self.keyboard.light_key(number)], held=self.keyboard.key("FN"))
            longest[name] = max(longest[name], *times[_CATCHING_UP:])
            every += times
            if before == (before := self.run(f"{_NO_ERRORS}print({state})")):
                raise WrongPicture(f"{name} changed nothing: {before}")
        worst = max(longest, key=longest.__getitem__)
        return Result(fmean(every), longest[worst], note=f"the worst is at {worst}")

    def check_rainbow(self, splash: bool) -> None:
        """The keys made a splash or none, and a rainbow is left when all have faded."""
        if self.eye.pale != splash:
            raise WrongPicture("no key made a splash" if splash else "the rainbow was pale")
        self.passes.skip(10)
        self.wait(_SETTLE)
        self.check_lit()
        if self.eye is self.chip.eye:
            picture = Picture(KEYBOARD60, self.chip)
            picture.check_rainbow(GAMMA)
            if picture.milliamps > LIMIT_MA:
                raise WrongPicture(f"the LEDs draw {picture.milliamps:.0f} mA, not {LIMIT_MA}")
        else:
            self.check_colourful()

    def check_colourful(self) -> None:
        """Every LED is lit, and they are not all alike."""
        if len(set(self.eye.colours)) < 4 or not self.eye.all_lit:
            raise WrongPicture(f"that is no rainbow: {self.eye.colours}")

    def check_lit(self, lit: bool = True) -> None:
        """Our lighting has met no error, and shows some light or none."""
        self.run(_NO_ERRORS)
        if any(map(max, self.eye.colours)) != lit:
            raise WrongPicture(f"the LEDs should be {'lit' if lit else 'dark'}")

    def _tidily(self) -> tuple[list[float], int]:
        return self.type(self.keyboard.text[:_TIDY_PRESSES], "play_tidily()"), int(self._printed)

    def _play(self, done: Callable[[], bool], call: str = "play()") -> list[float]:
        self.passes.start(done)
        self._printed = self.run(f"print(loop.{call})")
        return [1000 * seconds for seconds in self.passes.times]


def _alone(desk: _Desk) -> Iterator[Result]:
    result = desk.typing()
    left = int(desk.run("gc.collect()\nprint(gc.mem_free())"))
    yield replace(result, note=f"{left} bytes left")


def _typing(desk: _Desk, splash: bool) -> Iterator[Result]:
    setup = desk.keyboard.ours
    desk.add(setup if splash else setup.replace('lighting.reaction = "splash"\n', ""), OUR_KEYS)
    yield desk.typing(partial(desk.check_rainbow, splash))


def _in_use(desk: _Desk) -> Iterator[Result]:
    def press(*names: str) -> Result:
        numbers = [OUR_KEYS.index(f"LIGHT_{name}") for name in names]
        return desk.keycodes(numbers, names, _OUR_SETTINGS)

    start = desk.add(desk.keyboard.ours, OUR_KEYS)
    desk.type(desk.keyboard.text[:2])
    desk.check_rainbow(splash=True)
    yield desk.with_ram(start)

    used = press("VALUE_DOWN", "NEXT", "OFF", "ON")
    desk.passes.skip(4)  # past the time for which an old effect's family is kept
    desk.wait(_SETTLE)
    desk.check_lit()
    ram = desk.with_ram(used)
    yield replace(ram, note=f"{used.note}; {ram.note}")

    rest = press(*(name.removeprefix("LIGHT_") for name in OUR_KEYS[4:]))
    desk.check_lit(False)
    desk.passes.skip(6)
    saving = max(desk.wait(_SETTLE))
    desk.check_lit(False)
    worst = max(used, rest, key=lambda result: result.worst or 0)
    yield replace(worst, time=rest.time, note=f"{worst.note}; {saving:.1f} ms in saving")


def _round_the_effects(desk: _Desk) -> Iterator[Result]:
    """Into each family of effects, the first round field and the first shape: there code loads."""
    from is31.lighting import _effects, effect_names

    desk.add(desk.keyboard.ours, OUR_KEYS)
    names, results = effect_names(), []
    modules = [
        importlib.import_module(f"{_effects.__name__}.{family.name}")
        for family in pkgutil.iter_modules(_effects.__path__)
    ]
    families = [next(module for module in modules if hasattr(module, name)) for name in names]
    for at, name in enumerate(names):
        if families[at] != families[at - 1] or name in ("halo", "cross"):
            desk.run(f"lighting.effect = {names[at - 1]!r}")
            desk.passes.skip(4)
            desk.wait(_SETTLE / 2)
            number = OUR_KEYS.index("LIGHT_NEXT")
            results.append(desk.keycodes([number], [name], "lighting.effect"))
    worst = max(results, key=lambda result: result.worst or 0)
    yield replace(worst, time=fmean(result.time for result in results))


def _theirs(desk: _Desk) -> Iterator[Result]:
    yield desk.with_ram(desk.add(desk.keyboard.theirs, THEIR_KEYS))
    names = "'enable animation_mode animation_speed sat val'.split()"
    keys = [name for name in THEIR_KEYS if "_HU" not in name]  # The swirl moves the hue itself.
    state = f"[getattr(rgb, name) for name in {names}]"
    yield desk.keycodes([THEIR_KEYS.index(name) for name in keys], keys, state)


def _their_typing(desk: _Desk) -> Iterator[Result]:
    desk.add(desk.keyboard.theirs, THEIR_KEYS)
    yield desk.typing(desk.check_colourful)


# The names of the rows that one start of a keyboard gives, and what yields their results in turn.
_SITTINGS: dict[str, Callable[[_Desk], Iterator[Result]]] = {
    "alone": _alone,
    "start used keycodes": _in_use,
    "effects": _round_the_effects,
    "rainbow": partial(_typing, splash=False),
    "splash": partial(_typing, splash=True),
    "rgb-start rgb-keycodes": _theirs,
    "rgb": _their_typing,
}


def cases() -> Iterator[Case]:
    """The rows, for a CircuitPython that holds `files()`.

    A row that carries on from others runs those first, so its figures never depend on the choice.
    """
    sitting: tuple[object, _Desk, Iterator[Result], list[Result]] | None = None

    def measure(keyboard: Keyboard, names: str, at: int, case: Case, host: Host) -> Result:
        nonlocal sitting
        assert isinstance(host, Emulated)
        last, sitting = sitting, None
        if (
            not last
            or last[0] != (keyboard, names)
            or last[1].chip not in host.board.i2c.chips.values()
        ):
            desk = _Desk(host, keyboard)
            last = (keyboard, names), desk, _SITTINGS[names](desk), []
        *_, coming, results = last
        while len(results) <= at:
            results.append(next(coming))
        sitting = last
        return results[at]

    for keyboard in (FULL, SPLIT):
        for names in _SITTINGS:
            for at, name in enumerate(names.split()):
                method = partial(measure, keyboard, names, at)
                yield Case(f"kmk/{keyboard.prefix}{name}", KEYBOARD60, "", None, method=method)
