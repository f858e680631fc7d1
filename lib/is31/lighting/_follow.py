"""Setting up an effect's `Keys`.

Their plan is an array of 16-bit numbers. By position: 0 the canvas's LEDs; 1 the pressed LED, and
2 the one before, or FFFF; 3 the next wave's number, and 4 its hue; 5 and 6 how many presses were
noted and launched, modulo 32; 7 to 15 the options, in the order below; from 16 a queue of noted
LEDs; from 32 each wave's age and hue. Viper reads no sign, so signed options have 4096 added.
"""

from array import array

from micropython import const

import is31
from is31 import _integer
from is31.lighting._keys import Keys, _kernel

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable

    from is31.lighting._canvas import Canvas

_NOTED = const(5)
_DONE = const(6)


def _signed(name: str, value: int) -> int:
    return _integer(name, value, -4000, 4000) + 4096


def follow(
    canvas: "Canvas",
    shape: str,
    *,
    life: int = 1000,
    start: int = 0,
    speed: int = 0,
    lead: int = 8,
    tail: int = 255,
    by_distance: int = 0,
    by_age: int = 0,
    by_press: int = 0,
    most: int = 10,
    on_press: "Callable[[bytearray], object] | None" = None,
) -> Keys:
    """Each press sends out a wave, which fades over `life` ms of the effect's clock.

    Distances are sixteenths of a key. The wave's crest starts at `start` and moves `speed` a
    second; its light reaches `lead` ahead and `tail` behind. Its hue turns by `by_distance` and
    `by_age` 256ths for each unit and ms, and by `by_press` from one press to the next. The last
    `most` presses are kept. `on_press` is called with a field of the distances from each.
    """
    keys, count = Keys(), len(canvas)
    keys._measure = _kernel.circle if shape == "circle" else is31.lighting._shapes.measure(shape)
    options = [
        _integer("by_press", by_press, 0, 255),
        _integer("most", most, 1, 32),
        _integer("life", life, 1, 60_000),
        _integer("start", start, 0, 255),
        _signed("speed", speed),
        _integer("lead", lead, 1, 4000),
        _integer("tail", tail, 1, 4000),
        _signed("by_distance", by_distance),
        _signed("by_age", by_age),
    ]
    keys._plan = array(
        "H", [count, 0, 0xFFFF, 1 % most, 0, 0, 0] + options + [life, 0] * (8 + most)
    )
    keys._presses = tuple([bytearray(count) for _ in range(most)])
    keys._spare = None
    if on_press:
        keys._on_press, keys._spare = on_press, bytearray(count)
    keys.level, keys.hue, keys.held = bytearray(count), bytearray(count), bytearray(count)
    keys._wanted, keys._canvas = bytearray(b"\xff\0\0"), canvas
    main = canvas._zone._main
    keys._matrix, keys._places = main._survey = main._survey or _survey(main._layout)
    cells = [cell for cell in bytes(keys._matrix).split(b"\xff") if cell]
    if len(set(cells)) < len(cells):
        keys._measure = is31.lighting._several.Nearest(keys._measure, count).measure
    if _kernel.sort:  # type: ignore[truthy-function]
        keys._rings = {}
    canvas._keys = keys
    return keys


def make_room(keys: Keys) -> None:
    """Work off a full queue of presses."""
    lighting = keys._canvas._zone._main
    try:
        keys._catch_up()
    except Exception as error:
        keys._plan[_DONE] = keys._plan[_NOTED]
        if not lighting._paced().ignores(error):
            raise
    finally:
        if lighting._pacer:
            lighting._begin()  # it may have paused in one of them


def _survey(layout: bytes) -> "tuple[bytearray, bytes]":
    starts = range(0, len(layout), 5)
    xs, ys = [layout[at] for at in starts], [layout[at + 1] for at in starts]
    left, top = min(xs), min(ys)
    wide, high = max(xs) - left, max(ys) - top
    # Layouts come in any unit, so one key is taken to be the usual gap between LEDs.
    span, gap = max(wide, high, 1), 1
    while (wide + gap) * (high + gap) > len(xs) * gap * gap and gap < span:
        gap += 1
    scale = min(16 * 256 // gap, 250 * 256 // span)
    places = [(x - left) * scale >> 8 | (y - top) * scale & 0xFF00 for x, y in zip(xs, ys)]
    matrix = b"\xff" + b"\xff".join([layout[at + 2 : at + 4] for at in starts])
    return bytearray(matrix), bytes(array("H", places))
