"""The IS31FL3749's settings as keywords. Only a type checker or an editor reads this file."""

from collections.abc import Iterable
from typing import TypedDict

from is31._contracts import Volts

class Keywords(TypedDict, total=False):
    enabled: bool
    global_current: int | tuple[int, int, int]
    bits: int
    frequency: int
    rows: int
    oscillator: int
    scan: tuple[int, ...] | str
    phase_delay: bool | str
    di_edge: str
    do_edge: str
    do_delay: float
    random_scan: bool
    sync: str | None
    spread_period: float
    spread_spectrum: bool
    thermal_current: float
    thermal_start: int
    global_pwm: str | None
    sw_pull_voltage: Volts
    sw_pull_time: str | None
    blanking_cycles: int
    cs_pull_voltage: Volts
    power_saving: bool
    open_threshold: float
    short_threshold: float
    detect_row: int
    detect: str | None
    read_pin: str
    dither: bool
    thermal_shutdown: bool
    scaling: int | Iterable[int]
