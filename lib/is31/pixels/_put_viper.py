"""`pixels[index] = color`. The portable twin has the description."""

from is31.pixels._values import put as _put_any

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython

_type, _int, _tuple = type, int, tuple
_EIGHT, _WORD = 8, 24  # as objects, since viper would cut a large integer down to 32 bits


@micropython.viper
def put(self: object, index: object, color: object) -> object:
    word = -1
    kind = _type(color)
    try:
        if kind is _tuple:
            red, green, blue = color
            if not (red | green | blue) >> _EIGHT:
                word = int(red) << 16 | int(green) << 8 | int(blue)
        elif kind is _int and not color >> _WORD:
            word = int(color)
        if word >= 0 and index < self._count and int(index) >= 0:
            self._colors[index] = word
        else:
            word = -1
    except Exception:
        word = -1
    if word < 0:
        _put_any(self, index, color)
    if self.auto_write:
        self.show()
