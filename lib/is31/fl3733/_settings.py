"""The IS31FL3733's settings."""

from is31._core.fields import Field, PerChannel, fixed

if False:
    from is31.fl3733 import IS31FL3733

_OHMS = (None, 500, 1000, 2000, 4000, 8000, 16000, 32000)
FIELDS = {
    "enabled": Field(0),
    "sync": Field(6, 2, (None, "master", "slave")),
    "global_current": Field(8, 8, None),
    "sw_pull_resistance": Field(16, 3, _OHMS),
    "cs_pull_resistance": Field(24, 3, _OHMS),
    "interrupt_open": Field(32),
    "interrupt_short": Field(33),
    "interrupt_breath": Field(34),
    "interrupt_auto_clear": Field(35),
    "frequency": fixed(7812),  # one period in a row's 128 microseconds
    "rows": fixed(12),
    "channel_enabled": PerChannel(),
    "bits": fixed(8),
}
SHAPE = ()


def settle(chip: "IS31FL3733", settings: "dict[str, object]") -> None:
    """No combination is forbidden."""
