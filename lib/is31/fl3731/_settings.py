"""The IS31FL3731's settings."""

from is31._core.fields import Field, PerChannel, fixed

if False:
    from is31.fl3731 import IS31FL3731

FIELDS = {
    "enabled": Field(0),
    "deghost": Field(12),
    "channel_enabled": PerChannel(),
    "global_current": fixed(255),
    "frequency": fixed(0),  # not known
    "rows": fixed(9),
    "bits": fixed(8),
}
SHAPE = ()


def settle(chip: "IS31FL3731", settings: "dict[str, object]") -> None:
    """No combination is forbidden."""
