"""The distances along the shapes other than a circle. The portable twin has the description."""

from micropython import const

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16

_SHAPE = const(0)
_X = const(1)
_Y = const(2)
_RUN = const(3)
_RISE = const(4)
_LENGTH = const(5)
_SCALE = const(6)


@micropython.viper
def measure(keys: object, out: ptr8, copy: ptr8, aim: ptr16) -> object:
    places = ptr16(keys._places)
    leds = ptr16(keys._canvas._leds)
    shape = aim[_SHAPE]
    run = aim[_RUN] - 4096
    rise = aim[_RISE] - 4096
    for at in range(int(keys._canvas._count)):
        right = (places[leds[at]] & 255) - aim[_X]
        below = (places[leds[at]] >> 8) - aim[_Y]
        dx = right if right > 0 else 0 - right
        dy = below if below > 0 else 0 - below
        distance = 255
        if shape == 1:
            distance = dx if dy < 8 else dy if dx < 9 else 255
        elif shape == 2:
            distance = dx if dy < 8 else 255
        elif shape == 3:
            distance = dy if dx < 9 and below > -8 else 255
        elif shape == 4:
            distance = dx + dy
        elif shape == 5:
            distance = dx
        elif shape == 6:
            if dx - dy < 9 and dy - dx < 9:
                distance = dx if dx > dy else dy
        else:
            along = right * run + below * rise >> 8
            across = right * rise - below * run >> 8
            if -9 < across and across < 9 and -5 < along and along < aim[_LENGTH] + 5:
                distance = (along * aim[_SCALE] >> 8) if along > 0 else 0
        out[at] = copy[at] = distance if distance < 255 else 255
    return ()
