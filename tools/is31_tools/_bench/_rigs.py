"""What is measured on: a reference board's chips, and the transport that reaches them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .. import sim
from .._design import MODELS, Design, Model
from .._importer import reference

I2C_HZ = 1_000_000
SPI_HZ = 12_000_000
PIO_HZ = 25_000_000
# An I2C byte takes a ninth clock to be acknowledged. Plain pins are clocked by the processor.
_SECONDS_A_BYTE = {"spi": 8 / SPI_HZ, "pio": 8 / PIO_HZ, "vsb": None}


@dataclass(frozen=True)
class Rig:
    """So many chips of one model, on "i2c", "spi", "vsb" or "pio"."""

    model: Model
    transport: str
    chips: int = 1

    @property
    def name(self) -> str:
        """Such as `3723-i2c`."""
        return f"{self.model.short.lower()}-{self.transport}"

    @property
    def design(self) -> Design:
        """The reference board's LEDs."""
        return reference(self.model.board)

    @property
    def seconds_a_byte(self) -> float | None:
        """The time on the wire, or None where the processor's time already holds it."""
        return 9 / self.i2c_hz if self.transport == "i2c" else _SECONDS_A_BYTE[self.transport]

    @property
    def i2c_hz(self) -> int:
        """The clock on I2C, which not every chip takes at full speed."""
        return min(I2C_HZ, getattr(sim, self.model.simulator()).max_clock)

    def simulator(self, clock: Any) -> Any:
        """A simulated chip, or chain, to go on the wires."""
        kind = getattr(sim, self.model.simulator(self.model.chained))
        return kind(self.chips, clock=clock) if self.model.chained else kind(clock=clock)

    def make_chip(self) -> str:
        """Code that sets `chip`, given `wires`."""
        name, chain = self.model.name, f", chips={self.chips}" if self.model.chained else ""
        return self._start(f"from {self.model.module} import {name}", "chip", name, chain)

    def make_pixels(self) -> str:
        """Code that imports the reference board as `device` and sets `pixels`, given `wires`."""
        imports = f"from is31_boards import {self.model.board} as device"
        return self._start(imports, "pixels", "device.pixels")

    def _start(self, imports: str, variable: str, maker: str, options: str = "") -> str:
        bus = "*wires"
        if self.transport == "vsb":
            imports, bus = f"{imports}\nfrom is31.vsb import VSB", "VSB(*wires)"
        elif self.transport == "pio":
            imports = f"{imports}\nfrom is31.vsb_pio import PIOVSB"
            bus = f"PIOVSB(*wires, baudrate={PIO_HZ})"
        return f"{imports}\n{variable} = {maker}({bus}{options})\n"


def _rigs() -> Iterator[Rig]:
    """Each single chip on each of its transports; a chain is as long as its reference board's."""
    for model in MODELS.values():
        chips = len(reference(model.board).chips) if model.board else 1
        transports = ["i2c" if model.addresses else "spi", *["vsb", "pio"] * model.vsb]
        for transport in () if model.cascade_of else transports:
            yield Rig(model, transport, chips)


RIGS = tuple(_rigs())
KEYBOARD60, KEYBOARD40, BACKLIGHT = (
    next(rig for rig in RIGS if rig.model.board == board)
    for board in ("keyboard60", "keyboard40", "backlight")
)
