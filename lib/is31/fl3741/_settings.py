"""The IS31FL3741's settings."""

from is31._core.fields import Field, PerChannel, fixed

if False:
    from is31.fl3741 import IS31FL3741

_OHMS = (None, 500, 1000, 2000, 4000, 8000, 16000, 32000)
FIELDS = {
    "enabled": Field(0),
    "rows": Field(4, 4, (9, 8, 7, 6, 5, 4, 3, 2, 1)),
    "global_current": Field(8, 8, None),
    # Table 13 gives PUR to the SW pins and PDR to the CS pins, although they pull the other way.
    "sw_pull_resistance": Field(16, 3, _OHMS),
    "cs_pull_resistance": Field(20, 3, _OHMS),
    "frequency": Field(24, 4, (29000, 3600, 1800, 900), (0, 3, 7, 11)),
    "scaling": PerChannel(),
    "bits": fixed(8),
}
SHAPE = ("rows",)


def settle(chip: "IS31FL3741", settings: "dict[str, object]") -> None:
    """No combination is forbidden."""
