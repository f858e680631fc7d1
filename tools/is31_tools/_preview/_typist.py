"""Turns characters into presses of a scene's keys, and makes up some typing."""

from __future__ import annotations

from ._scene import Scene

Event = tuple[int, int, bool]  # row, col, pressed

_HELD = 0.12  # seconds; a terminal does not report a key's release
# The rows of a 60% keyboard, unshifted and shifted, and the centre of each row's first key.
_ROWS = (
    ("`1234567890-=\x7f", "~!@#$%^&*()_+\b", 0.5),
    ("\tqwertyuiop[]\\", "\tQWERTYUIOP{}|", 1.0),
    ("asdfghjkl;'\n", 'ASDFGHJKL:"\r', 2.25),
    ("zxcvbnm,./", "ZXCVBNM<>?", 2.75),
    (" ", " ", 6.9),
)
_PLACES = {
    character: (first + n, row + 0.5)
    for row, (plain, shifted, first) in enumerate(_ROWS)
    for characters in (plain, shifted)
    for n, character in enumerate(characters)
}
WORDS = "g is lit keys jump with light and fade"
_BETWEEN_LETTERS, _BETWEEN_WORDS = 0.2, 0.9


class Typist:
    """Types `words` over and over, until the user types something."""

    def __init__(self, words: str) -> None:
        self._words = words
        self._count = 0
        self._due = 0.2
        self._releases: dict[tuple[int, int], float] = {}

    def events(self, scene: Scene, now: float, typed: list[str]) -> list[Event]:
        """The keys that go down or up at `now` seconds."""
        characters = [character for character in typed if character in _PLACES]
        if characters:
            self._words = ""
        elif self._words and now >= self._due:
            letters = self._words + " "
            characters.append(letters[self._count % len(letters)])
            self._count += 1
            pause = letters[self._count % len(letters)] == " "
            self._count += pause
            self._due = now + (_BETWEEN_WORDS if pause else _BETWEEN_LETTERS)
        events = [(*key, False) for key, time in self._releases.items() if time <= now]
        self._releases = {key: time for key, time in self._releases.items() if time > now}
        for character in characters:
            key = _nearest(scene, *_PLACES[character])
            if key:
                events += [(*key, False)] * (key in self._releases) + [(*key, True)]
                self._releases[key] = now + _HELD
        return events


def _nearest(scene: Scene, x: float, y: float) -> tuple[int, int] | None:
    """A larger keyboard has these keys at its bottom left; a smaller one gets them squeezed."""
    x *= min(1, scene.width / 15)
    y = scene.height - (5 - y) * min(1, scene.height / 5)
    spots = [spot for spot in scene.spots if spot.key]
    nearest = min(
        spots,
        key=lambda spot: max(0, abs(spot.x - x) - spot.width / 2) + abs(spot.y - y),
        default=None,
    )
    return nearest.key if nearest else None
