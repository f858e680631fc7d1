"""Every form of an index and of a colour, and the errors for bad ones."""

from micropython import const

from is31 import _integer

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing import Any

    from is31.pixels import Pixels


def word(color: "Any") -> int:
    """A colour as 0xRRGGBB."""
    try:
        if isinstance(color, int):
            if not color >> 24:
                return int(color)
        else:
            red, green, blue = color
            if not (red | green | blue) >> 8:
                return int(red) << 16 | int(green) << 8 | int(blue)
    except Exception:
        pass
    raise _misfit(color)


def _misfit(color: object) -> Exception:
    given = color if isinstance(color, (tuple, list, bytes)) else (color,)
    error = ValueError if all(isinstance(part, int) for part in given) else TypeError
    return error("a colour is 0xRRGGBB or three integers from 0 to 255, not %r" % (color,))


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
        pixels._colors[_led(pixels, index)] = word(color)
        return
    _put_slice(pixels, range(pixels._count)[index], list(map(word, color)))


def _put_slice(pixels: "Pixels", leds: range, colors: "list[int]") -> None:
    if len(colors) != len(leds):
        raise ValueError("the slice has %d pixels, not %d" % (len(leds), len(colors)))
    for led, color in zip(leds, colors):
        pixels._colors[led] = color


def _led(pixels: "Pixels", index: int) -> int:
    if type(index) is int and 0 <= index < pixels._count:
        return index
    return _integer("index", index, -pixels._count, pixels._count - 1, IndexError) % pixels._count
