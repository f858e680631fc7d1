"""Every form of an index and of a colour, and the errors for bad ones."""

from micropython import const

from is31 import _integer

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing import Any

    from is31.pixels import Pixels

_NUMBERS = (int, float)  # written in place, it would be made anew at each call


def word(color: "Any", most: int = 0xFF) -> int:
    """A colour as 0xRRGGBB. A part may go up to `most`, and only its low byte counts."""
    try:
        if isinstance(color, _NUMBERS):
            if 0 <= int(color) >> 24 <= most >> 8:
                return int(color) & 0xFFFFFF
        else:
            red, green, blue = color if _plain(color) else _three(color)
            if 0 <= red | green | blue <= most:
                return (red & 0xFF) << 16 | (green & 0xFF) << 8 | blue & 0xFF
    except Exception:
        pass
    raise _misfit(color)


def pixel(color: "Any") -> int:
    """As `word`, but too much wraps round as on a NeoPixel, which LED_Animation relies on."""
    return word(color, 0xFFFF)


def _plain(color: "Any") -> bool:
    # The usual form, which makes no garbage.
    if type(color) is not tuple or len(color) != 3:
        return False
    return type(color[0]) is type(color[1]) is type(color[2]) is int


def _three(color: "Any") -> "list[int]":
    given = [int(part + 0) for part in color]  # int() alone would take a string
    return given[:3] if len(given) == 4 and given[3] >= 0 else given


def _misfit(color: object) -> Exception:
    given = color if isinstance(color, (tuple, list, bytes)) else (color,)
    error = ValueError if all(isinstance(part, _NUMBERS) for part in given) else TypeError
    return error("a colour is 0xRRGGBB or 3 or 4 numbers from 0 to 255, not %r" % (color,))


def parts(color: int) -> "tuple[int, int, int]":
    """A colour's red, green and blue."""
    return color >> 16, color >> 8 & 0xFF, color & 0xFF


def get(pixels: "Pixels", index: "int | slice") -> object:
    """`pixels[index]`."""
    if isinstance(index, slice):
        return _get_slice(pixels, range(pixels._count)[index])
    return parts(pixels._colors[_led(pixels, index)])


def _get_slice(pixels: "Pixels", leds: range) -> "list[tuple[int, int, int]]":
    return [parts(pixels._colors[led]) for led in leds]


def put(pixels: "Pixels", index: "int | slice", color: "Any") -> None:
    """`pixels[index] = color`."""
    if not isinstance(index, slice):
        pixels._colors[_led(pixels, index)] = pixel(color)
        return
    _put_slice(pixels, range(pixels._count)[index], list(map(pixel, color)))


def _put_slice(pixels: "Pixels", leds: range, colors: "list[int]") -> None:
    if len(colors) != len(leds):
        raise ValueError("the slice has %d pixels, not %d" % (len(leds), len(colors)))
    for led, color in zip(leds, colors):
        pixels._colors[led] = color


def _led(pixels: "Pixels", index: int) -> int:
    if type(index) is int and 0 <= index < pixels._count:
        return index
    return _integer("index", index, -pixels._count, pixels._count - 1, IndexError) % pixels._count
