"""The IS31FL3723's settings."""

from is31._checks import refuse
from is31._core.fields import Field, PerChannel, fixed

if False:
    from is31.fl3723 import IS31FL3723

FIELDS = {
    "enabled": Field(0),
    "frequency": Field(3, 3, (8400, 4200, 26700, 2100, 1050)),
    "sync": Field(6, 2, (None, "master", "slave")),
    "global_current": Field(8, 8, None),
    "sw_pull_resistance": Field(
        16, 3, (None, 500, 3000, 4000, 8000, 16000, 32000), (0, 1, 3, 4, 5, 6, 7)
    ),
    "cs_pull_resistance": Field(
        24, 3, (None, 500, 3000, 68000, 8000, 16000, 32000), (0, 1, 3, 4, 5, 6, 7)
    ),
    "interrupt_open": Field(32),
    "interrupt_short": Field(33),
    "interrupt_breath": Field(34),  # inferred from the IS31FL3733
    "interrupt_auto_clear": Field(35),
    "rows": fixed(12),
    "channel_enabled": PerChannel(),
    "bits": fixed(8),
}
SHAPE = ()


def settle(chip: "IS31FL3723", settings: "dict[str, object]") -> None:
    """Refuse forbidden combinations."""
    timed_for = chip._tables.get("breath_frequency")
    if timed_for and timed_for[0] != chip._regs[0] & 0x38:
        wanted = chip.frequency
        chip._regs[0] = chip._regs[0] & ~0x38 | timed_for[0]
        refuse("frequency", wanted, (chip.frequency,), " while breathing")
