"""Stand-ins for the PIO buses. There is no state machine, so plain buses move the same pins."""

from __future__ import annotations

import importlib
from typing import Any

from ._pins import BoardPin, DigitalInOut

_BAUDRATE = 25_000_000


class PlainPair:
    """A `PIOVSBPair`. A cascade is given its two `buses` in its place."""

    buses: tuple[Any, Any]

    def deinit(self) -> None:
        """There is nothing to give back."""


def _plain(*pins: object) -> list[object]:
    return [DigitalInOut(pin) if isinstance(pin, BoardPin) else pin for pin in pins]


def replace_pio(vsb: Any) -> None:
    """Put the stand-ins, made of the class `vsb`, in the library's modules."""
    # Both are imported first, as one real class is built on the other.
    single: Any = importlib.import_module("is31.vsb_pio")
    double: Any = importlib.import_module("is31.vsb_pio_pair")

    class PIOVSB(vsb):
        def __init__(
            self,
            sclk: object,
            di: object,
            lat: object,
            do: object = None,
            *,
            baudrate: int = _BAUDRATE,
            state_machine: int = 0,
        ) -> None:
            super().__init__(*_plain(sclk, di, lat, do))
            self.baudrate = baudrate

        def deinit(self) -> None:
            pass

    class PIOVSBPair(PlainPair):
        def __init__(
            self,
            sclk: object,
            di1: object,
            di2: object,
            lat: object,
            do1: object = None,
            do2: object = None,
            *,
            baudrate: int = _BAUDRATE,
            state_machine: int = 0,
        ) -> None:
            sclk, di1, di2, lat, do1, do2 = _plain(sclk, di1, di2, lat, do1, do2)
            self.buses = vsb(sclk, di1, lat, do1), vsb(sclk, di2, lat, do2)
            for bus in self.buses:
                bus.baudrate = baudrate

    # A bus tells a driver by flags what it cannot do, such as use the other clock edge.
    for name, value in vars(single.PIOVSB).items():
        if isinstance(value, bool):
            setattr(PIOVSB, name, value)
    single.PIOVSB, double.PIOVSBPair = PIOVSB, PIOVSBPair
