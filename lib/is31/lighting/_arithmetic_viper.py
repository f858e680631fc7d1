"""The loops that work out one field from others. `_arithmetic` has the descriptions."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8


@micropython.viper
def shape(count: int, out: ptr8, field: ptr8, curve: ptr8, phase: int) -> object:
    while count:
        count -= 1
        out[count] = curve[field[count] + phase & 255]


@micropython.viper
def mix(count: int, out: ptr8, one: ptr8, k1: int, two: ptr8, k2: int, offset: int) -> object:
    while count:
        count -= 1
        out[count] = (one[count] * k1 + two[count] * k2 >> 8) + offset


@micropython.viper
def add(count: int, out: ptr8, field: ptr8, weight: int, offset: int) -> object:
    while count:
        count -= 1
        value = out[count] + (field[count] * weight >> 8) + offset
        if value >> 8:
            value = 0 if value < 0 else 255
        out[count] = value


@micropython.viper
def multiply(count: int, out: ptr8, field: ptr8) -> object:
    while count:
        count -= 1
        out[count] = out[count] * (field[count] + 1) >> 8
