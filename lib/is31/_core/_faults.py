"""Finding open and shorted LEDs, under the conditions that each datasheet sets."""

from time import sleep

from is31._core._redraw import darken, light, shown
from is31._core._settings import get, stage
from is31._core._start import apply, run

if False:
    from collections.abc import Iterable

    from is31._core import Chip

# Applied on the chips that have them. The LEDs glow faintly for the length of the test.
_CONDITIONS = {
    "enabled": True,
    "global_current": 0x0F,
    "scaling": 255,
    "channel_enabled": True,
    "sw_pull_resistance": None,
    "cs_pull_resistance": None,
    "sw_pull_voltage": None,
    "cs_pull_voltage": None,
    "phase_delay": False,  # on some chips it shares the pulls' register, which must be clear
    "power_saving": False,
    "global_pwm": None,
    "detect": None,
}


def find(chip: "Chip", short: bool) -> "list[int]":
    """Run a test and put everything back. Rows that are not scanned cannot be tested."""
    probe = chip._part("._probe")
    settings: dict[str, object] = {
        name: value for name, value in _CONDITIONS.items() if hasattr(type(chip), name)
    }
    regs, tables, picture = chip._regs, chip._tables, shown(chip)
    conditions = regs
    try:
        # The picture goes dark under its own tables, which may be what keeps it dim.
        darken(chip)
        chip._regs, chip._tables = bytearray(regs), tables.copy()
        if hasattr(probe, "prepare"):
            probe.prepare(chip, settings)
        stage(chip, settings)
        conditions = bytearray(chip._regs)
        if not chip._asleep:
            run(chip, apply(chip))  # breathing and global_pwm shine on a dark frame
        # Inferred from Lumissil's advice for a sibling chip: the test runs at full PWM.
        light(chip, [(1 << chip.bits) - 1] * len(chip))
        return sorted(probe.test(chip, short))
    finally:
        try:
            chip._regs = conditions  # without the bits that start a test
            darken(chip)
        finally:
            chip._regs, chip._tables, chip._stale = regs, tables, True
        light(chip, picture)


def trigger(chip: "Chip", byte: int, bits: int) -> None:
    """Start a test by setting some bits of a register, and wait for it."""
    for at in range(byte, len(chip._regs), len(chip._DEFAULTS)):
        chip._regs[at] |= bits
    run(chip, apply(chip))
    wait(chip)


def wait(chip: "Chip") -> None:
    """A test needs two scans. This waits for three."""
    slowest = min(get(chip, "frequency", n) for n in range(chip._chips))
    sleep(0.002 + 3 * max(chip.rows, 4) / slowest)


def channels(masks: "Iterable[int]", width: int, first: int = 0) -> "list[int]":
    """The channels whose bits are set, `width` to a mask."""
    return [
        first + width * at + bit
        for at, mask in enumerate(masks)
        for bit in range(width)
        if mask >> bit & 1
    ]


def known(chip: "Chip", size: int) -> "list[bytes]":
    """The first bytes of each chip's image, to read back: a missing line looks like an answer."""
    if chip._stale:
        chip.show()
    regs = chip._regs
    return [bytes(regs[at : at + size]) for at in range(0, len(regs), len(chip._DEFAULTS))]


def unreadable() -> OSError:
    """The error if they do not."""
    return OSError("the settings do not read back: check the MISO or DO line, and on VSB read_pin")
