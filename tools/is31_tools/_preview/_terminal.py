"""Draws a scene at the foot of a terminal, and reads the user's keys."""

from __future__ import annotations

import os
import re
import shutil
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from itertools import groupby

from ._scene import Color, Scene

_UNLIT, _CASE = (44, 46, 54), (14, 15, 18)
_ARROWS = {"A": "up", "B": "down", "C": "right", "D": "left"}
_WINDOWS_ARROWS = {"H": "up", "P": "down", "M": "right", "K": "left"}
_KEY = re.compile(r"\x1b[\[O][0-9;]*[@-~]|.", re.DOTALL)


def present() -> bool:
    """Whether standard output is a terminal that can be drawn on."""
    return sys.stdout.isatty() and os.environ.get("TERM") != "dumb"


if sys.platform == "win32":
    import msvcrt

    def _take_keys(undo: ExitStack) -> None:
        os.system("")  # As a side effect, the console starts to obey escape sequences.

    def _typed() -> list[str]:
        keys = []
        while msvcrt.kbhit():
            key = msvcrt.getwch()
            keys.append(_WINDOWS_ARROWS.get(msvcrt.getwch(), "") if key in "\0\xe0" else key)
        return keys

else:
    import select
    import termios

    def _take_keys(undo: ExitStack) -> None:
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT):
            # By default these would end the process with the terminal as we left it.
            before = signal.signal(number, lambda number, _: sys.exit(128 + number))
            undo.callback(signal.signal, number, before)
        undo.callback(signal.signal, signal.SIGTSTP, signal.signal(signal.SIGTSTP, signal.SIG_IGN))
        if os.isatty(0):
            mode = termios.tcgetattr(0)
            undo.callback(termios.tcsetattr, 0, termios.TCSAFLUSH, termios.tcgetattr(0))
            mode[3] &= ~(termios.ECHO | termios.ICANON)
            mode[6][termios.VMIN], mode[6][termios.VTIME] = 1, 0
            termios.tcsetattr(0, termios.TCSANOW, mode)

    def _typed() -> list[str]:
        if not os.isatty(0) or not select.select([0], [], [], 0)[0]:
            return []
        keys = _KEY.findall(os.read(0, 256).decode(errors="replace"))
        return [_ARROWS.get(key[-1], "") if len(key) > 1 else key for key in keys]


class Terminal:
    """While this is open, the cursor is hidden and keys are not echoed."""

    def __init__(self) -> None:
        self._out = sys.stdout
        self._undo = ExitStack()
        self._drawn = 0  # lines of picture above the cursor
        full = os.environ.get("COLORTERM") in ("truecolor", "24bit") or sys.platform == "win32"
        self._code: Callable[[Color], str] = _true_color if full else _palette_color
        self._half = "▀" if "▀".encode(self._out.encoding, "ignore") else " "

    def __enter__(self) -> Terminal:
        with ExitStack() as undo:
            _take_keys(undo)
            undo.callback(self._send, "\x1b[0m\x1b[?25h")
            self._send("\x1b[?25l")
            self._undo = undo.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._drawn = 0
        self._undo.close()

    @contextmanager
    def released(self) -> Iterator[None]:
        """Give the terminal back for a while, below the picture."""
        self.__exit__()
        yield
        self.__enter__()

    def keys(self) -> list[str]:
        """What was typed since the last call: characters, "left", "right", "up" and "down"."""
        return [key for key in _typed() if key]

    def print(self, lines: str) -> None:
        """Write whole lines in the picture's place. The next picture goes below them."""
        self._send(self._rewind() + "\x1b[J" + lines)
        self._drawn = 0

    def draw(self, scene: Scene, colors: Sequence[Color], caption: str) -> None:
        """Replace the picture."""
        size = shutil.get_terminal_size()
        columns, rows = size.columns or 80, size.lines or 24  # A serial console may say 0.
        codes = [self._code(color if max(color) > 54 else _dim(color)) for color in colors]
        codes.append(self._code(_CASE))
        lines = []
        for runs in _raster(scene, max(8, columns - 1), max(2, rows - 2)):
            cells = (f"\x1b[38;{codes[a]};48;{codes[b]}m{self._half * n}" for a, b, n in runs)
            lines.append("".join(cells) + "\x1b[0m")
        lines.append(caption[: columns - 1])
        self._send(self._rewind() + "".join(line + "\x1b[K\n" for line in lines) + "\x1b[J")
        self._drawn = len(lines)

    def _rewind(self) -> str:
        return f"\r\x1b[{self._drawn}A" if self._drawn else ""

    def _send(self, text: str) -> None:
        self._out.write(text)
        self._out.flush()


def _dim(color: Color) -> Color:
    red, green, blue = map(max, color, _UNLIT)
    return red, green, blue


def _true_color(color: Color) -> str:
    return "2;%d;%d;%d" % color


def _palette_color(color: Color) -> str:
    """The nearest of xterm's 256: a ramp of greys, and a cube on 0, 95, 135, 175, 215 and 255."""
    if max(color) - min(color) < 16 and max(color) < 238:
        return f"5;{232 + max(0, sum(color) // 3 - 3) // 10}"
    red, green, blue = (0 if value < 48 else max(1, (value - 35) // 40) for value in color)
    return f"5;{16 + 36 * red + 6 * green + blue}"


@lru_cache(maxsize=1)
def _raster(scene: Scene, columns: int, rows: int) -> list[list[tuple[int, int, int]]]:
    """For each line, runs of (upper LED, lower LED, length). A cell is two square pixels."""
    roomy = 5 if any(spot.cap for spot in scene.spots) else 3.3 / scene.spots[0].width
    unit = min(roomy, (columns - 2) / scene.width, (2 * rows - 2) / scene.height)
    unit = int(unit) or unit

    def place(units: float) -> int:
        # Edges often fall on a half, which `round` would send up and down by turns.
        return int(units * unit + 0.51)

    wide, high = place(scene.width) + 2, place(scene.height) + 2
    pixels = [[-1] * wide for _ in range(high + high % 2)]
    for n, spot in sorted(enumerate(scene.spots), key=lambda each: not each[1].cap):
        left = place(spot.x - spot.width / 2) + 1
        top = place(spot.y - spot.height / 2) + 1
        if spot.cap:
            right = place(spot.x + spot.width / 2)
            bottom = place(spot.y + spot.height / 2)
        else:
            right, bottom = left + int(spot.width * unit), top + int(spot.width * unit)
        for line in pixels[top : max(top + 1, bottom)]:
            for x in range(left, min(wide, max(left + 1, right))):
                line[x] = n
    return [
        [(*pair, len(list(run))) for pair, run in groupby(zip(upper, lower))]
        for upper, lower in zip(pixels[::2], pixels[1::2])
    ]
