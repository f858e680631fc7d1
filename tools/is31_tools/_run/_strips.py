"""The `neopixel` module of both families, and the light of any strip that the library drives."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Sequence
from typing import Any

from adafruit_pixelbuf import PixelBuf

from ._clock import Clock
from ._pins import BoardPin, Pin

_BYTE_SECONDS = 10e-6  # at 800 kHz
_MILLIAMPS = 20  # of a colour at 255


class _Micro:
    """MicroPython's `NeoPixel`. Each board has a subclass."""

    ORDER: Sequence[int] = (1, 0, 2, 3)
    clock: Clock

    def __init__(self, pin: Pin, n: int, bpp: int = 3, timing: object = 1) -> None:
        if not isinstance(pin, Pin):
            raise TypeError(f"pin must be a machine.Pin, not {pin!r}")
        self.pin, self.n, self.bpp, self.buf = pin, n, bpp, bytearray(n * bpp)
        pin.wire.for_chip = True
        pin.init(pin.OUT)

    def __len__(self) -> int:
        return self.n

    def __getitem__(self, led: int) -> tuple[int, ...]:
        return tuple(self.buf[led * self.bpp + place] for place in self.ORDER[: self.bpp])

    def __setitem__(self, led: int, color: Sequence[int]) -> None:
        for part, place in enumerate(self.ORDER[: self.bpp]):
            self.buf[led * self.bpp + place] = color[part] & 255

    def fill(self, color: Sequence[int]) -> None:
        for led in range(self.n):
            self[led] = color

    def write(self) -> None:
        self.clock.now += len(self.buf) * _BYTE_SECONDS


class _Circuit(PixelBuf):
    """Adafruit's `NeoPixel`, on their own `PixelBuf`. Each board has a subclass."""

    clock: Clock
    n = property(len)

    def __init__(
        self,
        pin: BoardPin,
        n: int,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: str | Sequence[int] | None = None,
    ) -> None:
        if not isinstance(pin, BoardPin):
            raise TypeError(f"pin must be a pin of `board`, not {pin!r}")
        order = pixel_order or "GRBW"[:bpp]
        if not isinstance(order, str):
            order = "".join("RGBW"[place] for place in order)
        super().__init__(n, byteorder=order, brightness=brightness, auto_write=auto_write)

    def __enter__(self) -> _Circuit:
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self.fill(0)
        self.show()

    def _transmit(self, buffer: bytearray) -> None:
        self.clock.now += len(buffer) * _BYTE_SECONDS


def names(clock: Clock, runtime: str | None) -> dict[str, Any]:
    """The module's names. With both runtimes at once, the pin says which class is meant."""
    circuit = type("NeoPixel", (_Circuit,), {"clock": clock})

    def either(cls: type, pin: object, *args: object, **keywords: object) -> object:
        if runtime is None and isinstance(pin, BoardPin):
            return circuit(pin, *args, **keywords)
        return object.__new__(cls)

    micro = type("NeoPixel", (_Micro,), {"clock": clock, "__new__": either})
    orders = () if runtime == "micropython" else ("RGB", "GRB", "RGBW", "GRBW")
    return {"NeoPixel": circuit if runtime == "circuitpython" else micro, **{o: o for o in orders}}


class Light:
    """What a strip held when it was last sent, to be read as a simulated chip is.

    A dot is an LED's number and 0, 1 or 2 for red, green or blue.
    """

    def __init__(self, strip: Any) -> None:
        self.strip, self.bytes = strip, 0
        self._leds: list[list[float]] = [[0, 0, 0]] * len(strip)
        self._current = 0.0

    @property
    def lit(self) -> bool:
        """Whether any LED is on."""
        return self._current > 0

    def latch(self) -> None:
        """Note that the strip was sent."""
        strip = self.strip
        share = getattr(strip, "brightness", 1) / 255
        parts = 3 if "P" in getattr(strip, "byteorder", "") else 4  # a DotStar has no white
        leds = [[part * share for part in strip[led][:parts]] for led in range(len(strip))]
        self._leds = [[min(1, part + sum(led[3:])) for part in led[:3]] for led in leds]
        self._current = _MILLIAMPS * sum(map(sum, leds))
        self.bytes += strip.bpp * len(strip)

    def level(self, led: int, color: int) -> float:
        """A colour's share of its full light."""
        return self._leds[led][color]

    def total_current(self) -> float:
        """In mA."""
        return self._current


def adapter() -> type:
    """The class through which the library drives a strip."""
    return importlib.import_module("is31.pixels._strip").Strip


def watch(driver: Any, strip: Any) -> Light:
    """Follow all that `driver`, an instance of that class, sends."""
    light = Light(strip)
    write: Callable[[], None] = driver._write

    def watched() -> None:
        write()
        light.latch()

    driver._write = watched
    return light
