"""The IS31FL3743A's settings as keywords. Only a type checker or an editor reads this file."""

from collections.abc import Iterable
from typing import Protocol, TypedDict

from typing_extensions import Unpack

class Keywords(TypedDict, total=False):
    enabled: bool
    global_current: int
    bits: int
    frequency: int
    rows: int
    sync: str | None
    phase_delay: bool | str
    thermal_current: float
    thermal_start: int
    spread_period: float
    spread_range: float
    spread_spectrum: bool
    sw_pull_resistance: int | None
    sw_pull_time: str | None
    cs_pull_resistance: int | None
    cs_pull_time: str | None
    scaling: int | Iterable[int]

class Configure(Protocol):
    def __call__(self, **settings: Unpack[Keywords]) -> None:
        """Change several settings in one step, such as two that are only allowed together."""
