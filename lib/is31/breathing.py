"""The IS31FL3723's and IS31FL3751's own breathing, which needs no help from the processor."""

from is31._redraw import display, shown
from is31._setting import integer, refuse

if False:
    from typing import Any

_PHASES = ("rise", "hold", "fall", "rest")
_ENDS = ("off", "on")
# The shortest time at each PWM frequency of the 3723. The 3751's datasheet gives only 0.21 s.
_UNIT = {26700: 0.07, 8400: 0.21, 4200: 0.42, 2100: 0.84, 1050: 1.68}


def times(chip: "Any", phase: str) -> tuple:
    """The seconds that "rise", "hold", "fall" or "rest" can last, at the chip's frequency."""
    _check(chip)
    if phase not in _PHASES:
        refuse("phase", phase, _PHASES)
    unit = _UNIT[chip.frequency] if chip._MODEL == "3723" else 0.21
    steps = tuple(round(unit * (1 << n), 2) for n in range(10 if phase == "rest" else 8))
    return steps if phase in ("rise", "fall") or (phase, unit) == ("rest", 0.07) else (0,) + steps


def start(
    chip: "Any",
    channels: "Any",
    *,
    rise: "float | None" = None,
    hold: "float | None" = None,
    fall: "float | None" = None,
    rest: "float | None" = None,
    begin: str = "rise",
    end: str = "off",
    loops: "int | None" = None,
    pattern: int = 1,
) -> None:
    """Let `channels` breathe, whatever their values. All running patterns start again.

    The four times are seconds from `times()`; None is the nearest to 1.5 s for `rise` and
    `fall`, and to 0.3 s for the others. The first loop opens with the phase `begin`. After
    `loops` of them (None: never) the LEDs stay "off" or "on". The 3723 has three patterns.
    """
    control = _control(chip, rise, hold, fall, rest, begin, end, loops, pattern)
    _commit(chip, _assign(chip, channels, pattern), control, True)


def stop(chip: "Any", channels: "Any" = None) -> None:
    """Return `channels`, or all of them, to their own values."""
    _check(chip)
    modes = _assign(chip, range(len(chip)) if channels is None else channels, 0)
    _commit(chip, modes, chip._breath, False)


def _control(
    chip: "Any",
    rise: "float | None" = None,
    hold: "float | None" = None,
    fall: "float | None" = None,
    rest: "float | None" = None,
    begin: str = "rise",
    end: str = "off",
    loops: "int | None" = None,
    pattern: int = 1,
) -> bytes:
    # The chip's breath control registers, with this pattern in its place.
    _check(chip)
    at = 4 * (integer("pattern", pattern, 1, len(chip._breath) // 4) - 1)
    if chip._MODEL == "3751" and chip.bits == 8:
        refuse("bits", 8, (12,), " while breathing")
    for name, value, allowed in (("begin", begin, _PHASES), ("end", end, _ENDS)):
        if value not in allowed:
            refuse(name, value, allowed)
    count = 0 if loops is None else integer("loops", loops, 1, 4095)
    codes = [_code(chip, *each) for each in zip(_PHASES, (rise, hold, fall, rest))]
    lift = 1 if chip._MODEL == "3723" else 0  # its time fields sit one bit higher
    control = bytearray(chip._breath)
    control[at] = (codes[0] << 4 | codes[1]) << lift
    control[at + 1] = (codes[2] << 4 | codes[3]) << lift
    control[at + 2] = _ENDS.index(end) << 6 | _PHASES.index(begin) << 4 | count >> 8
    control[at + 3] = count & 0xFF
    if lift and chip.frequency == 26700:
        for rests in (1, 5, 9):  # a rest of 0 is forbidden here, so unused patterns get one too
            control[rests] |= 0 if control[rests] & 0x1E else 2
    return bytes(control)


def _check(chip: "Any") -> None:
    if not getattr(chip, "_BREATH_BIT", 0):
        raise TypeError("only an IS31FL3723 or IS31FL3751 can breathe, not %r" % (chip,))


def _code(chip: "Any", phase: str, seconds: "float | None") -> int:
    allowed = times(chip, phase)
    wanted = (1.5 if phase in ("rise", "fall") else 0.3) if seconds is None else seconds
    if isinstance(wanted, (int, float)):
        time = min(allowed, key=lambda time: abs(time - wanted))
        if seconds is None or abs(time - wanted) <= time / 100:
            # Code 0 of a rest means no rest, even where that is not on offer.
            return allowed.index(time) + (1 if phase == "rest" and allowed[0] else 0)
    return refuse(phase, seconds, allowed, " at %d Hz" % chip.frequency)


def _assign(chip: "Any", channels: "Any", pattern: int) -> bytearray:
    modes = bytearray(chip._tables.get("breath") or len(chip))
    for channel in channels:
        modes[integer("channel", channel, 0, len(chip) - 1, IndexError)] = pattern
    return modes


def _commit(chip: "Any", modes: bytearray, control: bytes, restart: bool) -> None:
    # The order is the 3723's, and inferred for the 3751: the times and the dots, then the enable
    # bit from 0 to 1, then the time update. A refresh ends with that.
    bit, running = chip._BREATH_BIT, any(modes)
    before, picture = (chip._regs, chip._tables, chip._breath), shown(chip)
    try:
        chip._regs, chip._tables = bytearray(chip._regs), chip._tables.copy()
        chip._tables["breath"], chip._breath = modes, control
        if restart or not running:
            chip._regs[0] &= ~bit
        display(chip, picture)
        if restart and running:
            chip._regs[0] |= bit
            if chip._asleep:
                chip._asleep |= bit  # the bit must rise again once waking has sent the rest
            chip._stale = True
            chip._apply()
            chip._stale = False
    except BaseException:
        chip._regs, chip._tables, chip._breath = before
        chip._stale = True
        raise
    chip._breath_frequency = chip.frequency if running else 0
