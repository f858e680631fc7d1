"""What is measured on: a reference board's chips, and the transport that reaches them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from .. import sim
from .._design import MODELS, Design, Model
from .._importer import reference

I2C_HZ = 1_000_000
SPI_HZ = 12_000_000
PIO_HZ = 25_000_000
# An I2C byte takes a ninth clock to be acknowledged. Plain pins are clocked by the processor.
_SECONDS_A_BYTE = {"i2c": 9 / I2C_HZ, "spi": 8 / SPI_HZ, "pio": 8 / PIO_HZ, "vsb": None}


@dataclass(frozen=True)
class Rig:
    """`least` is the fewest bytes that can set every channel of one chip at its best depth."""

    board: str
    chip: str
    transport: str
    least: int
    chips: int = 1

    @property
    def name(self) -> str:
        """Such as `3723-i2c`."""
        return f"{self.chip.lower()}-{self.transport}"

    @property
    def model(self) -> Model:
        """The kind of chip."""
        return MODELS["IS31FL" + self.chip]

    @property
    def design(self) -> Design:
        """The reference board's LEDs."""
        return reference(self.board)

    @property
    def seconds_a_byte(self) -> float | None:
        """The time on the wire, or None where the processor's time already holds it."""
        return _SECONDS_A_BYTE[self.transport]

    def simulator(self, clock: Any) -> Any:
        """A simulated chip, or chain, to go on the wires."""
        if self.model.chained:
            return sim.Chain3749(self.chips, clock=clock)
        return getattr(sim, "Sim" + self.chip)(clock=clock)

    def make_chip(self) -> str:
        """Code that sets `chip`, given `wires`."""
        name, chain = self.model.name, f", chips={self.chips}" if self.model.chained else ""
        return self._start(f"from is31.fl{self.chip.lower()} import {name}", "chip", name, chain)

    def make_pixels(self) -> str:
        """Code that imports the reference board as `device` and sets `pixels`, given `wires`."""
        imports = f"from is31_boards import {self.board} as device"
        return self._start(imports, "pixels", "device.pixels")

    def _start(self, imports: str, variable: str, maker: str, options: str = "") -> str:
        bus = "*wires"
        if self.transport == "vsb":
            imports, bus = f"{imports}\nfrom is31.vsb import VSB", "VSB(*wires)"
        elif self.transport == "pio":
            imports = f"{imports}\nfrom is31.vsb_pio import PIOVSB"
            bus = f"PIOVSB(*wires, baudrate={PIO_HZ})"
        return f"{imports}\n{variable} = {maker}({bus}{options})\n"


# Address and register, then the data.
KEYBOARD60 = Rig("keyboard60", "3723", "i2c", 2 + 192)
# Two pages, each with a command and a register, then the update's three bytes.
KEYBOARD40 = Rig("keyboard40", "3747", "spi", 2 * 2 + 2 * 144 + 3)
# Four rows, each with its command, then the update.
BACKLIGHT = Rig("backlight", "3749", "spi", 4 * (1 + 2 * 24) + 1, chips=2)

RIGS = (
    KEYBOARD60,
    Rig("macropad", "3746B", "spi", 2 + 72),
    KEYBOARD40,
    # Thirty-six words of PWM and one of update.
    *(Rig("keyboard40", "3747", transport, 37 * 6) for transport in ("vsb", "pio")),
    BACKLIGHT,
    *(Rig("backlight", "3749", transport, BACKLIGHT.least, 2) for transport in ("vsb", "pio")),
    Rig("mouse", "3751", "i2c", 2 + 2 * 72),
)
