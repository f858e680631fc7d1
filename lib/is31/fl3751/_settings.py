"""The IS31FL3751's settings."""

from is31 import _integer
from is31._checks import refuse
from is31._core._table import nearest
from is31._core.fields import Field, Frequency, PerChannel

if False:
    from is31._core import Chip
    from is31.fl3751 import IS31FL3751


class _Quarters(Field):
    def store(self, chip: "Chip", name: str, base: int, value: int) -> None:
        super().store(chip, name, base, nearest(_integer(name, value, 0, 255), 64))


def _rates(chip: "IS31FL3751", base: int) -> "tuple[int, ...]":
    if chip.bits == 8:
        return 31000, 16000, 8000, 4000, 62000, 124000
    return 1950, 920, 460, 220, 4000, 8000


_OSCILLATOR = Field(16, 3, (8_000_000, 4_000_000, 2_000_000, 1_000_000, 16_000_000, 24_000_000))
FIELDS = {
    "enabled": Field(0),
    "rows": Field(4, 4, (9, 8, 7, 6, 5, 1), (0, 1, 2, 3, 4, 8)),
    "global_current": _Quarters(8, 2, (255, 191, 127, 63)),
    "oscillator": _OSCILLATOR,
    "divider": Field(44, 1, (True, False)),
    "frequency": Frequency(_OSCILLATOR, _rates),
    "bits": Field(19, 1, (12, 8)),
    "phase_delay": Field(23),
    "cs_pull_time": Field(29, 1, ("blanking", "always")),
    "spread_spectrum": Field(36),
    "cs_pull_voltage": Field(40, 4, (None, 0.8, 1, 1.2, 1.4, 1.6, 2, 2.4, 2.8)),
    "scaling": PerChannel(16),
    "channel_enabled": PerChannel(),
}
SHAPE = ("bits", "rows", "channel_enabled")


def settle(chip: "IS31FL3751", settings: "dict[str, object]") -> None:
    """Refuse forbidden combinations, and derive the pull's register."""
    regs = chip._regs
    if regs[0] & 0x08 and chip.bits == 8:  # ABM_EN
        refuse("bits", 8, (12,), " while breathing")
    if not chip.divider and chip.oscillator > 2_000_000:
        refuse("oscillator", chip.oscillator, (1_000_000, 2_000_000), " with divider=False")
    pull = regs[5] & 15
    regs[3] = regs[3] & 0x20 | (0x10 + pull - 1 if pull else 0)
