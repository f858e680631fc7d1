"""The IS31FL3747's settings as keywords. Only a type checker or an editor reads this file."""

from collections.abc import Iterable
from typing import Protocol, TypedDict

from typing_extensions import Unpack

from is31._contracts import Volts

class Keywords(TypedDict, total=False):
    enabled: bool
    global_current: int
    bits: int
    frequency: int
    rows: int
    oscillator: int
    phase_delay: bool | str
    random_scan: bool
    sync: str | None
    spread_spectrum: bool
    spread_sync: bool
    cs_pull_time: str | None
    sw_pull_time: str | None
    thermal_shutdown: bool
    thermal_current: float
    thermal_start: int
    blanking_cycles: int
    sw_pull_voltage: Volts
    cs_pull_voltage: Volts
    dither: bool
    reverse_words: bool
    read_pin: str
    scaling: int | Iterable[int]

class Configure(Protocol):
    def __call__(self, **settings: Unpack[Keywords]) -> None:
        """Change several settings in one step, such as two that are only allowed together."""
