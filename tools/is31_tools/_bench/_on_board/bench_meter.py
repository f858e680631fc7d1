"""Times a step frame by frame, less the calls that it makes to write to its bus.

A meter stands between a driver and its bus, and reads the clock on both sides of each write.
What that leaves out, the cost of calling the meter, is measured on a bus that does nothing.
"""

import gc
import json
import sys
import time
from array import array

if False:
    from typing import Any, Callable

_WRAP = (1 << 29) - 1
_REHEARSALS = 16
_LITTER = 20_000  # bytes of garbage between collections
_BUSIO = sys.implementation.name == "circuitpython"

now: "Any"
if _BUSIO:
    import board
    import busio

    # CircuitPython's clock steps by a millisecond, so the emulator has a stopwatch on SPI1.
    _stopwatch = busio.SPI(board.GP10, MISO=board.GP12)
    _stopwatch.try_lock()
    _reading = array("i", [0])

    def now() -> int:
        """The time in microseconds."""
        _stopwatch.readinto(_reading)
        return _reading[0]
else:
    now = time.ticks_us  # type: ignore[attr-defined]

_SPENT, _CALLS, _BYTES = range(3)
_totals = array("i", [0, 0, 0])
_meters: list = []


class NoChips:
    """A bus of any kind that sends and reads nothing. It takes no `*args`, which allocate."""

    def writeto(
        self, address: int, data: "Any", stop: bool = True, start: int = 0, end: int = 0
    ) -> int:
        return len(data)

    def write(self, first: object, second: object = None) -> None:
        pass

    put = readinto = readfrom_into = write_readinto = write


def _count(began: int, size: int) -> None:
    _totals[_CALLS] += 1
    _totals[_BYTES] += size
    _totals[_SPENT] += now() - began & _WRAP


class _Meter:
    def __init__(self, bus: "Any") -> None:
        self.bus = bus
        # Copied, not forwarded by __getattr__, so that they cost what they do on the bus itself.
        for name in dir(bus):
            if not name.startswith("_") and not hasattr(self, name):
                setattr(self, name, getattr(bus, name))
        _meters.append(self)


class MachineI2C(_Meter):
    """Meters a `machine.I2C`."""

    def writeto(self, address: int, data: "Any", stop: bool = True) -> int:
        began = now()
        taken = self.bus.writeto(address, data, stop)
        _count(began, 1 + len(data))
        return taken

    def rehearse(self) -> None:
        self.writeto(0, b"")


class BusioI2C(_Meter):
    """Meters a `busio.I2C`."""

    def writeto(self, address: int, data: "Any", *, start: int = 0, end: int = _WRAP) -> None:
        began = now()
        self.bus.writeto(address, data, start=start, end=end)
        _count(began, 1 + min(end, len(data)) - start)

    def rehearse(self) -> None:
        self.writeto(0, b"", start=0)  # as I2CDevice calls it


class Writer(_Meter):
    """Meters an SPI bus of either family, or an `rp2pio.StateMachine`."""

    def write(self, data: "Any") -> None:
        began = now()
        self.bus.write(data)
        _count(began, len(data))

    def rehearse(self) -> None:
        self.write(b"")


class Putter(_Meter):
    """Meters an `rp2.StateMachine`."""

    def put(self, data: "Any", shift: int = 0) -> None:
        began = now()
        self.bus.put(data, shift)
        _count(began, len(data))

    def rehearse(self) -> None:
        self.put(b"", 0)


class PIO:
    """Takes the place of the `rp2` or `rp2pio` module, to meter each state machine it makes."""

    def __init__(self) -> None:
        name = "rp2pio" if _BUSIO else "rp2"
        self._module = __import__(name)
        self.StateMachine = self._make  # `from ... import` refuses a method
        sys.modules[name] = self  # type: ignore[assignment]

    def __getattr__(self, name: str) -> "Any":
        return getattr(self._module, name)

    def _make(self, *args: "Any", **options: "Any") -> _Meter:
        return (Writer if _BUSIO else Putter)(self._module.StateMachine(*args, **options))


class _Empty:
    def rehearse(self) -> None:
        pass


def _nothing(frame: int) -> None:
    pass


def _time(step: "Any", frame: int) -> int:
    _totals[_SPENT] = 0
    began = now()
    step(frame)
    return (now() - began & _WRAP) - _totals[_SPENT]


def _rehearse(meter: "Any") -> float:
    def calls(count: int) -> None:
        for _ in range(count):
            meter.rehearse()

    # The least of three, in case an interrupt falls into one.
    return min(_time(calls, _REHEARSALS) for _ in range(3)) / _REHEARSALS


def _meter_cost() -> float:
    if not _meters:
        return 0
    meter = _meters[-1]
    bus, meter.bus = meter.bus, NoChips()
    cost = _rehearse(meter) - _rehearse(_Empty())
    meter.bus = bus
    return cost


def _run(step: "Any", before: "Any", frames: range, apart: bool, log: "Any") -> int:
    # Returns the garbage. Counting it takes milliseconds, so where it can that is done just once.
    used = gc.mem_alloc  # type: ignore[attr-defined]
    garbage = 0
    start = used()
    for frame in frames:
        at = 3 * (frame - 1)
        log[at] = _time(before, frame)
        if apart:
            start = used()
        _totals[_CALLS] = 0
        log[at + 1] = _time(step, frame)
        log[at + 2] = _totals[_CALLS]
        if apart:
            garbage += used() - start
    return garbage if apart else used() - start


def measure(step: "Any", before: "Any", frames: int, apart: bool) -> None:
    """For each frame from 1 call `before(frame)`, then `step(frame)`; print the figures as JSON.

    With `apart`, the garbage of `before` is not counted.
    """
    log = array("i", bytes(12 * frames))
    gc.collect()
    gc.disable()
    try:
        per_call = _meter_cost()
        own_time = min(_time(_nothing, 0) for _ in range(_REHEARSALS))
        _totals[_BYTES] = garbage = 0
        first = size = 1
        while first <= frames:
            made = _run(step, before, range(first, min(first + size, frames + 1)), apart, log)
            garbage += made
            first += size
            # A collection would spoil both the time and the count, so they come between batches.
            size = min(frames, max(1, _LITTER * size // max(made, 1)))
            if made:
                gc.collect()
    finally:
        gc.enable()
    places = range(0, len(log), 3)
    figures = {
        "before": [log[at] - own_time for at in places],
        "times": [log[at + 1] - own_time - per_call * log[at + 2] for at in places],
        "bytes": _totals[_BYTES],
        "garbage": garbage,
    }
    print(json.dumps(figures))


def measure_rare(
    step: "Callable[[int], None]", before: "Callable[[int], None]", count: int
) -> None:
    """Print the times of a step that may need the collector. Each starts on a clean heap."""
    times = array("i", bytes(4 * count))
    for frame in range(1, count + 1):
        before(frame)
        gc.collect()
        times[frame - 1] = _time(step, frame)
    print(list(times))
