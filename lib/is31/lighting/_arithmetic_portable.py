"""The loops that work out one field from others. `_arithmetic` has the descriptions."""

from array import array

try:
    from ulab import numpy
except ImportError:
    numpy = None

if False:
    from is31._contracts import Matrix


def _bytes(buffer: "bytearray | Matrix") -> "Matrix":
    return numpy.frombuffer(buffer, dtype=numpy.uint8)


def _store(out: bytearray, values: "Matrix", offset: int) -> None:
    values += offset  # in place, or CircuitPython 8 widens the bytes
    out[:] = values.tobytes()


def _times(field: bytearray, factor: int) -> "Matrix":
    # Modulo 65536. As a plain number, a large factor would turn all into floats.
    return _bytes(field) * numpy.frombuffer(array("H", (factor & 0xFFFF,)), dtype=numpy.uint16)


def shape(count: int, out: bytearray, field: bytearray, curve: bytearray, phase: int) -> None:
    at, phase = 0, phase | -256  # an index below 0 wraps by itself
    for value in field:
        out[at] = curve[value + phase]
        at += 1


def mix(
    count: int, out: bytearray, one: bytearray, k1: int, two: bytearray, k2: int, offset: int
) -> None:
    if numpy:
        total = _times(one, k1)
        if k2:
            total += _times(two, k2)
        _store(out, _bytes(total)[1::2].flatten(), offset & 255)
    elif k2:
        for at in range(count):
            out[at] = (one[at] * k1 + two[at] * k2 >> 8) + offset & 255
    else:
        for at in range(count):
            out[at] = (one[at] * k1 >> 8) + offset & 255


def add(count: int, out: bytearray, field: bytearray, weight: int, offset: int) -> None:
    if numpy and not weight:
        if offset < 0:
            offset = -offset if offset > -255 else 255
            _store(out, numpy.maximum(_bytes(out), offset), 256 - offset)
        else:
            offset = offset if offset < 255 else 255
            _store(out, numpy.minimum(_bytes(out), 255 - offset), offset)
        return
    for at in range(count):
        value = out[at] + (field[at] * weight >> 8) + offset if weight else out[at] + offset
        out[at] = 0 if value < 0 else 255 if value > 255 else value


def multiply(count: int, out: bytearray, field: bytearray) -> None:
    for at in range(count):
        out[at] = out[at] * (field[at] + 1) >> 8
