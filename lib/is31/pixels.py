"""RGB pixels over one or more chips, used like a NeoPixel strip."""

from array import array

from micropython import const

from is31 import _forget
from is31._kernels import load
from is31._setting import integer

if False:
    from typing import Any

_FULL = const(0x4000)  # of a gain

_kernels = load("pixels")
_pack = _kernels.pack
# A builtin's name takes five times as long to look up as a module's own.
_isinstance, _int = isinstance, int
_NUMBERS = (int, float)


def _color(color: "Any") -> int:
    try:
        if _isinstance(color, _int):
            if not color >> 24:
                return color
        else:
            red, green, blue = color
            if not (red | green | blue) >> 8:
                return _int(red) << 16 | _int(green) << 8 | _int(blue)
    except Exception:
        pass
    raise _bad_color(color)


def _parts(color: int) -> tuple:
    return color >> 16, color >> 8 & 0xFF, color & 0xFF


def _bad_color(color: "Any") -> Exception:
    parts = color if isinstance(color, (tuple, list, bytes)) else (color,)
    error = ValueError if all(isinstance(part, int) for part in parts) else TypeError
    return error("a colour is 0xRRGGBB or three integers from 0 to 255, not %r" % (color,))


def _number(name: str, value: "Any", low: float, high: float) -> float:
    if not isinstance(value, _NUMBERS):
        raise TypeError("%s must be a number, not %r" % (name, value))
    if not low <= value <= high:
        raise ValueError("%s must be from %s to %s, not %r" % (name, low, high, value))
    return value


class Pixels:
    """LEDs on `chips`, one chip or a list.

    `wiring` has for each LED its (red, green, blue) channels, or one channel for a single colour,
    counting on through the chips in order; or it is a board module's `WIRING`.
    """

    def __init__(
        self,
        chips: "Any",
        wiring: "Any",
        *,
        brightness: float = 1.0,
        gamma: float = 1.0,
        auto_write: bool = False,
        current_limit: "float | None" = None,
    ) -> None:
        from is31._wiring import compact, feed

        chips = tuple(chips) if isinstance(chips, (list, tuple)) else (chips,)
        for chip in chips:
            if not hasattr(chip, "_frame"):
                raise TypeError("chips must be is31 drivers, not %r" % (chip,))
            if chips.count(chip) > 1:
                raise ValueError("%r is listed twice among the chips" % chip)
        self._chips = chips
        self._wiring = compact(wiring, sum(map(len, chips)))
        self._count = count = len(self._wiring) // 6
        self._feeds = [feed(chip, table) for chip, table in self._owners()]
        _forget("is31._wiring")
        # A pixel is one word, 0xRRGGBB, so that an effect sets it with one store.
        self._colors = array("I", bytes(4 * count))
        self._packed = array("I", self._colors)
        self._levels: Any = self._colors
        self._brightest = None
        if b"\xff\xff\xff\xff" in self._wiring:
            self._levels = bytearray(4 * count)
            self._brightest = load("extras").brightest
        self._gains = array("H", (_FULL, 255))  # the brightness; a Lighting's value
        self._white = 0xFFFFFF
        self.auto_write = False
        self.brightness, self.gamma, self.current_limit = brightness, gamma, current_limit
        self.auto_write = auto_write
        """Whether every change is shown at once."""

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: "Any") -> "Any":
        if isinstance(index, slice):
            return [self[led] for led in range(self._count)[index]]
        return _parts(self._colors[self._index(index)])

    def __setitem__(self, index: "Any", color: "Any") -> None:
        if _isinstance(index, _int) and 0 <= index < self._count:
            self._colors[index] = _color(color)
        elif isinstance(index, slice):
            self._set_slice(index, color)
        else:
            self._colors[self._index(index)] = _color(color)
        if self.auto_write:
            self.show()

    def __enter__(self) -> "Pixels":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    @property
    def n(self) -> int:
        """The number of LEDs."""
        return self._count

    @property
    def chips(self) -> tuple:
        """The drivers, in the wiring's order."""
        return self._chips

    @property
    def brightness(self) -> float:
        """The share of the full light, 0.0 to 1.0."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._brightness = _number("brightness", value, 0, 1)
        self._gains[0] = int(value * _FULL)
        self._changed()

    @property
    def gamma(self) -> float:
        """The exponent from a colour's value to its light: 1.0 is linear, 2.2 looks even."""
        return self._gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._gamma = _number("gamma", value, 0.1, 10)
        if value == 1:
            self._curve = array("H", range(0, 0x10000, 257))
        else:
            self._curve = array("H", [round(0xFFFF * (i / 255) ** value) for i in range(256)])
        self._changed()

    @property
    def current_limit(self) -> "float | None":
        """The most that all the chips' LEDs may draw, in mA. A frame that wants more is dimmed."""
        return self._limiter and self._limiter.milliamps

    @current_limit.setter
    def current_limit(self, value: "float | None") -> None:
        limiter: Any = None
        if value is not None:
            from is31._limiter import Limiter

            limiter = Limiter(self, _number("current_limit", value, 0, 100_000))
        self._limiter = limiter
        self._changed()

    @property
    def white_balance(self) -> tuple:
        """The strength of red, green and blue, 0 to 255 each. It sets `scaling` where it can."""
        return _parts(self._white)

    @white_balance.setter
    def white_balance(self, color: "Any") -> None:
        from is31._balance import balance

        balance(self, _color(color))
        self._changed()

    def fill(self, color: "Any") -> None:
        """Set every pixel to `color`."""
        _kernels.fill(self._colors, _color(color), self._count)
        if self.auto_write:
            self.show()

    def blit(self, image: "Any", mode: str = "RGB") -> None:
        """Set every pixel from a buffer in LED order: "RGB" bytes, or a framebuf's "GS8" or
        "RGB565"."""
        if not self._blit:
            from is31._image import blit

            self._blit = blit
        self._blit(self._colors, self._count, image, mode)
        if self.auto_write:
            self.show()

    _blit: "Any" = None

    def show(self) -> None:
        """Send what changed. If a chip fails, the others are served before its error is raised."""
        if self._colors != self._packed or (self._limiter and self._limiter.outdated()):
            if self._brightest or self._limiter:
                self._render()
            else:
                _pack(self, _FULL)  # all that _render() would do, less the cost of calling it
        try:
            for chip in self._chips:
                if chip._stale or chip._frame != chip._sent:  # as chip.show(), less the call
                    chip._flush()
        except OSError:
            self._show_rest()
            raise

    write = show

    def refresh(self) -> None:
        """Send every chip its settings and its whole frame again."""
        self._render()
        self._each(lambda chip: chip.refresh())

    def deinit(self) -> None:
        """Go dark and shut the chips down."""
        _kernels.fill(self._colors, 0, self._count)
        self._expire()
        self._each(lambda chip: chip.deinit())

    def _index(self, index: int) -> int:
        return integer("index", index, -self._count, self._count - 1, IndexError)

    def _set_slice(self, index: slice, colors: "Any") -> None:
        leds, colors = range(self._count)[index], [_color(color) for color in colors]
        if len(colors) != len(leds):
            raise ValueError("the slice has %d pixels, not %d" % (len(leds), len(colors)))
        for led, color in zip(leds, colors):
            self._colors[led] = color

    def _owners(self) -> "Any":
        from is31._wiring import owners

        return owners(self._wiring, self._chips)

    def _expire(self) -> None:
        self._packed[0] = 0x1000000  # no colour, so the next frame is packed again

    def _changed(self) -> None:
        self._expire()
        if self.auto_write:
            self.show()

    def _render(self) -> None:
        if self._brightest:
            self._brightest(self._levels, self._colors, self._count)
        _pack(self, _FULL)
        if self._limiter:
            self._limiter.hold()

    def _show_rest(self) -> None:
        # The chips before the one that failed are done, so it is the first that is stale.
        failed = False
        for chip in self._chips:
            try:
                if failed:
                    chip.show()
            except OSError:
                pass
            failed = failed or chip._stale

    def _each(self, action: "Any") -> None:
        # A sync master goes after its slaves.
        failure = None
        for chip in sorted(self._chips, key=lambda chip: getattr(chip, "sync", 0) == "master"):
            try:
                action(chip)
            except OSError as error:
                failure = failure or error
        if failure:
            raise failure
