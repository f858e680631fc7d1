"""The rarer checks of a user's values."""

from micropython import const

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import NoReturn

_NUMBERS = (int, float)


def number(name: str, value: float, low: float, high: float) -> float:
    """Return `value` if it is a number from `low` to `high`."""
    if not isinstance(value, _NUMBERS):
        raise TypeError("%s must be a number, not %r" % (name, value))
    if not low <= value <= high:
        raise ValueError("%s must be from %s to %s, not %r" % (name, low, high, value))
    return value


def refuse(name: str, value: object, allowed: "Iterable[object]", when: str = "") -> "NoReturn":
    """Raise the error for a value that is not on offer."""
    raise ValueError("%s cannot be %r%s: it can be %r" % (name, value, when, tuple(allowed)))
