"""What every driver keeps in RAM: the frame, and recovery from a failed transfer.

A driver holds all that its chip should hold: `_frame` (a value a channel), `_regs` (an image of
the function registers) and `_tables` (per-channel settings). `_sent` is the frame that the chip
has. A transfer that fails sets `_stale`, and the next `show()` then sends everything.

With SDB low only the function registers can be written. So a chip that is shut down gets nothing
but its settings, `_sent` is the frame that it will wake to, and waking sends everything.
"""

from array import array

from micropython import const

from is31 import _forget, _integer, _Later, _load

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing import Any

    from typing_extensions import Self

    from is31._bus import pins as _pins
    from is31._contracts import Driver as _Contract
    from is31._contracts import Pin, Property, Writes
    from is31._core import _faults, _grid, _pieces, _settings
else:
    _Contract = object
    _faults = _Later("is31._core._faults")
    _grid = _Later("is31._core._grid")
    _pieces = _Later("is31._core._pieces")
    _pins = _Later("is31._bus.pins")
    _settings = _Later("is31._core._settings")


class Setting:
    """A property of a chip. The table of that name in the chip's `_settings` says what it does."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, chip: "Any", owner: object = None) -> "Any":
        return self if chip is None else _settings.get(chip, self._name)

    def __set__(self, chip: "Any", value: object) -> None:
        chip.configure(**{self._name: value})


class Chip(_Contract):
    """The base of every driver. `Driver` in `_contracts.pyi` says what each one adds."""

    _PINS = "SW%d_CS%d"
    _OFF = 0
    _SPLITS = True
    _chips = 1
    _asleep = 1
    _found = _master = False
    _update = _sdb = None
    _kept = ()
    _piece = 0

    enabled: "Property[bool]" = Setting("enabled")
    """False is shutdown."""
    global_current: "Property[int]" = Setting("global_current")
    """The current of every channel, 0 to 255."""
    bits: "Property[int]" = Setting("bits")
    """The PWM depth."""
    frequency: "Property[int]" = Setting("frequency")
    """The PWM rate in hertz. Where a chip has an `oscillator`, setting this picks it."""
    rows: "Property[int]" = Setting("rows")
    """How many rows are scanned."""

    def __init__(self, r_set: float, bits: int) -> None:
        if not isinstance(r_set, (int, float)) or not self._K / 100 <= r_set <= 1_000_000:
            raise ValueError("r_set must be %d to 1000000 ohms, not %r" % (self._K / 100, r_set))
        self._r_set, self._shift = r_set, 30 - bits  # from gamma times gain down to the depth
        self._regs, self._tables = bytearray(self._DEFAULTS * self._chips), {}
        size = self._chips * self._GRID[0] * self._GRID[1]
        self._frame = bytearray(size) if bits == 8 else array("H", bytes(2 * size))
        self._sent = self._frame[:]
        self._stale, self._painter = True, None
        self._dim(self._regs, self._safe(self._GRID[0]))

    def _start(self, sdb: "Pin | None", optional: bool, settings: "dict[str, object]") -> None:
        if settings:
            _settings.start(self, settings)
            _forget("is31._core._settings")
            _forget(self._HOME + "._settings")
        if sdb is not None:
            self._sdb = _pins.output(sdb, 0)
        try:
            self._flush()
        except OSError:
            if not optional:
                raise

    def __len__(self) -> int:
        return len(self._frame)

    def __getitem__(self, channel: int) -> int:
        return self._frame[self._index(channel)]

    def __setitem__(self, channel: int, value: int) -> None:
        channel = self._index(channel)
        self._frame[channel] = _integer("value", value, 0, 0x3FFFFFFF >> self._shift)
        self._painter = None

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def fill(self, value: int) -> None:
        """Set every channel to `value`."""
        self[0] = value
        frame = self._frame
        for channel in range(len(frame)):
            frame[channel] = value

    def channel(self, sw: int, cs: int) -> int:
        """The channel between two pins, numbered as in the datasheet."""
        return _grid.channel(self, sw, cs)

    def pins(self, channel: int) -> str:
        """The names of a channel's pins, such as "SW3_CS7"."""
        return self._PINS % _grid.pins(self, self._index(channel))

    def show(self) -> None:
        """Send what changed."""
        if self._stale or self._frame != self._sent:
            self._flush()

    def refresh(self) -> None:
        """Send every setting and the whole frame again."""
        self._stale = True
        self.show()

    def configure(self, **settings: object) -> None:
        """Change several settings in one step, such as two that are only allowed together."""
        _settings.change(self, settings)

    def find_open(self) -> "list[int]":
        """The channels with no LED or a broken one."""
        return _faults.find(self, False)

    def find_short(self) -> "list[int]":
        """The channels whose LED is shorted."""
        return _faults.find(self, True)

    def deinit(self) -> None:
        """Go dark and shut down."""
        _pieces.deinit(self)

    def _index(self, channel: int) -> int:
        return _integer("channel", channel, 0, len(self._frame) - 1, IndexError)

    if not TYPE_CHECKING:

        def _part(self, name: str) -> object:
            return _load(self._HOME + name)

    def _safe(self, rows: int) -> int:
        # The default current: at most 400 mA with every column on, and 10 mA on average in an LED.
        # A channel's peak is at most K / r_set * (setting + 1) / 256.
        peak = min(400 / (self._GRID[1] * self._chips), 10 * rows)
        return min(255, max(1, int(peak * 256 * self._r_set / self._K) - 1))

    def _flush(self, room: int = 0) -> None:
        try:
            if self._stale:
                if room:
                    return _pieces.step(self, room)
                self._play(self._repair() if self._stale is True else self._stale)
                self._stale = False
                if self._frame == self._sent:
                    return
            if self._asleep:
                self._sent[:] = self._frame
            else:
                self._send(room or 0xFFFFFF)
        except BaseException:
            self._stale = True
            raise

    def _play(self, writes: "Writes") -> None:
        for write in writes:
            if write:
                self._write(*write)

    def _repair(self) -> "Writes":
        self._resume()
        if not self._found:
            self._reset()
            self._found = True
        self._sent[:] = self._frame
        if self._regs[0] & 1 != self._OFF:
            if self._asleep:
                # Before SDB rises, settings that hide whatever picture the chip has. One that
                # takes an update only while it runs is run with no current; the others stay off.
                regs = bytearray(self._regs)
                if self._update:
                    self._dim(regs, 0)
                else:
                    regs[0] &= ~self._asleep
                yield from self._setting_writes(regs, True)
            if self._sdb:
                self._sdb(1)
            # The settings go last: they wake the chip, to a frame that is ready.
            yield from self._table_writes(True)
            yield from self._frame_writes()
            if self._asleep and self._update:
                yield self._update()
        yield from self._apply(True)

    def _apply(self, whole: bool = False) -> "Writes":
        off = self._regs[0] & 1 == self._OFF
        self._asleep |= off
        yield from self._setting_writes(self._regs, whole)
        yield from self._kept
        if not off:
            if self._update:
                self._update()
            self._asleep = 0
        elif self._sdb:
            self._sdb(0)

    def _resume(self) -> None:
        pass

    def _enable(self, on: bool) -> None:
        for at in range(0, len(self._regs), len(self._DEFAULTS)):
            self._regs[at] = self._regs[at] & ~1 | on ^ self._OFF
        self._stale = True if on or self._stale else self._apply()

    def _defer(self, settings: "dict[str, object]") -> None:
        _settings.defer(self, settings)

    def _scales(self) -> "bytes | bytearray":
        return self._tables.get("scaling") or b"\xff" * len(self)
