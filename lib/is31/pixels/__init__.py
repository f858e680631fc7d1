"""RGB pixels over one or more chips, used like a NeoPixel strip."""

from micropython import const

from is31 import _NUMBERS, _integer, _number
from is31.pixels._output import Output

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from is31._core import Chip
    from is31._types import Buffer, Color, NeoPixels, Wiring

__all__ = ("Pixels",)

# A builtin's name takes five times as long to look up as a module's own.
_type, _int, _tuple, _len = type, int, tuple, len


def _word(color: "Any", most: int = 0xFF) -> int:
    # A colour as 0xRRGGBB. A part may go up to `most`, and only its low byte counts.
    try:
        if isinstance(color, _NUMBERS):
            if 0 <= int(color) >> 24 <= most >> 8:
                return int(color) & 0xFFFFFF
        elif len(color) == 3 or len(color) == 4 and int(color[3] + 0) >= 0:
            # Adding 0 refuses a string, which int() alone would take.
            red, green, blue = int(color[0] + 0), int(color[1] + 0), int(color[2] + 0)
            if 0 <= red | green | blue <= most:
                return (red & 0xFF) << 16 | (green & 0xFF) << 8 | blue & 0xFF
    except (TypeError, ValueError, OverflowError, LookupError):
        if hasattr(color, "__next__"):
            return _word(tuple(color), most)
    given = color if isinstance(color, (tuple, list, bytes)) else (color,)
    error = ValueError if all(isinstance(part, _NUMBERS) for part in given) else TypeError
    raise error("a colour is 0xRRGGBB or 3 or 4 numbers from 0 to 255, not %r" % (color,))


def _pixel(color: "Any") -> int:
    # The same, with a short way for the usual forms.
    if _type(color) is _tuple and _len(color) == 3:
        red, green, blue = color
        if _type(red) is _type(green) is _type(blue) is _int and not (red | green | blue) >> 8:
            return red << 16 | green << 8 | blue
    elif _type(color) is _int and not color >> 24:
        return color
    return _word(color, 0xFFFF)  # too much wraps as on a NeoPixel, which LED_Animation relies on


def _parts(color: int) -> "tuple[int, int, int]":
    return color >> 16, color >> 8 & 0xFF, color & 0xFF


class Pixels:
    """LEDs on `chips`: one chip or NeoPixel strip, or a list of them.

    `wiring` has for each LED its (red, green, blue) channels, or one channel for a single colour,
    counting on through the chips in order; or it is a board module's `WIRING`. A strip that it
    leaves out adds its LEDs at the end. `analog_dimming` dims through the chips' global current.
    """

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
        if analog_dimming:
            from is31.pixels._dimmer import Dimmer

        self._output: Output = (Dimmer if analog_dimming else Output)(chips, wiring)
        self._colors, self._count = self._output.colors, self._output.count
        self.auto_write = False
        """Whether every change is shown at once."""
        self.ignore_errors = ignore_errors
        """Whether a bus error is only counted, and the chip tried again now and then."""
        self.errors = 0
        """How many bus errors were ignored."""
        self.brightness, self.gamma, self.current_limit = brightness, gamma, current_limit
        self.auto_write = auto_write

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: "Any") -> "Any":
        if isinstance(index, slice):
            return list(map(self.__getitem__, range(self._count)[index]))
        return _parts(self._colors[self._led(index)])

    def __setitem__(self, index: "Any", color: "Any") -> None:
        if _type(index) is _int and 0 <= index < self._count:
            self._colors[index] = _pixel(color)
        else:
            self._put(index, color)
        if self.auto_write:
            self.show()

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
        return self._output.chips

    @property
    def brightness(self) -> float:
        """The share of the full light, 0.0 to 1.0."""
        return self._output.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if isinstance(value, float) and -0.001 < value < 1.001:
            value = min(max(value, 0.0), 1.0)  # a fade's rounding error
        self._output.set_brightness(_number("brightness", value, 0, 1))
        self._changed()

    @property
    def gamma(self) -> float:
        """The exponent from a colour's value to its light: 1.0 is linear, 2.2 looks even."""
        return self._output.gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._output.set_gamma(_number("gamma", value, 0.1, 10))
        self._changed()

    @property
    def current_limit(self) -> "float | None":
        """The most that all the chips' LEDs may draw, in mA. A frame that wants more is dimmed."""
        return self._output.limiter.milliamps if self._output.limiter else None

    @current_limit.setter
    def current_limit(self, value: "float | None") -> None:
        limit = None if value is None else _number("current_limit", value, 0, 100_000)
        self._output.set_limit(limit)
        self._changed()

    @property
    def white_balance(self) -> "tuple[int, int, int]":
        """The strength of red, green and blue, 0 to 255 each. It sets `scaling` where it can."""
        return _parts(self._output.white)

    @white_balance.setter
    def white_balance(self, color: "Color") -> None:
        self._output.set_white(_word(color))
        self._changed()

    def fill(self, color: "Color") -> None:
        """Set every pixel to `color`."""
        self._output.fill(_pixel(color))
        self._changed()

    def blit(self, image: "Buffer", mode: str = "RGB") -> None:
        """Set every pixel from "RGB" bytes in LED order, or a framebuf's "GS8" or "RGB565"."""
        if not self._blit:
            from is31.pixels._image import checked_blit

            self._blit = checked_blit
        self._blit(self._colors, image, self._count, mode)
        self._changed()

    _blit: "Any" = None  # kept once it is imported, as an import statement allocates

    def show(self) -> None:
        """Send what changed. If a chip fails, the others are served before its error is raised."""
        output = self._output
        if output.prepare(self.ignore_errors):
            output.flush()
            if output.failure:
                self._report()

    write = show

    def refresh(self) -> None:
        """Send every chip its settings and its whole frame again."""
        self._output.refresh(self._output.prepare(self.ignore_errors))
        self._report()

    def locate(self, channel: int, chip: int = 0) -> "tuple[int, str] | None":
        """The LED and colour on a channel of `chips[chip]`, such as (12, "red"), or else None."""
        wiring, sizes = self._output.wiring, list(map(len, self.chips))
        chip = _integer("chip", chip, 0, len(sizes) - 1, IndexError)
        channel = _integer("channel", channel, 0, sizes[chip] - 1, IndexError) + sum(sizes[:chip])
        for at in range(0, len(wiring), 2):
            if wiring[at] | wiring[at + 1] << 8 == channel:
                mono = wiring[at + 2 : at + 6] == b"\xff\xff\xff\xff"
                return at // 6, "mono" if mono else ("red", "green", "blue")[at // 2 % 3]
        return None

    def deinit(self) -> None:
        """Go dark and shut the chips down."""
        self._output.deinit()
        self._report()

    def _led(self, index: int) -> int:
        return _integer("index", index, -self._count, self._count - 1, IndexError) % self._count

    def _put(self, index: "int | slice", color: "Any") -> None:
        if not isinstance(index, slice):
            self._colors[self._led(index)] = _pixel(color)
            return
        leds, colors = range(self._count)[index], list(map(_pixel, color))
        if len(colors) != len(leds):
            raise ValueError("the slice has %d pixels, not %d" % (len(leds), len(colors)))
        for led, color in zip(leds, colors):
            self._colors[led] = color

    def _changed(self) -> None:
        if self.auto_write:
            self.show()

    def _report(self) -> None:
        failure = self._output.take_failure()
        if failure:
            if not self.ignore_errors:
                raise failure
            self.errors += 1
