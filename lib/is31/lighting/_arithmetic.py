"""The methods of a `Canvas` that work out one field from others."""

from micropython import const

import is31
from is31 import _kernels

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.lighting import _arithmetic_portable as _kernel
    from is31.lighting._canvas import Canvas
else:
    _kernel = _kernels("is31.lighting._arithmetic")

_shape, _mix, _add = _kernel.shape, _kernel.mix, _kernel.add
# A builtin's name takes five times as long to look up as a module's own.
_type, _len, _bytearray = type, len, bytearray


def _check(size: int, one: bytearray, two: bytearray) -> None:
    # The kernels check no bounds, and an effect may pass anything, or resize a field.
    if _type(one) is not _bytearray or _len(one) != size:
        is31.lighting._fields.misfit(one, size)
    if two is not one and (_type(two) is not _bytearray or _len(two) != size):
        is31.lighting._fields.misfit(two, size)


def shape(
    self: "Canvas", out: bytearray, field: bytearray, curve: bytearray, phase: int = 0
) -> None:
    """out = curve[field + phase], wrapping."""
    if _type(curve) is not _bytearray or _len(curve) != 256:
        is31.lighting._fields.misfit(curve, 256)
    _check(self._count, out, field)
    _shape(self._count, out, field, curve, phase)


def mix(
    canvas: "Canvas", out: bytearray, one: bytearray, k1: int, two: bytearray, k2: int, offset: int
) -> None:
    """out = (one * k1 + two * k2) / 256 + offset, wrapping."""
    _check(canvas._count, one, two)
    if out is not one:
        _check(canvas._count, out, out)
    _mix(canvas._count, out, one, k1, two, k2, offset)


def add(
    self: "Canvas", out: bytearray, field: bytearray, weight: int = 256, offset: int = 0
) -> None:
    """out += field * weight / 256 + offset, stopping at 0 and 255."""
    _check(self._count, out, field)
    _add(self._count, out, field, weight, offset)


def fade(self: "Canvas", field: bytearray, amount: int) -> None:
    """field -= amount, stopping at 0."""
    _check(self._count, field, field)
    if amount:
        _add(self._count, field, field, 0, -amount)


def multiply(self: "Canvas", out: bytearray, field: bytearray) -> None:
    """out *= field / 255."""
    _check(self._count, out, field)
    _kernel.multiply(self._count, out, field)
