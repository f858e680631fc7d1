"""The IS31FL3749's settings."""

from micropython import const

from is31 import _integer
from is31._checks import refuse
from is31._core._settings import change, get
from is31._core.fields import Field, Frequency, PerChannel

if False:
    from is31.fl3749 import IS31FL3749

_FC1 = const(48)  # its first bit in the register image
_IMAGE = const(14)
_EDGES = ("rising", "falling")
_CS_VOLTS = (None, 10.8, 10.1, 9.4, 8.7, 8, 7.3, 6.6, 5.9, 5.2, 4.5, 3.8, 3.1, 2.4, 1.7, 1)
_SCANS = ((0, 1, 2, 3), (0, 1, 2), (0, 1), "paired", (0,), (1,), (2,), (3,))
_HERTZ = (16_000_000, 32_000_000, 8_000_000, 250_000, 12_000_000, 24_000_000, 6_000_000, 190_000)


def _rates(chip: "IS31FL3749", base: int) -> "list[int]":
    bits = chip.bits
    steps = 256 if chip._regs[base + 12] & 4 or bits < 16 else 65536  # dithered, or not
    slowest = 24_000_000 if bits == 16 else 6_000_000 if bits == 12 else 0
    return [hertz // steps if hertz >= slowest else 0 for hertz in _HERTZ]


_OSCILLATOR = Field(3, 3, _HERTZ)
FIELDS = {
    "enabled": Field(0, 1, (True, False)),  # the opposite of the other four chips
    "oscillator": _OSCILLATOR,
    "frequency": Frequency(_OSCILLATOR, _rates),
    "scan": Field(6, 3, _SCANS),
    "rows": Field(6, 3, (4, 3, 2, 2, 1, 1, 1, 1)),
    "global_current": Field(9, 8, None, count=3),
    "phase_delay": Field(33),
    "di_edge": Field(34, 1, _EDGES),
    "do_edge": Field(35, 1, ("falling", "rising")),
    "do_delay": Field(36, 2, (0, 2e-9, 1e-9, 3e-9)),
    "random_scan": Field(38),
    "sync": Field(_FC1, 2, (None, "slave", "master"), (0, 2, 3)),
    "spread_period": Field(_FC1 + 2, 2, (0.00198, 0.0012)),
    "spread_spectrum": Field(_FC1 + 6),
    "thermal_current": Field(_FC1 + 8, 2, (1, 0.75, 0.55, 0.3)),
    "thermal_start": Field(_FC1 + 10, 2, (140, 120, 100, 90)),
    "global_pwm": Field(_FC1 + 12, 2, (None, "off", "on"), (0, 2, 3)),
    "sw_pull_voltage": Field(_FC1 + 14, 3, (None, 0, 1.4, 2.1, 2.8, 3.5, 4.2, 5.6)),
    "sw_pull_time": Field(_FC1 + 17, 1, ("off", "blanking")),
    "blanking_cycles": Field(_FC1 + 18, 2, (5, 12, 30)),
    "cs_pull_voltage": Field(_FC1 + 20, 4, _CS_VOLTS, count=2),
    "power_saving": Field(_FC1 + 28),
    "open_threshold": Field(_FC1 + 29, 2, (0.15, 0.2, 0.25, 0.1)),
    "short_threshold": Field(_FC1 + 31, 2, (0.925, 0.943, 0.962, 0.907)),
    "detect_row": Field(_FC1 + 35, 2, (0, 1, 2, 3)),
    "detect": Field(_FC1 + 37, 2, (None, "short", "open"), (0, 2, 3)),
    "read_pin": Field(_FC1 + 47, 1, ("di", "do")),
    "bits": Field(96, 2, (16, 12, 8)),
    "dither": Field(98),
    "thermal_shutdown": Field(99),
    "scaling": PerChannel(),
}
SHAPE = ("bits", "rows")


def configure(chain: "IS31FL3749", chip: "int | None", settings: "dict[str, object]") -> None:
    """As the driver's."""
    if chip is not None:
        chip = _integer("chip", chip, 0, chain._chips - 1, IndexError)
        for name in ("bits", "enabled", "read_pin", "di_edge"):
            if name in settings and chain._chips > 1:
                raise ValueError("a chain shares %s: set it without chip=%d" % (name, chip))
    change(chain, settings, chip)


def setting(chain: "IS31FL3749", name: str, chip: int) -> object:
    """As the driver's."""
    return get(chain, name, _integer("chip", chip, 0, chain._chips - 1, IndexError))


def settle(chip: "IS31FL3749", settings: "dict[str, object]") -> None:
    """Refuse forbidden combinations, and derive the PWM mode and the slaves of a master."""
    regs, bits, masters = chip._regs, chip.bits, []
    if chip.di_edge != "rising" and not (chip._vsb and chip._vsb._ANY_EDGE):
        refuse("di_edge", "falling", ("rising",), " on this bus")
    if chip.read_pin != "do" and not chip._vsb:
        refuse("read_pin", "di", ("do",), " on this bus")
    for base in range(0, len(regs), _IMAGE):
        dither, code = regs[base + 12] >> 2 & 1, regs[base] >> 3 & 7
        if bits == 12 and not dither:
            refuse("dither", False, (True,), " at 12 bits")
        rates = _rates(chip, base)
        if not rates[code]:
            allowed = sorted(_HERTZ[i] for i in range(8) if rates[i])
            refuse("oscillator", _HERTZ[code], allowed, " at %d bits" % bits)
        regs[base] = regs[base] & ~6 | (dither if bits == 16 else 2 if bits == 12 else 3) << 1
        if base and settings.get("sync") == "master":
            FIELDS["sync"].store(chip, "sync", base, "slave")
        if regs[base + 6] & 3 == 3:
            masters.append(base // _IMAGE)
    if len(masters) > 1:
        raise ValueError("a chain can have one sync master, not chips %r" % masters)
