"""The IS31FL3733's settings as keywords. Only a type checker or an editor reads this file."""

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
    sw_pull_resistance: int | None
    cs_pull_resistance: int | None
    interrupt_open: bool
    interrupt_short: bool
    interrupt_breath: bool
    interrupt_auto_clear: bool
    channel_enabled: int | Iterable[int]

class Configure(Protocol):
    def __call__(self, **settings: Unpack[Keywords]) -> None:
        """Change several settings in one step, such as two that are only allowed together."""
