"""Where each LED is drawn, in key units, and in what colour."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import median

from .._design import KEY, LAYOUT_ENTRY, MODIFIER, NO_CHANNEL, NO_KEY, UNDERGLOW, WIRING_ENTRY

Color = tuple[int, int, int]  # sRGB
Point = tuple[float, float]

_WIDEST = 2.9  # Only a space bar is wider: a key that has more room than this stands alone.
_BLOCKS_ACROSS = 40


@dataclass(frozen=True)
class Spot:
    """One LED: a key cap one unit high, or else a dot. `key` is its (row, col)."""

    x: float
    y: float
    width: float = 0.6
    cap: bool = False
    key: tuple[int, int] | None = None

    @property
    def height(self) -> float:
        """In key units."""
        return 1 if self.cap else self.width


@dataclass(frozen=True)
class Scene:
    """LEDs within a box whose top left corner is (0, 0)."""

    spots: tuple[Spot, ...]
    width: float
    height: float


def framed(spots: Sequence[Spot]) -> Scene:
    """The scene that just holds `spots`."""
    left = min(spot.x - spot.width / 2 for spot in spots)
    top = min(spot.y - spot.height / 2 for spot in spots)
    moved = tuple(replace(spot, x=spot.x - left, y=spot.y - top) for spot in spots)
    return Scene(
        moved,
        max(spot.x + spot.width / 2 for spot in moved),
        max(spot.y + spot.height / 2 for spot in moved),
    )


def grid(cells: Iterable[tuple[int, int]]) -> Scene:
    """A dot at each (row, column)."""
    return framed([Spot(column, row, 0.8) for row, column in cells])


def joined(scenes: Sequence[Scene]) -> Scene:
    """Scenes side by side, wrapping like words."""
    spots: list[Spot] = []
    left = top = bottom = 0.0
    for scene in scenes:
        if left and left + scene.width > _BLOCKS_ACROSS:
            left, top = 0, bottom + 1
        spots += [replace(spot, x=spot.x + left, y=spot.y + top) for spot in scene.spots]
        left += scene.width + 1.2
        bottom = max(bottom, top + scene.height)
    return framed(spots)


def from_layout(layout: bytes) -> Scene:
    """The device that a compact layout describes, which says nothing of sizes or of its unit."""
    leds = list(LAYOUT_ENTRY.iter_unpack(layout))
    caps = [
        not flags & UNDERGLOW and (row != NO_KEY or bool(flags & (KEY | MODIFIER)))
        for _, _, row, _, flags in leds
    ]
    if sum(caps) < 2:
        caps = [False] * len(leds)
    points = [(led[0], led[1]) for led in leds]
    if len(set(points)) <= len(points) / 2:
        # Most LEDs would hide behind others.
        return grid(divmod(n, 32) for n in range(len(leds)))
    if any(caps):
        across, down = _key_pitch([point for point, cap in zip(points, caps) if cap])
    else:
        across = down = _usual(points, math.hypot) or 1
    spots = [
        Spot(x / across, y / down, cap=cap, key=None if row == NO_KEY else (row, col))
        for (x, y, row, col, _), cap in zip(leds, caps)
    ]
    if not any(caps):
        return framed([replace(spot, width=0.4) for spot in spots])
    _widen(spots)
    xs, ys = [spot.x for spot in spots], [spot.y for spot in spots]
    for n, spot in enumerate(spots):
        if leds[n][4] & UNDERGLOW:
            spots[n] = replace(spot, x=_outward(spot.x, xs), y=_outward(spot.y, ys), width=0.3)
        elif not spot.cap:
            spots[n] = replace(spot, width=0.25)
    return framed(spots)


def colors(levels: Sequence[float], wiring: bytes) -> list[Color]:
    """Each LED's colour on a screen, from each channel's share of its full light."""
    found = []
    for red, green, blue in WIRING_ENTRY.iter_unpack(wiring):
        if green == NO_CHANNEL:
            green = blue = red
        found.append((_srgb(levels[red]), _srgb(levels[green]), _srgb(levels[blue])))
    return found


def _srgb(light: float) -> int:
    return round(255 * (12.92 * light if light < 0.0031308 else 1.055 * light ** (1 / 2.4) - 0.055))


def _outward(value: float, values: Sequence[float]) -> float:
    """Underglow moves out a little, from under the keys."""
    low, high = min(values), max(values)
    return value + 0.6 * ((value - low) / (high - low) - 0.5) if high > low else value


def _usual(points: Sequence[Point], distance: Callable[[float, float], float]) -> float:
    """The median distance to the nearest neighbour, or 0. A distance of 0 is no neighbour."""
    nearest = []
    for x, y in points[:: len(points) // 200 + 1]:
        distances = (distance(abs(x - u), abs(y - v)) for u, v in points)
        nearest.append(min(filter(None, distances), default=0))
    return median([found for found in nearest if found] or [0])


def _key_pitch(points: Sequence[Point]) -> Point:
    """One key's width and height. Layouts are stretched to 224 by 64, so the two differ."""
    stagger = (max(y for _, y in points) - min(y for _, y in points)) / 12
    across = _usual(points, lambda dx, dy: dx if dy <= stagger else 0)
    down = _usual(points, lambda dx, dy: dy if dx <= 0.55 * across else 0)
    return across or down or 1, down or across or 1


def _widen(spots: list[Spot]) -> None:
    """Let all the caps grow at one rate, each until it meets a neighbour or the board's edge."""
    order = sorted((n for n, spot in enumerate(spots) if spot.cap), key=lambda n: spots[n].x)
    left, right = spots[order[0]].x - 0.5, spots[order[-1]].x + 0.5
    bottom = max(spots[n].y for n in order)
    gaps: dict[int, dict[int, float]] = {n: {} for n in order}
    for at, n in enumerate(order):
        for other in order[at + 1 :]:
            if abs(spots[other].y - spots[n].y) < 0.6:
                gaps[n][other] = gaps[other][n] = spots[other].x - spots[n].x
                break
    halves: dict[int, float] = {}

    def room(n: int) -> float:
        beside = (gap - halves.get(other, gap / 2) for other, gap in gaps[n].items())
        return min(spots[n].x - left, right - spots[n].x, *beside)

    growing = {n: room(n) for n in order}
    while growing:
        n = min(growing, key=growing.__getitem__)
        halves[n] = growing.pop(n)
        growing.update({other: room(other) for other in gaps[n] if other in growing})
        width = 2 * halves[n]
        if width > _WIDEST and spots[n].y < bottom - 0.5:
            width = 1
        spots[n] = replace(spots[n], width=min(7, max(0.5, width)))
