"""The IS31FL3743A's settings."""

from is31._checks import refuse
from is31._core.fields import Field, PerChannel, fixed

if False:
    from is31.fl3743a import IS31FL3743A

_OHMS = (None, 500, 1000, 2000, 4000, 8000)
_TIMES = (None, "off", "always")
FIELDS = {
    "enabled": Field(0),
    "rows": Field(4, 4, (11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1)),
    "global_current": Field(8, 8, None),
    "phase_delay": Field(23),
    "thermal_current": Field(24, 2, (1, 0.75, 0.55, 0.3)),
    "thermal_start": Field(26, 2, (140, 120, 100, 90)),
    "spread_period": Field(32, 2, (0.00198, 0.0012, 0.00082, 0.00066)),
    "spread_range": Field(34, 2, (0.05, 0.15, 0.24, 0.34)),
    "spread_spectrum": Field(36),
    "sync": Field(38, 2, (None, "slave", "master"), (0, 2, 3)),
    "sw_pull_resistance": Field(48, 3, _OHMS),
    "sw_pull_time": Field(51, 2, _TIMES),
    "cs_pull_resistance": Field(56, 3, _OHMS),
    "cs_pull_time": Field(59, 2, _TIMES),
    "scaling": PerChannel(),
    "frequency": Field(45, 3, (29000, 15600, 7800, 3900, 1950, 977, 488, 31250)),
    "bits": fixed(8),
}
SHAPE = ("rows",)


def settle(chip: "IS31FL3743A", settings: "dict[str, object]") -> None:
    """Refuse forbidden combinations, and derive the pulls' register."""
    pulls = chip._regs[2] & 0x80
    for pins, byte, bit in (("sw", chip._regs[6], 4), ("cs", chip._regs[7], 0)):
        # Table 8: codes 1 to 3 pull while the pin is off, codes 4 to 7 always.
        code, time = byte & 7, _TIMES[byte >> 3]
        always = time == "always" or (not time and code > 3)
        if code and (code == 1 if always else code > 3):
            allowed = _OHMS[2:] if always else _OHMS[1:4]
            when = " while %s_pull_time is %r" % (pins, time)
            refuse(pins + "_pull_resistance", _OHMS[code], allowed, when)
        pulls |= (code + 2 if code and always else code) << bit
    chip._regs[2] = pulls
