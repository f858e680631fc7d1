"""Puts a simulated chip wherever the program constructs a driver."""

from __future__ import annotations

import functools
import importlib
import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from .. import sim
from .._design import MODELS
from ._clock import Clock
from ._pins import BoardPin, DigitalInOut, Wire

_CASCADE = "IS31FL3747Cascade"
# Of each transfer: about what a whole frame takes on SPI. A loop that only sends moves on by it.
_TRANSFER_SECONDS = 200e-6


@dataclass(eq=False)
class Device:
    """A driver, and the simulators that it drives. `dots` has (simulator, sw, cs) a channel."""

    driver: Any
    sims: list[Any]
    dots: list[tuple[Any, int, int]]
    places: set[object] = field(default_factory=set)  # the addresses and pins that it takes up
    _links: list[tuple[Callable[[], object], Callable[[], object]]] = field(default_factory=list)

    def link(self, table: dict | list, key: object, function: object = None) -> None:
        """Plan to add a chip to a bus's list, or a function to a wire's table."""
        if isinstance(table, list):
            self._links.append((lambda: table.append(key), lambda: table.remove(key)))
        else:
            self._links.append((lambda: table.update({key: function}), lambda: table.pop(key)))

    def plug(self, plugged: bool) -> None:
        """Make all the links, or break them."""
        for make, cut in self._links:
            (make if plugged else cut)()


def spy(cls: type, around: Callable[[Callable[[], None], dict[str, Any]], None]) -> None:
    """Have `around(construct, arguments)` run in place of a class's constructor."""
    original = cls.__init__  # type: ignore[misc]
    signature = inspect.signature(original)

    @functools.wraps(original)
    def init(*args: Any, **keywords: Any) -> None:
        try:
            bound = signature.bind(*args, **keywords)
        except TypeError:
            return original(*args, **keywords)  # for Python's own message
        bound.apply_defaults()
        around(lambda: original(*bound.args, **bound.kwargs), bound.arguments)

    cls.__init__ = init  # type: ignore[misc]


class Wiring:
    """Watches the library's constructors. Make it with the stand-in modules in place."""

    def __init__(self, clock: Clock, on_device: Callable[[Device], None]) -> None:
        self.devices: list[Device] = []
        self._clock, self._on_device = clock, on_device
        self._buses: set[Any] = set()
        self._vsb_clocks = 0
        self._vsb_pins: dict[object, list[Wire | None]] = {}
        for name in (*MODELS, _CASCADE):
            module = "is31." + name[4:].lower().replace("cascade", "_cascade")
            spy(getattr(importlib.import_module(module), name), functools.partial(self._add, name))
        vsb = importlib.import_module("is31.vsb").VSB
        spy(vsb, self._note_vsb)
        _replace_pio(importlib.import_module("is31.vsb_pio"), vsb)

    @property
    def bus_bytes(self) -> int:
        """The traffic so far. On VSB, eight clocks count as a byte."""
        return sum(bus.bytes for bus in self._buses) + self._vsb_clocks // 8

    def _note_vsb(self, construct: Callable[[], None], arguments: dict[str, Any]) -> None:
        construct()
        wires = [_wire(arguments[name]) for name in ("sclk", "di", "lat", "do")]
        if all(wires[:3]):
            self._vsb_pins[arguments["self"]] = wires

    def _add(self, name: str, construct: Callable[[], None], arguments: dict[str, Any]) -> None:
        device = Device(arguments["self"], [], [])
        try:
            parts = _simulators(name, arguments, self._clock)
        except (TypeError, ValueError):
            return construct()  # which says what is wrong, in the driver's words
        device.sims = getattr(parts[0], "chips", parts)
        rows = range(1, 25) if name == _CASCADE else None
        for chip in device.sims:
            dots = [(sw, cs) for sw in rows for cs in range(1, 13)] if rows else chip.dots()
            device.dots += [(chip, sw, cs) for sw, cs in dots]
        for part, (bus, select) in zip(parts, _ports(name, arguments)):
            self._connect(device, part, bus, select)
            self._side_pins(device, part, arguments)
            part.on_change = self._charge
        if not device.places:
            return construct()  # The program has brought simulators of its own.
        before = self.devices
        self._switch([old for old in before if not old.places & device.places] + [device])
        try:
            construct()
        except BaseException:
            self._switch(before)
            raise
        self._on_device(device)

    def _switch(self, devices: list[Device]) -> None:
        for device in self.devices:
            device.plug(False)
        self.devices = devices
        for device in devices:
            device.plug(True)

    def _charge(self) -> None:
        self._clock.now += _TRANSFER_SECONDS

    def _connect(self, device: Device, part: Any, bus: Any, select: Any) -> None:
        ours = type(bus).__module__.startswith(__package__)
        wire = _wire(select)
        if ours and hasattr(part, "address") and hasattr(bus, "scan"):
            device.places.add((bus, part.address))
            device.link(bus.chips, part)
            self._buses.add(bus)
        elif ours and wire and hasattr(bus, "attach"):
            device.places.add(wire)
            device.link(wire.listeners, part, bus.attach(part).on_change)
            self._buses.add(bus)
        elif hasattr(part, "vsb_pins") and any(bus is vsb for vsb in self._vsb_pins):
            self._connect_vsb(device, part, bus)

    def _connect_vsb(self, device: Device, part: Any, bus: Any) -> None:
        wires: Any = self._vsb_pins[bus]
        sclk, di, lat, do = wires
        if getattr(bus, "baudrate", 0) > part.max_vsb_clock:
            raise sim.SimError(f"a VSB clock of {bus.baudrate} Hz is above {part.max_vsb_clock} Hz")

        def changed(_: bool) -> None:
            part.vsb_pins(bool(sclk.level), bool(di.level), bool(lat.level))

        def clocked(level: bool) -> None:
            self._vsb_clocks += level
            changed(level)

        device.places.add(di)
        for wire, listener in ((sclk, clocked), (di, changed), (lat, changed)):
            device.link(wire.listeners, part, listener)
        device.link(di.sources, part, lambda: part.di_out)
        if do:
            device.link(do.sources, part, lambda: part.do)

    def _side_pins(self, device: Device, part: Any, arguments: dict[str, Any]) -> None:
        for name in ("sdb", "intb", "faultb"):
            wire = _wire(arguments.get(name))
            if wire and name == "sdb":
                part.sdb = bool(wire.level)
                device.link(wire.listeners, (part, name), functools.partial(setattr, part, name))
            elif wire:
                device.link(wire.sources, (part, name), functools.partial(getattr, part, name))


def _wire(pin: Any) -> Wire | None:
    wire = getattr(pin, "wire", None)
    if not isinstance(wire, Wire):
        return None
    wire.for_chip = True
    return wire


def _simulators(name: str, arguments: dict[str, Any], clock: Clock) -> list[Any]:
    """What sits on each chip select or address: a chip, or a chain."""
    options = {key: arguments[key] for key in ("address", "chips", "r_set") if key in arguments}
    if not options.get("chips", 1) <= 682:
        raise ValueError("more chips than the driver takes")
    if name == _CASCADE:
        return [sim.Sim3747(clock=clock, **options) for _ in range(2)]
    kind = sim.Chain3749 if MODELS[name].chained else getattr(sim, "Sim" + name[6:])
    return [kind(clock=clock, **options)]


def _ports(name: str, arguments: dict[str, Any]) -> Iterator[tuple[Any, Any]]:
    """The bus and chip select of each part."""
    bus = list(arguments.values())[1]
    if name != _CASCADE:
        yield bus, arguments.get("cs")
    elif arguments["second"] is None:
        yield from ((bus, None), (arguments["first"], None))
    else:
        yield from ((bus, arguments["first"]), (bus, arguments["second"]))


def _replace_pio(module: Any, vsb: Any) -> None:
    """There is no state machine here, so the plain bus puts the same bits on the same pins."""
    real = module.PIOVSB

    def init(
        self: Any,
        sclk: Any,
        di: Any,
        lat: Any,
        do: Any = None,
        *,
        baudrate: int = 25_000_000,
        state_machine: int = 0,
    ) -> None:
        pins = (DigitalInOut(p) if isinstance(p, BoardPin) else p for p in (sclk, di, lat, do))
        vsb.__init__(self, *pins)
        self.baudrate = baudrate

    # It keeps the real one's limits: no other clock edge, and no cascade.
    limits = {name: getattr(real, name) for name in ("_ANY_EDGE", "_pair")}
    module.PIOVSB = type("PIOVSB", (vsb,), {"__init__": init, "deinit": lambda _: None, **limits})
