"""The rows that run inside the KMK keyboard firmware's own loop."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import fmean

from .._errors import UserError
from ._hosts import Emulated, Host
from ._kmk_desk import COLUMN_PINS, I2C_HZ, KEYS_A_SECOND, ROW_PINS, Passes, Typist, Watched
from ._measure import Case, Result
from ._picture import Picture, WrongPicture
from ._rigs import KEYBOARD60

_PRESSES = 12
_PRESSES_ALONE = 4  # Nothing builds up in KMK itself.
_WARM_UP_MS = 60
_START_MS = 200  # enough for the first frame, which loads code
_GAMMA = 2.2
_LIMIT_MA = 300

_KEYBOARD = f"""
import board, busio, gc
import bench_kmk
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.scanners import DiodeOrientation
keyboard = KMKKeyboard()
keyboard.row_pins = [getattr(board, "GP%d" % pin) for pin in {ROW_PINS}]
keyboard.col_pins = [getattr(board, "GP%d" % pin) for pin in {COLUMN_PINS}]
keyboard.diode_orientation = DiodeOrientation.COL2ROW
keyboard.keymap = [[KC.A] * {len(ROW_PINS) * len(COLUMN_PINS)}]
keyboard._init()
"""

# As docs/kmk.md has it.
SPLASH = f"""\
from is31_boards import keyboard60
from is31.lighting import Lighting
from is31.lighting.kmk import LightingExtension
i2c = busio.I2C(board.GP5, board.GP4, frequency={I2C_HZ:_})
pixels = keyboard60.pixels(
    i2c, gamma={_GAMMA}, current_limit={_LIMIT_MA}, analog_dimming=True, ignore_errors=True
)
lighting = Lighting(pixels, keyboard60.LAYOUT, max_bytes=100, timeout=600, ignore_errors=True)
lighting.reaction = "splash"
extension = LightingExtension(
    lighting,
    caps_lock=lighting.indicator(keyboard60.CAPS_LOCK, 0xFFFFFF),
    layers={{1: lighting.indicator([0], 0x0000FF)}},
    nvm_offset=0,
)
keyboard.extensions.append(extension)
"""

# A NeoPixel strip is a PixelBuf that sends. The swirl is KMK's rainbow: a hue for each LED.
_RGB = """
from adafruit_pixelbuf import PixelBuf
from kmk.extensions.rgb import RGB, AnimationModes
class Strip(PixelBuf):
    def _transmit(self, data):
        global frames
        frames += 1
frames = 0
strip = Strip(64, byteorder="GRB")
keyboard.extensions.append(RGB(None, pixels=strip, animation_mode=AnimationModes.SWIRL))
"""

_START = """
gc.collect()
free = gc.mem_free()
bench_kmk.busy.value = True
{setup}
keyboard.during_bootup()
bench_kmk.busy.value = False
"""


def files(folder: Path) -> dict[str, bytes]:
    """KMK's source, from a checkout or its `kmk` folder, by its path on the board."""
    for package in (folder / "kmk", folder):
        if (package / "kmk_keyboard.py").is_file():
            # With the optional modules, which no row imports, the flash would overflow.
            unused = {*package.glob("modules/**/[!_]*.py"), *package.glob("quickpin/**/*.py")}
            paths = sorted(set(package.rglob("*.py")) - unused)
            return {f"kmk/{p.relative_to(package).as_posix()}": p.read_bytes() for p in paths}
    raise UserError(
        f"{folder} has no kmk/kmk_keyboard.py: --kmk, or IS31_KMK, must name a checkout of KMK"
    )


class _Keyboard:
    """KMK on a fresh interpreter, with a typist at its keys and a chip on its bus.

    Attributes:
        setup: The code that has added an extension, if any has.
        start: The seconds from the first line of that to the first light.
    """

    def __init__(self, host: Emulated) -> None:
        host.restart(False)
        self.run = host.run
        leds = KEYBOARD60.design.leds
        keys = [(led.row, led.col) for led in leds if led.row is not None and led.col is not None]
        self.passes = Passes(host.board)
        self.chip = Watched(host.board, self.passes, [led.pins for led in leds])
        host.board.attach_i2c(self.chip)
        self.typist = Typist(host.board, self.passes, keys)
        self.setup, self.start = "", 0.0
        self.run(_KEYBOARD)
        self._play(1)

    def can_have(self, host: Emulated, setup: str) -> bool:
        """Whether it is still running, and has no other extension."""
        return self.chip in host.board.i2c.chips.values() and self.setup in ("", setup)

    def add(self, setup: str) -> None:
        """Add an extension, and let it draw its first frames."""
        self.setup = setup
        self.passes.times.clear()
        self.run(_START.format(setup=setup))
        self.run(f"bench_kmk.play(keyboard, {_START_MS}, True)")
        self.start = sum(self.passes.times[: 1 + (self.chip.first_light or 0)])

    def type(self, presses: int) -> Result:
        """The passes while so many keys are typed, and the frames that the chip showed."""
        passes, chip = self.passes, self.chip
        passes.times.clear()
        began, chip.frames, chip.pale = passes.now, 0, False
        self.typist.start(presses)
        self.run("frames = 0")
        passes.keep_gap()
        typed = self._play(1000 * presses // KEYS_A_SECOND)
        if typed != presses:
            raise WrongPicture(f"KMK typed {typed} keys, not {presses}")
        fps = (chip.frames + int(self.run("print(frames)"))) / (passes.now - began)
        times = [1000 * seconds for seconds in passes.times]
        return Result(fmean(times), worst=max(times), fps=fps if self.setup else None)

    def check(self, splash: bool) -> None:
        """The keys made a splash or none, and a rainbow is left when all have faded."""
        if self.chip.pale != splash:
            raise WrongPicture("no key made a splash" if splash else "the rainbow was pale")
        self.passes.skip(10)
        for _ in range(2):  # The first frame after the leap may be half old.
            self._play(_WARM_UP_MS)
        self.run("assert not lighting.errors")
        picture = Picture(KEYBOARD60, self.chip)
        picture.check_rainbow(_GAMMA)
        if picture.milliamps > _LIMIT_MA:
            raise WrongPicture(f"the LEDs draw {picture.milliamps:.0f} mA of {_LIMIT_MA} allowed")

    def _play(self, milliseconds: int) -> int:
        return int(self.run(f"print(bench_kmk.play(keyboard, {milliseconds}))"))


def _alone(keyboard: _Keyboard) -> Result:
    return keyboard.type(_PRESSES_ALONE)


def _start(keyboard: _Keyboard) -> Result:
    keyboard.type(2)
    ram = int(keyboard.run("gc.collect()\nprint(free - gc.mem_free())"))
    keyboard.check(splash=True)
    return Result(1000 * keyboard.start, ram=ram)


def _splash(keyboard: _Keyboard) -> Result:
    result = keyboard.type(_PRESSES)
    keyboard.check(splash=True)
    return result


def _rainbow(keyboard: _Keyboard) -> Result:
    keyboard.run("lighting.reaction = None")
    result = keyboard.type(_PRESSES)
    keyboard.check(splash=False)
    keyboard.run("lighting.reaction = 'splash'")
    return result


def _rgb(keyboard: _Keyboard) -> Result:
    result = keyboard.type(_PRESSES)
    keyboard.run("assert len(set(strip)) > 1")
    return result


def cases() -> Iterator[Case]:
    """The rows, for a CircuitPython that holds `files()`.

    Starting KMK and the lighting takes the emulator minutes, so a row carries on from the last.
    """
    last: _Keyboard | None = None

    def row(name: str, setup: str, measure: Callable[[_Keyboard], Result]) -> Case:
        def method(case: Case, host: Host) -> Result:
            nonlocal last
            assert isinstance(host, Emulated)
            keyboard, last = last, None
            if not keyboard or not keyboard.can_have(host, case.setup):
                if keyboard:
                    keyboard.typist.leave()
                keyboard = _Keyboard(host)
            if case.setup != keyboard.setup:
                keyboard.add(case.setup)
            try:
                result = measure(keyboard)
            except BaseException:
                keyboard.typist.leave()
                raise
            last = keyboard
            return result

        return Case(f"kmk/{name}", KEYBOARD60, setup, None, method=method)

    yield row("alone", "", _alone)
    yield row("start", SPLASH, _start)
    yield row("splash", SPLASH, _splash)
    yield row("rainbow", SPLASH, _rainbow)
    yield row("rgb", _RGB, _rgb)
