"""Finding open and shorted LEDs, under the conditions that each datasheet sets."""

from array import array
from time import sleep

from is31._readback import lag, read
from is31._redraw import darken, light, shown

if False:
    from typing import Any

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
    "phase_delay": False,  # the 3746B wants its whole register 52h clear
    "power_saving": False,
    "global_pwm": None,
    "detect": None,
}


def find(chip: "Any", short: bool) -> list:
    """Run a test and put everything back. Rows that are not scanned cannot be tested."""
    settings = {name: value for name, value in _CONDITIONS.items() if hasattr(type(chip), name)}
    if chip._MODEL == "3723":
        settings["global_current"] = 1
    elif chip._MODEL == "3751" and chip._r_set > 64_000:
        settings["global_current"] = 255  # its lowest step would fall short of the 1 mA it needs
    regs, tables, picture = chip._regs, chip._tables, shown(chip)
    conditions = regs
    try:
        # The picture goes dark under its own tables, which may be what keeps it dim.
        darken(chip)
        chip._regs, chip._tables = bytearray(regs), tables.copy()
        chip._stage(settings)
        chip._regs[0] &= ~chip._BREATH_BIT
        conditions = bytearray(chip._regs)
        if not chip._asleep:
            chip._apply()  # breathing and global_pwm shine on a dark frame: end them first
        # Inferred from Lumissil's advice for a sibling chip: the test runs at full PWM.
        light(chip, array("H", [(1 << chip.bits) - 1] * len(chip)))
        return sorted(_TESTS[chip._MODEL](chip, short))
    finally:
        try:
            chip._regs = conditions  # without the bits that start a test
            darken(chip)
        finally:
            chip._regs, chip._tables, chip._stale = regs, tables, True
        light(chip, picture)


def _trigger(chip: "Any", byte: int, bits: int) -> None:
    # A test starts when its bits leave 0, and needs two scans. This waits for three.
    for at in range(byte, len(chip._regs), len(chip._DEFAULTS)):
        chip._regs[at] |= bits
    chip._apply()
    _wait(chip)


def _wait(chip: "Any") -> None:
    size = len(chip._DEFAULTS)
    slowest = min(type(chip).frequency._load(chip, size * n) for n in range(chip._chips))
    sleep(0.002 + 3 * max(chip.rows, 4) / slowest)


def _channels(masks: "Any", width: int, first: int = 0) -> list:
    return [
        first + width * at + bit
        for at, mask in enumerate(masks)
        for bit in range(width)
        if mask >> bit & 1
    ]


def _test_3723(chip: "Any", short: bool) -> list:
    _trigger(chip, 0, 0x04)
    return _channels(chip._read(0x30 if short else 0x18, 24), 8)


def _test_3746b(chip: "Any", short: bool) -> list:
    lag(chip)
    _trigger(chip, 0, 0x04 if short else 0x02)
    return _channels(chip._read(0x153, 3 * chip.rows), 6)


def _test_3751(chip: "Any", short: bool) -> list:
    _trigger(chip, 0, 0x04 if short else 0x02)
    rows = chip.rows
    sinks = 0xFF if rows == 1 else (1 << rows - 1) - 1
    return _channels([mask & sinks for mask in chip._read(0xCA, rows)], 8)


def _test_3747(chip: "Any", short: bool) -> list:
    late, rows, found = lag(chip), chip.rows, []
    _trigger(chip, 4, 0x40 if short else 0x60)
    if chip._vsb:
        blocks = [read(chip, 9 + block, late) for block in range((rows + 3) // 4)]
    else:
        data = chip._read(0x509, 2 * rows)
    for n in range(chip._chips):
        if chip._vsb:
            masks = [blocks[at >> 3][n] >> 6 * (at & 7) for at in range(2 * rows)]
        else:
            masks = data[2 * rows * n : 2 * rows * (n + 1)]
        found += _channels(masks, 6, 288 * n)
    return found


def _test_3749(chip: "Any", short: bool) -> list:
    late, found = lag(chip), []
    for row in range(4):
        chip.configure(detect="short" if short else "open", detect_row=row)
        chip.clear_flags()
        _wait(chip)
        for n, mask in enumerate(read(chip, 0xB4, late)):
            scan = chip.setting("scan", n)
            if row in ((0, 1) if scan == "paired" else scan):
                found += _channels((mask,), 24, 96 * n + 24 * row)
    chip.detect = None
    chip.clear_flags()
    return found


_TESTS = {
    "3723": _test_3723,
    "3746B": _test_3746b,
    "3747": _test_3747,
    "3749": _test_3749,
    "3751": _test_3751,
}
