"""A chip's own breathing, which needs no help from the processor."""

from micropython import const

from is31 import _integer
from is31._checks import refuse
from is31._core._redraw import display, shown
from is31._core._start import apply, run

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from is31._contracts import Breath
    from is31._core import Chip

_PHASES = ("rise", "hold", "fall", "rest")
_ENDS = ("off", "on")


def times(chip: "Chip", phase: str) -> "tuple[float, ...]":
    """The seconds that "rise", "hold", "fall" or "rest" can last, at the chip's frequency."""
    unit = _part(chip).unit(chip)
    if phase not in _PHASES:
        refuse("phase", phase, _PHASES)
    steps = tuple(round(unit * (1 << n), 2) for n in range(10 if phase == "rest" else 8))
    return steps if phase in ("rise", "fall") or (phase, unit) == ("rest", 0.07) else (0,) + steps


def start(
    chip: "Chip",
    channels: "Iterable[int]",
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
    `loops` of them (None: never) the LEDs stay "off" or "on". A chip may have several patterns.
    """
    control = _control(chip, rise, hold, fall, rest, begin, end, loops, pattern)
    _commit(chip, _assign(chip, channels, pattern), control, True)


def stop(chip: "Chip", channels: "Iterable[int] | None" = None) -> None:
    """Return `channels`, or all of them, to their own values."""
    _part(chip)
    modes = _assign(chip, range(len(chip)) if channels is None else channels, 0)
    _commit(chip, modes, chip._breath, False)


def _control(
    chip: "Chip",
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
    part = _part(chip)
    at = 4 * (_integer("pattern", pattern, 1, len(chip._breath) // 4) - 1)
    for name, value, allowed in (("begin", begin, _PHASES), ("end", end, _ENDS)):
        if value not in allowed:
            refuse(name, value, allowed)
    count = 0 if loops is None else _integer("loops", loops, 1, 4095)
    codes = [_code(chip, *each) for each in zip(_PHASES, (rise, hold, fall, rest))]
    control = bytearray(chip._breath)
    part.encode(chip, control, at, codes[0] << 4 | codes[1], codes[2] << 4 | codes[3])
    control[at + 2] = _ENDS.index(end) << 6 | _PHASES.index(begin) << 4 | count >> 8
    control[at + 3] = count & 0xFF
    return bytes(control)


def _part(chip: "Chip") -> "Breath[Chip]":
    if not hasattr(chip, "_breath"):
        raise TypeError(
            "%s has no breathing engine: use a chip that has one, or the effect 'breathing'"
            % type(chip).__name__
        )
    return chip._part("._breath")


def _code(chip: "Chip", phase: str, seconds: "float | None") -> int:
    allowed = times(chip, phase)
    wanted = (1.5 if phase in ("rise", "fall") else 0.3) if seconds is None else seconds
    if isinstance(wanted, (int, float)):
        time = min(allowed, key=lambda time: abs(time - wanted))
        if seconds is None or abs(time - wanted) <= time / 100:
            # Code 0 of a rest means no rest, even where that is not on offer.
            return allowed.index(time) + (1 if phase == "rest" and allowed[0] else 0)
    return refuse(phase, seconds, allowed, " at %d Hz" % chip.frequency)


def _assign(chip: "Chip", channels: "Iterable[int]", pattern: int) -> bytearray:
    modes = bytearray(chip._tables.get("breath") or len(chip))
    for channel in channels:
        modes[chip._index(channel)] = pattern
    return modes


def _commit(chip: "Chip", modes: bytearray, control: bytes, restart: bool) -> None:
    # The order: the times and the dots, then the enable bit from 0 to 1, then the time update. A
    # refresh ends with that.
    bit, running = _part(chip).BIT, any(modes)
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
            run(chip, apply(chip, True))
            chip._stale = False
    except BaseException:
        chip._regs, chip._tables, chip._breath = before
        chip._stale = True
        raise
    _part(chip).note(chip, running)


def _drop(chip: "Chip", settings: "dict[str, object]") -> None:
    # Ends all breathing with the next frame, which the chip takes shut down: the settings that go
    # with that frame would be a flash while the engine ran.
    chip._tables.pop("breath", None)
    _part(chip).note(chip, False)
    chip._regs[0] &= ~_part(chip).BIT
    chip._asleep |= 1
    chip._defer(settings)
