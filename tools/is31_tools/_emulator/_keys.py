"""The keys of a matrix on the emulated board's pins."""

from __future__ import annotations

from typing import Any


class Keys:
    """Switches between GPIOs, each with a diode that conducts from `anode` to `cathode`."""

    def __init__(self, mcu: Any) -> None:
        self._gpio = mcu.gpio
        self._closed: set[tuple[int, int]] = set()
        self._watched: set[int] = set()
        self._levels: dict[int, bool] = {}

    def press(self, anode: int, cathode: int) -> None:
        """Close a key. With diodes from column to row, the anode is its column's GPIO."""
        for gpio in {anode, cathode} - self._watched:
            self._watched.add(gpio)
            self._gpio[gpio].add_listener(self._settle)
        self._closed.add((anode, cathode))
        self._settle()

    def release(self, anode: int, cathode: int) -> None:
        """Open a key that is closed."""
        self._closed.remove((anode, cathode))
        self._settle()

    def _settle(self, *_states: object) -> None:
        levels = {}
        for anode, cathode in self._closed:
            for source, sink, level in ((anode, cathode, True), (cathode, anode, False)):
                pin = self._gpio[source]
                if pin.output_enable and pin.output_value == level:
                    levels[sink] = level
        for gpio in self._levels.keys() - levels.keys():
            self._gpio[gpio].release_input()
        for gpio, level in levels.items() - self._levels.items():
            self._gpio[gpio].set_input_value(level)
        self._levels = levels
