"""The IS31FL3747's settings, alone and in cascade."""

from is31._checks import refuse
from is31._core.fields import Field, Frequency, PerChannel, fixed

if False:
    from is31._core import Chip
    from is31.fl3747 import IS31FL3747

_VOLTS = (None, 0, 1.4, 2.8)
_TIMES = ("off", "blanking")
_HERTZ = (16_000_000, 32_000_000, 8_000_000, 4_000_000)


class _Either(Field):
    """One field on a single chip, and another in a cascade."""

    def __init__(self, single: Field, cascade: Field) -> None:
        self._fields = (single, cascade)

    def load(self, chip: "Chip", name: str, base: int) -> object:
        return self._fields[chip._chips - 1].load(chip, name, base)

    def store(self, chip: "Chip", name: str, base: int, value: object) -> None:
        self._fields[chip._chips - 1].store(chip, name, base, value)


def _rates(chip: "IS31FL3747", base: int) -> "list[int]":
    steps = 256 if chip.dither or chip.bits == 8 else 4096
    return [hertz // steps for hertz in _HERTZ]


_OSCILLATOR = Field(3, 2, _HERTZ)
FIELDS = {
    "enabled": Field(0),
    "oscillator": _OSCILLATOR,
    "frequency": Frequency(_OSCILLATOR, _rates),
    "phase_delay": Field(5, 2, (False, "odd", True, "all")),
    "random_scan": Field(8),
    "rows": _Either(
        Field(9, 5, tuple(range(12, 0, -1))),
        Field(9, 5, tuple(range(24, 0, -1)), tuple(range(16, 28)) + tuple(range(12))),
    ),
    "sync": _Either(Field(14, 2, (None, "slave", "master"), (0, 2, 3)), fixed("master")),
    "global_current": Field(16, 8, None),
    "spread_spectrum": Field(28),
    "spread_sync": Field(29),
    "cs_pull_time": Field(30, 1, _TIMES),
    "sw_pull_time": Field(31, 1, _TIMES),
    "thermal_shutdown": Field(32, 1, (True, False)),
    "thermal_current": Field(33, 2, (1, 0.75, 0.55, 0.3)),
    "thermal_start": Field(35, 2, (140, 120, 100, 90)),
    "blanking_cycles": Field(39, 1, (35, 51)),
    "sw_pull_voltage": Field(40, 2, _VOLTS, count=12),
    "cs_pull_voltage": Field(64, 2, _VOLTS, count=4),
    "bits": Field(72, 1, (12, 8)),
    "dither": Field(73),
    "reverse_words": Field(74),
    "read_pin": Field(75, 1, ("do", "di")),
    "scaling": PerChannel(),
}
SHAPE = ("bits", "rows", "reverse_words")


def settle(chip: "IS31FL3747", settings: "dict[str, object]") -> None:
    """Refuse forbidden combinations, and derive the PWM mode."""
    if not chip._vsb:
        if chip.reverse_words:
            refuse("reverse_words", True, (False,), " on SPI")
        if chip.read_pin != "do":
            refuse("read_pin", "di", ("do",), " on SPI")
    # Assumed: dithering takes the same 12-bit values as true 12-bit PWM.
    mode = 4 if chip.bits == 8 else 0 if chip.dither else 2
    for base in range(0, len(chip._regs), len(chip._DEFAULTS)):
        chip._regs[base] = chip._regs[base] & ~6 | mode
