"""Setting up: a layout, the fields that follow from it, a zone's colours and its effect."""

import sys
from array import array

from micropython import const

import is31
from is31 import _forget, _integer, _kernels
from is31.lighting._canvas import Canvas
from is31.lighting._zone import Zone

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from is31._contracts import Effect, Layout, Leds, Steps, Strip
    from is31.lighting import Lighting
    from is31.lighting._pacer import Pacer
    from is31.lighting._wheel_portable import wheel as _wheel
else:
    _wheel = _kernels("is31.lighting._wheel").wheel

_WAIT = const(1)  # in the state of a Lighting
_TIDY = const(4)
_BROWSING = const(3000)  # ms for which an effect's family stays, in case its neighbour is wanted
_RAINBOW = array("I", (0xFF0000, 0xFFFF00, 0xFF00, 0xFFFF, 0xFF, 0xFF00FF, 0xFF0000, 0xFFFF00))


def attach(lighting: "Lighting", pixels: "Strip", layout: "Layout | None") -> None:
    """Give a new `Lighting` its pixels, and its layout as five bytes an LED."""
    if not hasattr(pixels, "_colors"):
        pixels = is31._load("is31.pixels._strip").pixels(pixels)
    count = len(pixels)
    if not isinstance(layout, (bytes, bytearray)):
        layout = is31.lighting._layout.compact(layout, count)
    more = range(5 * count + 4, len(layout), 5)  # the flags of a split keyboard's other half
    if len(layout) != 5 * (count + sum(layout[at] >> 7 for at in more)):
        raise ValueError(
            "the layout has %g LEDs, but the pixels have %d" % (len(layout) / 5, count)
        )
    place(lighting, lighting, array("H", range(count)), False, [0, 255, 255, 128])
    lighting._pixels, lighting._layout = pixels, bytes(layout)
    lighting._state, lighting._zones, lighting._marks = [0, -1, 0, 0, 1], [lighting], []
    lighting._reaction = lighting._pacer = lighting.last_error = None
    lighting.errors = 0


def begin(
    lighting: "Lighting",
    effect: "Effect",
    fps: int,
    ignore_errors: bool,
    limits: "tuple[float | None, int | None, int | None, float | None]",
) -> None:
    """Give it the rest of its constructor's arguments."""
    lighting.fps, lighting.ignore_errors = fps, ignore_errors
    lighting._begin()
    if lighting._pixels.ignore_errors or limits.count(None) < 4:
        timeout, max_bytes, max_ms, refresh_interval = limits
        lighting._paced().configure(max_bytes, refresh_interval)
        lighting.timeout, lighting.max_ms = timeout, max_ms
    start(lighting, effect)
    lighting._tune()


def place(zone: Zone, main: "Lighting", leds: "array[int]", overlay: bool, values: list) -> Zone:
    """Give a new zone its LEDs and settings."""
    zone._main, zone._leds, zone._overlay, zone._values = main, leds, overlay, values
    return zone


def prepare(zone: Zone, effect: "Effect") -> Canvas:
    """Run an effect up to its first frame, so that a fault in it changes nothing."""
    function = effect if callable(effect) else is31.lighting._effects.load(effect)
    zone._main._state[_TIDY] = _BROWSING
    single = b"\xff\xff\xff\xff" in zone._main._pixels._wiring
    canvas = is31.lighting._mono.canvas(zone) if single else Canvas()
    canvas._zone, canvas._leds, canvas._overlay = zone, zone._leds, zone._overlay
    canvas._colors, canvas._count = zone._main._pixels._colors, len(zone._leds)
    canvas._flat, canvas._keys = bytearray(canvas._count), None
    if len(zone._main._layout) > 5 * len(zone._main._leds):
        # With a list of its own, a canvas expects keys whose LEDs it lacks, as a zone's does.
        canvas._half, canvas._leds = True, zone._leds[:]
    canvas._seed = 1
    if zone._main._pacer:
        canvas._paused = False  # now, as one more attribute enlarges the canvas's table
    canvas._phase = canvas.time = canvas.step = 0
    zone._tune_canvas(canvas)
    canvas._frames = frames = function(canvas)
    if hasattr(frames, "send"):
        for pause in frames:
            if pause is not ...:
                return canvas
    raise TypeError("an effect must yield after each frame, and %r does not" % effect)


def start(zone: Zone, effect: "Effect") -> None:
    """Replace a zone's effect."""
    zone._canvas, zone._effect = prepare(zone, effect), effect


def change(lighting: "Lighting", zone: Zone, effect: "Effect | None", reaction: bool) -> None:
    """Replace a zone's effect, or else the reaction."""
    try:
        if reaction:
            react(lighting, effect)
        else:
            start(zone, effect)  # type: ignore[arg-type]
    finally:
        if lighting._pacer:
            lighting._begin()  # the effect has painted over the frame


def react(lighting: "Lighting", effect: "Effect | None") -> None:
    """Replace the top zone, which covers every LED. It is pale, to show on any colour."""
    old, zone = lighting._reaction, None
    if effect is not None:
        zone = old or place(Zone(), lighting, lighting._leds, True, [None, 64, 255, None])
        zone._turn = 128
        start(zone, effect)
        zone._canvas._flat = lighting._canvas._flat  # all zeros, so one serves both
    if old:
        lighting._zones.pop()
    if zone:
        lighting._zones.append(zone)
    lighting._reaction = zone


def build(zone: Zone, shade: int) -> None:
    """Fill a zone's table of colours, at the saturation and value in `shade`'s two bytes."""
    pacer, stops = zone._main._pacer, zone._stops or zone._main._stops
    if not zone._table:
        zone._table, pacer = array("I", bytes(1024)), None
    zone._source, zone._shade = stops, shade
    _finish(_wheel(zone._table, stops or _RAINBOW, len(stops or _RAINBOW) - 2, shade), zone, pacer)


def _finish(steps: "Steps", zone: Zone, pacer: "Pacer | None") -> None:
    if steps and pacer and pacer.max_ms:
        pacer.chores[zone] = steps
    else:
        for _ in steps:
            pass


def tidy(state: "list[int]", elapsed: int) -> int:
    """Before a frame, drop the code that has done its work. Return the ms that effects move on."""
    first = state[_WAIT] < 0
    state[_TIDY] = 0 if first or elapsed >= state[_TIDY] else state[_TIDY] - elapsed
    if not state[_TIDY] and "is31.lighting._effects" in sys.modules:
        is31.lighting._effects.prune()
    if first:
        # The program has set itself up. Code that it needs again will load again, and stay.
        for name in ("_setup", "_layout", "_follow", "_effects", "_wheel_viper", "_wheel_portable"):
            _forget("%s.%s" % (is31.lighting.__name__, name))
        _forget("is31.pixels._values")
    return 0 if first else elapsed


def find(
    lighting: "Lighting", flags: "int | None", keys: "Iterable[tuple[int, int]] | None"
) -> "list[int]":
    """The LEDs with any of `flags` that are under any of `keys`; None allows all."""
    layout, wanted = lighting._layout, None if keys is None else [tuple(key) for key in keys]
    return [
        led
        for led in lighting._leds
        if (flags is None or layout[5 * led + 4] & flags)
        and (wanted is None or (layout[5 * led + 2], layout[5 * led + 3]) in wanted)
    ]


def choose(lighting: "Lighting", leds: "Leds") -> "array[int]":
    """A checked copy of a list of LEDs, or the LEDs with some flags."""
    found = find(lighting, leds, None) if isinstance(leds, int) else leds
    found = [_integer("an LED", led, 0, len(lighting._leds) - 1, IndexError) for led in found]
    half = len(lighting._layout) > 5 * len(lighting._leds)  # then they may all be on the other
    if not (found or half) or len(set(found)) < len(found):
        raise ValueError("a list or flags must name some LEDs, each once, not %r" % (leds,))
    return array("H", found)


def column(layout: bytes, leds: "Sequence[int]", offset: int) -> "list[int]":
    """One of the five bytes, for some LEDs."""
    return [layout[5 * led + offset] for led in leds]


def field(canvas: Canvas, source: "int | str | Callable[[int, int], float]") -> bytearray:
    """As `Canvas.field()`. Each runs from 0 to 255 across the canvas's LEDs alone."""
    if canvas._half:
        return is31.lighting._halves.field(canvas, source)
    if callable(source):
        places = zip(field(canvas, "x"), field(canvas, "y"))
        return bytearray([int(source(x, y)) & 255 for x, y in places])
    if not isinstance(source, str):
        return bytearray(bytes((_integer("a field's value", source, 0, 255),)) * canvas._count)
    if source not in ("x", "y"):
        return is31.lighting._layout.field(canvas, source)
    # On a straight strip both run along it, so that every effect has a way to go.
    for offset in (0, 1) if source == "x" else (1, 0):
        values = column(canvas._zone._main._layout, canvas._leds, offset)
        low = min(values)
        span = max(values) - low
        if span:
            return bytearray([(value - low) * 255 // span for value in values])
    return field(canvas, 128)
