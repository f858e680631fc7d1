"""Keys that have several LEDs: a press sends out one wave, which starts from all of them."""

from micropython import const

from is31.lighting._keys import _kernel

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Measure, Steps
    from is31.lighting._keys import Keys

_LED = const(1)  # in the plan of `Keys`


class Nearest:
    """Makes `measure`, which starts from one LED, give the distances from the key's nearest."""

    def __init__(self, measure: "Measure", count: int) -> None:
        self._measure, self._other, self._key = measure, bytearray(count), bytearray(b"\xff\0\0")

    def measure(self, keys: "Keys", out: bytearray, copy: bytearray) -> "Steps":
        """A function like the kernel `circle`."""
        first = keys._plan[_LED]
        self._key[1] = keys._matrix[3 * first + 1]
        self._key[2] = keys._matrix[3 * first + 2]
        if _kernel.sort:  # type: ignore[truthy-function]
            return self._in_steps(keys, out, copy, first)
        # Viper's kernels are done when they return, and a generator would come from the heap.
        self._measure(keys, out, copy)
        while self._move(keys, first):
            self._measure(keys, self._other, self._other)
            _merge(self._other, out, copy)
        return ()

    def _in_steps(self, keys: "Keys", out: bytearray, copy: bytearray, first: int) -> "Steps":
        yield from self._measure(keys, out, copy)
        while self._move(keys, first):
            yield from self._measure(keys, self._other, self._other)
            _merge(self._other, out, copy)
            yield

    def _move(self, keys: "Keys", first: int) -> bool:
        # Points the plan at the key's next LED, or after the last at the first again.
        at = keys._matrix.find(self._key, 3 * keys._plan[_LED] + 3)
        keys._plan[_LED] = first if at < 0 else at // 3
        return at >= 0


def _merge(other: bytearray, out: bytearray, copy: bytearray) -> None:
    for at in range(len(other)):
        if other[at] < out[at]:
            out[at] = copy[at] = other[at]
