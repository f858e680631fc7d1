"""`pixels[index] = color`, with a short way for the usual forms."""

from is31.pixels._values import put as _put_any

if False:
    from typing import Any

    from is31.pixels import Pixels

_type, _int, _tuple = type, int, tuple


def put(self: "Pixels", index: "Any", color: "Any") -> None:
    """Set a pixel or a slice of them, and show it if that is automatic."""
    word = -1
    try:
        if _type(color) is _int:
            word = color
        elif _type(color) is _tuple:
            red, green, blue = color
            if not (red | green | blue) >> 8:
                word = red * 0x10000 | green * 0x100 | blue  # NumPy would let a shift overflow
    except Exception:
        pass
    if _type(index) is _int and 0 <= index < self._count and not word >> 24:
        self._colors[index] = word
    else:
        _put_any(self, index, color)
    if self.auto_write:
        self.show()
