"""The rarer forms of an index and of a colour, and the errors for bad ones."""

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
    parts = color if isinstance(color, (tuple, list, bytes)) else (color,)
    error = ValueError if all(isinstance(part, int) for part in parts) else TypeError
    raise error("a colour is 0xRRGGBB or three integers from 0 to 255, not %r" % (color,))


def get(pixels: "Pixels", index: "int | slice") -> object:
    """`pixels[index]`."""
    if isinstance(index, slice):
        return [pixels[led] for led in range(pixels._count)[index]]
    return pixels[_led(pixels, index)]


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
    return _integer("index", index, -pixels._count, pixels._count - 1, IndexError) % pixels._count
