"""Waves that spread from key presses. The portable twin has the descriptions."""

from micropython import const

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, uint

_COUNT = const(0)
_LED = const(1)
_MOST = const(8)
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
        if far < 0:
            far = 0 - far
        if near < 0:
            near = 0 - near
        far = far + (3 * near >> 3) if far > near else near + (3 * far >> 3)
        out[at] = copy[at] = far if far < 255 else 255
    return ()


@micropython.viper
def spread(at: int, distances: ptr8, hue: ptr8, keys: object) -> object:
    step = at  # the first three variables get registers, and two lend them to the loops
    level = distances
    plan = ptr16(keys._plan)
    at = plan[_COUNT]
    while at:
        at -= 1
        level[at] = 0
    turn = plan[_BY_DISTANCE] - _ZERO
    slot = _AGES - 2
    for press in keys._presses:
        slot += 2
        age = plan[slot] + step
        if age >= plan[_LIFE]:
            plan[slot] = plan[_LIFE]
            continue
        plan[slot] = age
        strength = 255 - age * 255 // plan[_LIFE]
        front = plan[_START] + (age * (plan[_SPEED] - _ZERO) >> 10)
        high = front + plan[_LEAD]
        if high > 255:
            high = 255
        low = front - plan[_TAIL] + 1
        span = uint(high - low if high > low else 0)
        ahead = (strength << 8) // plan[_LEAD]
        behind = 0 - (strength << 8) // plan[_TAIL]
        tint = (plan[slot + 1] << 8) + age * (plan[_BY_AGE] - _ZERO)
        distances = ptr8(press)
        at = plan[_COUNT]
        while at:
            at -= 1
            if uint(distances[at] - low) < span:
                value = distances[at] - front
                value = strength - (value * (ahead if value > 0 else behind) >> 8)
                if value > level[at]:
                    level[at] = value
                    hue[at] = distances[at] * turn + tint >> 8
    return ()
