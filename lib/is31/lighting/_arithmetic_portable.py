"""The loops that work out one field from others. `_arithmetic` has the descriptions."""


def shape(count: int, out: bytearray, field: bytearray, curve: bytearray, phase: int) -> None:
    phase &= 255
    turned = curve[phase:] + curve[:phase]
    for at in range(count):
        out[at] = turned[field[at]]


def mix(
    count: int, out: bytearray, one: bytearray, k1: int, two: bytearray, k2: int, offset: int
) -> None:
    if k2:
        for at in range(count):
            out[at] = (one[at] * k1 + two[at] * k2 >> 8) + offset & 255
    else:
        for at in range(count):
            out[at] = (one[at] * k1 >> 8) + offset & 255


def add(count: int, out: bytearray, field: bytearray, weight: int, offset: int) -> None:
    for at in range(count):
        value = out[at] + (field[at] * weight >> 8) + offset if weight else out[at] + offset
        out[at] = 0 if value < 0 else 255 if value > 255 else value


def multiply(count: int, out: bytearray, field: bytearray) -> None:
    for at in range(count):
        out[at] = out[at] * (field[at] + 1) >> 8
