"""Importing this makes CPython run the viper kernels, with pointers that check every access.

Guard bytes would miss a stray read, and a write that lands beyond them. This misses neither.
"""

import builtins
import operator
import types

ran = set()
"""The kernels that have been called."""
_buffers = []  # of the running kernel; an address is (index + 1) << 32, plus an offset
_depth = [0]


class OutOfBounds(BaseException):
    """No `except Exception` may hide it."""


class _Pointer:
    size = 1

    def __init__(self, target):
        if isinstance(target, (int, _Pointer)):
            self.address = int(target)
        else:
            _buffers.append(memoryview(target).cast("B"))
            self.address = len(_buffers) << 32

    def __int__(self):
        return self.address

    def _find(self, index):
        address = self.address + self.size * index
        number, at = (address >> 32) - 1, address & 0xFFFFFFFF
        if not 0 <= number < len(_buffers) or at + self.size > len(_buffers[number]):
            raise OutOfBounds(hex(address))
        if at % self.size:
            raise OutOfBounds("unaligned: " + hex(address))
        return _buffers[number], slice(at, at + self.size)

    def __getitem__(self, index):
        buffer, where = self._find(index)
        return int.from_bytes(buffer[where], "little")

    def __setitem__(self, index, value):
        buffer, where = self._find(index)
        if buffer.readonly:
            raise OutOfBounds("a write to a constant")
        buffer[where] = (value % 256**self.size).to_bytes(self.size, "little")


def _convert(kind, value):
    if kind is int:
        return (operator.index(value) + 2**31) % 2**32 - 2**31
    return value if kind is object else kind(value)


def _viper(function):
    code = function.__code__
    kinds = [function.__annotations__[name] for name in code.co_varnames[: code.co_argcount]]

    def call(*arguments):
        if len(arguments) != len(kinds):
            raise TypeError("%s takes %d arguments" % (function.__name__, len(kinds)))
        _depth[0] += 1
        try:
            result = function(*map(_convert, kinds, arguments))
            ran.add(name)
            return result
        finally:
            _depth[0] -= 1
            while _buffers and not _depth[0]:
                _buffers.pop().release()

    name = function.__module__.split(".")[-1] + "." + function.__name__
    defined.add(name)
    return call


defined = set()
"""The kernels that have been loaded."""
builtins.micropython = types.SimpleNamespace(viper=_viper)
builtins.uint = lambda value: int(value) % 2**64
for _size in (1, 2, 4):
    setattr(builtins, "ptr%d" % (8 * _size), type("Pointer", (_Pointer,), {"size": _size}))
