"""Waves that spread from key presses. `_follow` describes the plan."""

from array import array

from micropython import const

try:
    from ulab import numpy
except ImportError:
    numpy = None

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Steps
    from is31.lighting._keys import Keys

_LED = const(1)
_MOST = const(8)
_AGES = const(32)
_ZERO = const(4096)
_QUEUE = const(16)


def circle(keys: "Keys", out: bytearray, copy: bytearray) -> "Steps":
    """Each LED's distance from the pressed one in sixteenths of a key, to within 7%."""
    places, at = keys._places, 2 * keys._plan[_LED]
    x, y = places[at], places[at + 1]
    at = 0
    for led in keys._canvas._leds:
        if at and not at % 22:
            yield
        far, near = places[2 * led] - x, places[2 * led + 1] - y
        if far < 0:
            far = -far
        if near < 0:
            near = -near
        far = far + (3 * near >> 3) if far > near else near + (3 * far >> 3)
        out[at] = far if far < 255 else 255
        at += 1
    copy[:] = out
    yield


def sort(keys: "Keys", number: int) -> None:
    """Order the LEDs by their distance from a press, so that `spread` visits only its wave.

    One more number follows them: how many the wave has left behind.
    """
    if numpy and len(keys._presses[number]) > 1:
        order = numpy.argsort(numpy.frombuffer(keys._presses[number], dtype=numpy.uint8), axis=0)
        keys._rings[number] = array("H", bytes(order.tobytes()) + b"\0\0")
        return
    marks = [distance << 14 | at for at, distance in enumerate(keys._presses[number])]
    marks.sort()
    keys._rings[number] = array("H", [mark & 0x3FFF for mark in marks] + [0])


def spread(step: int, level: bytearray, hue: bytearray, keys: "Keys") -> "Steps":
    """Age each press by `step`, and give each LED the level and hue of its strongest wave."""
    plan = keys._plan
    most, life, start, speed, lead, tail, by_distance, by_age = plan[_MOST:_QUEUE]
    speed, by_distance, by_age = speed - _ZERO, by_distance - _ZERO, by_age - _ZERO
    level[:] = keys._canvas._flat
    work, count = 0, len(level)
    for number in range(most):
        at = _AGES + 2 * number
        age = plan[at] + step
        if age >= life:
            plan[at] = life
            continue
        plan[at] = age
        if work > 44:
            work = 0
            yield
        strength, front = 255 - age * 255 // life << 8, start + (age * speed >> 10)
        tint = (plan[at + 1] << 8) + age * by_age
        distances, order = keys._presses[number], keys._rings[number]
        # The nearest LED that the wave has not left is close to where it was in the last frame.
        first, end = order[-1], front - tail
        while first and distances[order[first - 1]] > end:
            first -= 1
        while first < count and distances[order[first]] <= end:
            first += 1
        order[-1] = first
        work += 10
        # The level rises along a line up to the front, and then falls along another.
        slope, end = strength // tail, front if front < 255 else 254
        base = strength + 255 - front * slope
        for at in memoryview(order)[first:-1]:
            distance = distances[at]
            if distance > end:
                end = front + lead - 1 if front + lead < 256 else 254
                if distance > end:
                    break
                slope = -(strength // lead)
                base = strength + 255 - front * slope
            value = distance * slope + base >> 8
            if value > level[at]:
                level[at] = value
                hue[at] = distance * by_distance + tint >> 8 & 255
            work += 1
