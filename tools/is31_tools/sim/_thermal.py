"""Thermal shutdown and roll-off, alike on the IS31FL3747 and IS31FL3749."""

ROLL_OFF_POINTS = (140, 120, 100, 90)
ROLL_OFF_SHARES = (1.0, 0.75, 0.55, 0.3)

_TRIP = 165
_HYSTERESIS = 20


class ThermalTrip:
    """Keeps `_overheated` in step with a chip's `temperature`."""

    _overheated = False

    @property
    def temperature(self) -> float:
        """Of the die, in degrees Celsius. Protection trips at 165 and lets go at 145."""
        return self._temperature

    @temperature.setter
    def temperature(self, celsius: float) -> None:
        self._temperature = celsius
        if celsius >= _TRIP:
            self._overheated = True
            self._tripped()
        elif celsius <= _TRIP - _HYSTERESIS:
            self._overheated = False

    def _tripped(self) -> None:
        """For a chip that keeps a record of it."""
