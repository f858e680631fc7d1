"""Waves that spread from key presses. The portable twin has the descriptions."""

from micropython import const

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, uint

_COUNT = const(0)
_LED = const(1)
_LIFE = const(9)
_START = const(10)
_SPEED = const(11)
_LEAD = const(12)
_TAIL = const(13)
_BY_DISTANCE = const(14)
_BY_AGE = const(15)
_AGES = const(32)
_ZERO = const(4096)

sort = None


@micropython.viper
def circle(keys: object, out: ptr8, copy: ptr8) -> object:
    plan = ptr16(keys._plan)
    places = ptr16(keys._places)
    leds = ptr16(keys._canvas._leds)
    key = places[plan[_LED]]
    at = plan[_COUNT]
    while at:
        at -= 1
        near = places[leds[at]]
        far = (near & 255) - (key & 255)
        near = (near >> 8) - (key >> 8)
        if far >> 8:  # a shorter way than `< 0`, in machine code
            far = 0 - far
        if near >> 8:
            near = 0 - near
        far = (near * 3 >> 3) + far if near - far >> 8 else (far * 3 >> 3) + near
        if far >> 8:
            far = 255
        out[at] = copy[at] = far
    return ()


@micropython.viper
def spread(value: int, at: ptr8, hue: ptr8, keys: object) -> object:
    step = value  # only the first two variables get registers, and they lend them to the loops
    level = at
    plan = ptr16(keys._plan)
    value = plan[_COUNT]
    while value:
        value -= 1
        at[value] = 0
    turn = plan[_BY_DISTANCE] - _ZERO
    wave = ptr16(int(plan) + 2 * _AGES - 4)
    for press in keys._presses:
        wave = ptr16(int(wave) + 4)
        value = wave[0] + step  # its age
        if value >= plan[_LIFE]:
            wave[0] = plan[_LIFE]
            continue
        wave[0] = value
        strength = 255 - value * 255 // plan[_LIFE]
        front = ((plan[_SPEED] - _ZERO) * value >> 10) + plan[_START]
        tint = (plan[_BY_AGE] - _ZERO) * value + (wave[1] << 8)
        ahead = (strength << 8) // plan[_LEAD]
        behind = 0 - (strength << 8) // plan[_TAIL]
        low = front - plan[_TAIL] + 1
        value = front + plan[_LEAD]
        if value > 255:
            value = 255
        span = uint(value - low if value > low else 0)
        # `at` walks down the press's distances.
        first = int(ptr8(press))
        at = ptr8(first + plan[_COUNT])
        while int(at) - first:
            at = ptr8(int(at) - 1)
            value = at[0]
            if uint(value - low) < span:
                value -= front
                value *= behind if value >> 20 else ahead
                value = strength - (value >> 8)
                if value > level[int(at) - first]:
                    level[int(at) - first] = value
                    value = at[0] * turn + tint >> 8
                    hue[int(at) - first] = value
    return ()
