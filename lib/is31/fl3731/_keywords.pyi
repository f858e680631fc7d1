"""The IS31FL3731's settings as keywords. Only a type checker or an editor reads this file."""

from collections.abc import Iterable
from typing import Protocol, TypedDict

from typing_extensions import Unpack

class Keywords(TypedDict, total=False):
    enabled: bool
    global_current: int
    bits: int
    frequency: int
    rows: int
    deghost: bool
    channel_enabled: int | Iterable[int]

class Configure(Protocol):
    def __call__(self, **settings: Unpack[Keywords]) -> None:
        """Change several settings in one step, such as two that are only allowed together."""
