"""The IS31FL3733: an IS31FL3723 with one PWM frequency and other pull resistors."""

from ._fl3723 import Sim3723, register_map

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Optional

_OHMS = (None, 500, 1000, 2000, 4000, 8000, 16000, 32000)


class Sim3733(Sim3723):
    """A simulated IS31FL3733, with SW 1-12 and CS 1-16, by revision B of its datasheet.

    It is a `Sim3723`, with the same assumptions, but `settings()` has no PFS, PUR_ALWAYS or
    PDR_ALWAYS, and bits 5:3 of the configuration register must be 0.
    """

    _NAME = "IS31FL3733"
    _MAP = register_map(rate=[], pull_up=[("PUR", 0, _OHMS)], pull_down=[("PDR", 0, _OHMS)])

    def _slowness(self) -> float:
        return 1

    def _conflict(self) -> "Optional[str]":
        return None
