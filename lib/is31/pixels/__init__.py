"""RGB pixels over one or more chips, used like a NeoPixel strip."""

from micropython import const

import is31
from is31 import _kernels

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from array import array
    from collections.abc import Sequence
    from typing import Any

    from is31._contracts import Buffer, Color, Feed, NeoPixels, Pack, Plan, Wiring
    from is31._core import Chip
    from is31.pixels import _image, _limiter, _runs, _sender, _settings, _values, _wiring  # noqa: F401
    from is31.pixels import _pack_portable as _kernel
    from is31.pixels._dimmer import Dimmer
    from is31.pixels._limiter import Limiter
    from is31.pixels._sender import Sender
else:
    _kernel = _kernels("is31.pixels._pack")

_FULL = const(0x4000)  # of a gain
_finish = any  # runs steps to their end; a loop would take show()'s variables from the heap


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # Private modules load when they are first touched.
        if name[0] != "_" or name[1] == "_":
            raise AttributeError(name)
        return is31._load("%s.%s" % (__name__, name))


class Pixels:
    """LEDs on `chips`: one chip or NeoPixel strip, or a list of them.

    `wiring` has for each LED its (red, green, blue) channels, or one channel for a single colour,
    counting on through the chips in order; or it is a board module's `WIRING`. A strip that it
    leaves out adds its LEDs at the end. `analog_dimming` dims through the chips' global current.
    """

    auto_write: bool
    """Whether every change is shown at once."""
    ignore_errors: bool
    """Whether a bus error is only counted, and the chip tried again now and then."""
    errors = 0
    """How many bus errors were ignored."""

    _colors: "array[int]"  # a word an LED, 0xRRGGBB, so that an effect sets it with one store
    _packed: "array[int]"  # the words that the chips' frames were made from
    _levels: "array[int] | bytearray"  # what is packed: the same, or a copy for single colours
    _count: int
    _chips: "tuple[Chip, ...]"
    _feeds: "list[Feed]"
    _wiring: bytes
    _pack: "Pack"
    _gain: int  # the brightness times a Lighting's value
    _curve: "array[int] | None"  # the gamma; None is linear
    _limiter: "Limiter | None"
    _sender: "Sender | None"
    _dimmer: "Dimmer"  # only with `analog_dimming`
    _brightness = _gamma = 1.0
    _full = _FULL  # the brightness as a gain
    _value = 255
    _plan: "Plan | None" = None  # the portable kernel's
    _white = 0xFFFFFF

    def __init__(
        self,
        chips: "Chip | NeoPixels | Sequence[Chip | NeoPixels]",
        wiring: "Wiring" = (),
        *,
        brightness: float = 1.0,
        gamma: float = 1.0,
        auto_write: bool = False,
        current_limit: "float | None" = None,
        ignore_errors: bool = False,
        analog_dimming: bool = False,
    ) -> None:
        self._pack = _kernel.pack
        is31.pixels._wiring.wire(self, chips, wiring, analog_dimming)
        is31.pixels._wiring.finish(self, brightness, gamma, current_limit)
        self.auto_write, self.ignore_errors = auto_write, ignore_errors

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: "Any") -> "Any":
        return is31.pixels._values.get(self, index)

    def __setitem__(self, index: "Any", color: "Color | Sequence[Color]") -> None:
        # The first assignment loads the method that takes this one's place.
        Pixels.__setitem__ = put = _kernels("is31.pixels._put").put  # type: ignore[method-assign]
        put(self, index, color)

    def __enter__(self) -> "Pixels":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    @property
    def n(self) -> int:
        """The number of LEDs."""
        return self._count

    @property
    def chips(self) -> "tuple[Chip, ...]":
        """The drivers, in the wiring's order."""
        return self._chips

    @property
    def brightness(self) -> float:
        """The share of the full light, 0.0 to 1.0."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        is31.pixels._settings.brightness(self, value)

    @property
    def gamma(self) -> float:
        """The exponent from a colour's value to its light: 1.0 is linear, 2.2 looks even."""
        return self._gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        is31.pixels._settings.gamma(self, value)

    @property
    def current_limit(self) -> "float | None":
        """The most that all the chips' LEDs may draw, in mA. A frame that wants more is dimmed."""
        return self._limiter.milliamps if self._limiter else None

    @current_limit.setter
    def current_limit(self, value: "float | None") -> None:
        is31.pixels._settings.current_limit(self, value)

    @property
    def white_balance(self) -> "tuple[int, int, int]":
        """The strength of red, green and blue, 0 to 255 each. It sets `scaling` where it can."""
        return is31.pixels._values.parts(self._white)

    @white_balance.setter
    def white_balance(self, color: "Color") -> None:
        is31.pixels._settings.white_balance(self, is31.pixels._values.word(color))

    def fill(self, color: "Color") -> None:
        """Set every pixel to `color`."""
        _kernel.fill(self._colors, is31.pixels._values.pixel(color), self._count)
        if self.auto_write:
            self.show()

    def blit(self, image: "Buffer", mode: str = "RGB") -> None:
        """Set every pixel from "RGB" bytes in LED order, or a framebuf's "GS8" or "RGB565"."""
        is31.pixels._image.blit(self, image, mode)

    def show(self) -> None:
        """Send what changed. If a chip fails, the others are served before its error is raised."""
        if self._sender:
            return self._sender.show()
        if self._limiter:
            self._render()
        elif self._colors != self._packed:
            _finish(self._pack(self, _FULL))  # all that _render() would do, less two calls
        try:
            for chip in self._chips:
                if chip._stale or chip._frame != chip._sent:  # as chip.show(), less the call
                    chip._flush()
        except OSError:
            if self._sending().recover():
                raise

    write = show

    def refresh(self) -> None:
        """Send every chip its settings and its whole frame again."""
        self._sending().refresh()

    def deinit(self) -> None:
        """Go dark and shut the chips down."""
        _kernel.fill(self._colors, 0, self._count)
        self._sending().deinit()

    def _render(self) -> None:
        share = self._first_share()
        while share >= 0:
            _finish(self._pack(self, share))
            share = self._limiter.check(share) if self._limiter else -1

    def _first_share(self) -> int:
        if self._colors != self._packed or (self._limiter and self._limiter.outdated()):
            return _FULL
        return -1

    def _dim(self, value: int) -> None:
        self._value = value
        value = self._curve[value] if self._curve else 257 * value
        self._gain = self._full * ((value >> 2) + (value >> 15)) >> 14
        for chip in self._chips if self._value else ():
            # At least the highest gain that gives a PWM value of 1.
            self._gain = max(self._gain, min(self._full, 127 >> 22 - chip._shift | 1))
        self._expire()

    def _expire(self) -> None:
        self._packed[0] = 0x1000000  # no colour, so the next frame is packed again

    def _sending(self) -> "Sender":
        if not self._sender:
            self._sender = is31.pixels._sender.Sender(self)
        return self._sender
