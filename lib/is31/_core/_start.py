"""Starting a chip, and starting it again after a failure or a sleep."""

from micropython import const

from is31 import _forget, _load

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from is31._contracts import I2C, Buffer, I2CLink, Job, Pin, Write, Writer, Writes
    from is31._core import Chip


def writer(chip: "Chip") -> "Writer[Chip]":
    """The module that knows the chip's registers."""
    return _load(chip._WRITER)


def init(chip: "Chip", r_set: float, bits: int) -> None:
    """Give a new driver its frame and its default settings."""
    if not isinstance(r_set, (int, float)) or not chip._K / 100 <= r_set <= 1_000_000:
        raise ValueError("r_set must be %d to 1000000 ohms, not %r" % (chip._K / 100, r_set))
    chip._r_set, chip._shift = r_set, 30 - bits
    chip._regs = bytearray(getattr(chip, "_IMAGE", chip._DEFAULTS * chip._chips))
    chip._tables = {}
    size = chip._chips * chip._GRID[0] * chip._GRID[1]
    if bits == 8:
        chip._frame = bytearray(size)
    else:
        from array import array  # only here, as each import of it searches the file system

        chip._frame = array("H", bytes(2 * size))
    chip._sent = chip._frame[:]
    chip._stale = True
    # An object's own attribute is found 10 us sooner than a method of its class.
    chip._flush, chip._send = chip._flush, chip._send  # type: ignore[method-assign]
    writer(chip).dim(chip._regs, limit(chip, chip._GRID[0]))


def limit(chip: "Chip", rows: int) -> int:
    """The default current: at most 400 mA with every column on, and 10 mA on average in an LED."""
    # A channel's peak is at most K / r_set * (setting + 1) / 256.
    peak = min(400 / (chip._GRID[1] * chip._chips), 10 * rows)
    return min(255, max(1, int(peak * 256 * chip._r_set / chip._K) - 1))


def i2c(bus: "I2C", address: int, start: int, end: int) -> "I2CLink":
    """A link to the chip at `address`, which its pins can set from `start` to `end`."""
    if not (isinstance(address, int) and start <= address <= end and hasattr(bus, "writeto")):
        raise _load("is31._bus.errors").connect(bus, address, start, end)
    family = "is31._bus.busio_i2c" if hasattr(bus, "try_lock") else "is31._link"
    return _load(family).Link(bus, address)


def jobs(chip: "Chip", size: int, code: int, start: int, write: "Write") -> "list[Job]":
    """What the kernel `send` needs for each page of `size` channels, which is a multiple of 8.

    A transfer is the page's command, from `code` on; the register, from `start` on; and the
    values. On I2C the command is 0, and left out.
    """
    frame, sent = memoryview(chip._frame), memoryview(chip._sent)
    wide = not isinstance(chip._frame, bytearray)
    wire = bytearray(4 + (size << wide))
    counts = list(range(1, 8)) + list(range(8, len(wire), 8))
    views = tuple([memoryview(wire)[2 if code else 3 : 4 + count] for count in counts])
    found: list[Job] = []
    for at in range(0, len(frame), size):
        page = frame[at : at + size]
        shape = bytes(
            (len(page) << wide, wide, code + at // size, start, 255 if code else 12 << wide)
        )
        found.append((page, sent[at : at + size], shape, wire, views, write))
    return found


def finish(chip: "Chip", sdb: "Pin | None", optional: bool, settings: "dict[str, object]") -> None:
    """End a driver's constructor. A chip that is absent keeps its writer, for the next try."""
    if settings:
        _load("is31._core._settings").start(chip, settings)
    if sdb is not None:
        chip._sdb = _load("is31._bus.pins").output(sdb, 0)
    _forget("is31._bus.pins")
    try:
        chip._flush()
    except OSError:
        if not optional:
            raise
    else:
        _forget(__name__)
        _forget(chip._WRITER)


def scaling(chip: "Chip") -> "bytes | bytearray":
    """Each channel's scaling."""
    return chip._tables.get("scaling") or b"\xff" * len(chip)


def run(chip: "Chip", data: "Iterable[tuple[int, Buffer] | None]") -> None:
    """Make some writes."""
    for write in data:
        if write:
            writer(chip).write(chip, *write)


def mend(chip: "Chip") -> None:
    """Send a stale chip all that it is owed."""
    run(chip, repair(chip) if chip._stale is True else chip._stale or ())
    chip._stale = False


def repair(chip: "Chip") -> "Writes":
    """All that the chip should hold."""
    part = writer(chip)
    part.resume(chip)
    if not chip._found:
        part.reset(chip)
        chip._found = True
    chip._sent[:] = chip._frame  # type: ignore[assignment]
    if chip._regs[0] & 1 != chip._OFF:
        if chip._asleep:
            # Before SDB rises, settings that hide whatever picture the chip has. One that takes
            # an update only while it runs is run with no current; the others stay off.
            regs = bytearray(chip._regs)
            if chip._update:
                part.dim(regs, 0)
            else:
                regs[0] &= ~chip._asleep
            yield from part.settings(chip, regs, True)
        if chip._sdb:
            chip._sdb(1)
        # The settings go last: they wake the chip, to a frame that is ready.
        yield from part.tables(chip, True)
        yield from part.frame(chip)
        if chip._asleep and chip._update:
            chip._update()
            yield None
    yield from apply(chip, True)


def apply(chip: "Chip", whole: bool = False) -> "Writes":
    """The function registers, and SDB to match."""
    off = chip._regs[0] & 1 == chip._OFF
    chip._asleep |= off
    yield from writer(chip).settings(chip, chip._regs, whole)
    yield from chip._kept
    if not off:
        if chip._update:
            chip._update()
        chip._asleep = 0
    elif chip._sdb:
        chip._sdb(0)
