"""A baseline: Adafruit's driver for the IS31FL3741, a chip that this library does not cover."""

from __future__ import annotations

import importlib.util
from pathlib import Path

from ._picture import WrongPicture

_PACKAGES = ("adafruit_is31fl3741", "adafruit_register")

START = """
import adafruit_is31fl3741
from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT
matrix = Adafruit_RGBMatrixQT(*wires, allocate=adafruit_is31fl3741.MUST_BUFFER)
matrix.set_led_scaling(0xFF)
matrix.global_current = 0xFF
matrix.enable = True
"""

RAINBOW = """
from rainbowio import colorwheel
def rainbow(phase):
    for y in range(8):
        for x in range(8):
            matrix.pixel(x, y, colorwheel((32 * x + phase) & 255))
    matrix.show()
rainbow(0)
"""


def files() -> dict[str, bytes]:
    """The installed driver's source, by its path on the board; empty if it is not installed."""
    found = {}
    for package in _PACKAGES:
        spec = importlib.util.find_spec(package)
        if not spec or not spec.origin:
            return {}
        for path in Path(spec.origin).parent.glob("*.py"):
            found[f"lib/{package}/{path.name}"] = path.read_bytes()
    return found


class Fake3741:
    """Just enough of the chip for that driver: its ID, and five pages of plain registers."""

    address = 0x30
    max_clock = 1_000_000

    def __init__(self, clock: object = None) -> None:
        self.pages = [bytearray(256) for _ in range(5)]
        self._page = self._pointer = 0
        self._addressing = False

    def i2c_start(self, read: bool) -> None:
        self._addressing = not read

    def i2c_write(self, byte: int) -> None:
        if self._addressing:
            self._pointer, self._addressing = byte, False
        elif self._pointer == 0xFD:
            self._page = byte
        elif self._pointer != 0xFE:
            self.pages[self._page][self._pointer] = byte
            self._pointer += 1

    def i2c_read(self) -> int:
        is_id = self._pointer == 0xFC
        return 2 * self.address if is_id else self.pages[self._page][self._pointer]

    def i2c_stop(self) -> None:
        pass

    def check_rainbow(self) -> None:
        """Each colour of `colorwheel` adds up to 255, and 64 LEDs must have one."""
        data = self.pages[0][:180] + self.pages[1][:171]
        lit = sum(abs(sum(data[at : at + 3]) - 255) <= 3 for at in range(0, len(data), 3))
        if lit != 64:
            raise WrongPicture(f"{lit} LEDs show a rainbow's colour, not 64")
