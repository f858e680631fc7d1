"""What all five chips share: the frame, the settings, and recovery from a failed transfer.

The driver holds all that the chip should hold: `_frame` (a value a channel), `_regs` (an image
of the function registers) and `_tables` (per-channel settings). `_sent` is the frame the chip
has. Any transfer that fails sets `_stale`, and the next `show()` then sends everything.

With SDB low only the function registers can be written. So a chip that is shut down gets nothing
but its settings, `_sent` is the frame that it will wake to, and waking sends everything.
"""

from array import array

from is31._kernels import load
from is31._setting import Setting, integer

if False:
    from typing import Any

_send = load("chip").send


def job(frame: "Any", sent: "Any", shape: tuple, write: "Any", skip: int = 0) -> tuple:
    """What the `send` kernel needs to write a frame to a chip's PWM registers.

    `shape` is (channels a page, bytes a channel, first page's command, first register). The
    channels of every page number a multiple of 8. I2C has no command byte, so `skip` is 1.
    """
    page, width = shape[:2]
    wire = bytearray(2 + page * width)
    view = memoryview(wire)
    views = [view[skip : 2 + n * width] for n in range(1, page + 1) if n < 8 or not n & 7]
    return frame, sent, array("H", (len(frame),) + shape), wire, views, write


class Chip:
    """The base of every driver."""

    # A driver gives: _MODEL; its grid and first pin number; the current constant in mA * ohm; its
    # default register image, with a last byte that is 1 once the user has set the current; and
    # _reset, _write, _read, _send_settings and _write_tables.
    _GRID = (0, 0, 1)
    _PINS = "SW%d_CS%d"
    _K = 0
    _DEFAULTS = b""
    _BREATH_BIT = 0  # in the first register, on the chips that can breathe
    _CURRENT_STEP = _SCALE_STEP = 1
    _job: "Any" = None
    _reset: "Any"
    _write: "Any"
    _send_settings: "Any"
    _write_tables: "Any"
    _send_frame: "Any" = staticmethod(_send)

    _away = False  # a 3723 is on another page than the frame's, until _turn()
    _turn: "Any"
    _update: "Any" = None  # on chips that show a frame only when told
    _resume: "Any" = None  # on chips that a failed transfer can leave in a state of their own
    _sdb: "Any" = None
    # Not 0 from a shutdown until the chip has been sent everything again: the bits of the first
    # register that stay clear meanwhile.
    _asleep = 1
    _alert: "Any" = None
    _breath_frequency = 0  # the PWM rate that a running breathing pattern was timed for
    _kept: tuple = ()  # raw writes that follow the settings

    bits: "Any" = Setting("bits", 0, 0, (8,))
    """The PWM depth."""
    enabled: "Any"
    rows: "Any"

    def __init__(self, r_set: float, chips: int = 1) -> None:
        if not isinstance(r_set, (int, float)) or not self._K / 100 <= r_set <= 1_000_000:
            raise ValueError("r_set must be %d to 1000000 ohms, not %r" % (self._K / 100, r_set))
        self._r_set = r_set
        self._chips = chips
        self._regs = bytearray(self._DEFAULTS * chips)
        self._tables: dict = {}
        self._frame = array("H", bytes(2 * chips * self._GRID[0] * self._GRID[1]))
        self._sent = array("H", self._frame)
        self._stale = True

    def _start(self, sdb: "Any", settings: dict, alert: "Any" = None) -> None:
        self._stage(settings)
        self._shift = 30 - self.bits  # from gamma times gain down to the PWM depth
        if sdb is not None:
            from is31._pins import output

            self._sdb = output(sdb, 0)
        if alert is not None:
            from is31._pins import sense

            self._alert = sense(alert, True)
        self._reset()
        self.refresh()

    def __len__(self) -> int:
        return len(self._frame)

    def __getitem__(self, channel: int) -> int:
        return self._frame[integer("channel", channel, 0, len(self._frame) - 1, IndexError)]

    def __setitem__(self, channel: int, value: int) -> None:
        channel = integer("channel", channel, 0, len(self._frame) - 1, IndexError)
        self._frame[channel] = integer("value", value, 0, 0x3FFFFFFF >> self._shift)

    def __enter__(self) -> "Any":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def fill(self, value: int) -> None:
        """Set every channel to `value`."""
        value = integer("value", value, 0, 0x3FFFFFFF >> self._shift)
        frame = self._frame
        for channel in range(len(frame)):
            frame[channel] = value

    def channel(self, sw: int, cs: int) -> int:
        """The channel between two pins, numbered as in the datasheet."""
        rows, columns, first = self._GRID
        sw = integer("sw", sw, first, first + rows - 1) - first
        return sw * columns + integer("cs", cs, first, first + columns - 1) - first

    def pins(self, channel: int) -> str:
        """The names of a channel's pins, such as "SW3_CS7"."""
        rows, columns, first = self._GRID
        sw, cs = divmod(integer("channel", channel, 0, len(self) - 1, IndexError), columns)
        return self._PINS % (sw % rows + first, cs + first)

    def show(self) -> None:
        """Send what changed."""
        if self._stale or self._frame != self._sent:
            self._flush()

    def refresh(self) -> None:
        """Send every setting and the whole frame again."""
        self._stale = True
        self.show()

    def configure(self, **settings: "Any") -> None:
        """Change several settings in one step, such as two that are only allowed together."""
        self._change(settings)

    def find_open(self) -> list:
        """The channels with no LED or a broken one."""
        from is31._diagnostics import find

        return find(self, False)

    def find_short(self) -> list:
        """The channels whose LED is shorted."""
        from is31._diagnostics import find

        return find(self, True)

    def deinit(self) -> None:
        """Go dark and shut down."""
        self.fill(0)
        try:
            self.show()
            if self.enabled:
                self.enabled = False
        finally:
            if self._sdb:
                self._asleep |= 1
                self._sdb(0)

    def _flush(self, room: int = 0xFFFFFF) -> int:
        # Sends at most `room` bytes of the frame and returns how many are left.
        try:
            if self._stale:
                if self._resume:
                    self._resume()
                if self.enabled:
                    # The settings go last: they wake the chip, to a frame that is ready.
                    self._send_tables()
                    self._sent[:] = array("H", b"\xff\xff" * len(self))
                    if self._away:
                        self._turn()
                    self._send_frame(self._job, 0xFFFFFF)
                    if self._asleep and self._update:
                        self._update()
                else:
                    self._sent[:] = self._frame
                self._apply()
                self._stale = False
                return room
            if self._asleep and not self.enabled:
                self._sent[:] = self._frame
                return room
            if self._away:
                self._turn()
            room = self._send_frame(self._job, room)
            if self._update and self._frame == self._sent:
                self._update()
            return room
        except BaseException:
            self._stale = True
            raise

    def _send_tables(self) -> None:
        if not self.enabled:
            return
        if self._asleep and self._stale:
            # Before SDB rises, settings that hide whatever picture the chip has. One that takes
            # an update only while it runs is run with no current; the others stay shut down.
            regs, self._regs = self._regs, bytearray(self._regs)
            try:
                if self._update:
                    for base in range(0, len(regs), len(self._DEFAULTS)):
                        self._setting("global_current")._store(self, base, 0)
                else:
                    self._regs[0] &= ~self._asleep
                self._send_settings()
            finally:
                self._regs = regs
        if self._sdb:
            self._sdb(1)
        self._write_tables()

    def _apply(self) -> None:
        enabled = self.enabled
        self._asleep |= not enabled
        self._send_settings()
        for address, data in self._kept:
            self._write(address, data)
        if enabled:
            if self._update:
                self._update()
            self._asleep = 0
        elif self._sdb:
            self._sdb(0)

    def _stage(self, settings: dict, chip: "int | None" = None) -> None:
        # Puts settings into the image and checks them, sending nothing. The alphabet puts bits
        # and dither before frequency, which depends on them.
        size = len(self._DEFAULTS)
        for n in range(self._chips) if chip is None else (chip,):
            for name in sorted(settings):
                self._setting(name)._store(self, n * size, settings[name])
            self._regs[n * size + size - 1] |= "global_current" in settings
            if not self._regs[n * size + size - 1]:
                self._setting("global_current")._store(self, n * size, self._safe(n * size))
        self._settle()

    def _safe(self, base: int) -> int:
        # The default current: at most 400 mA with every column on, and 10 mA on average in an LED.
        # A channel's peak is at most K / r_set * (setting + 1) / 256.
        rows = self._setting("rows")._load(self, base)
        peak = min(400 / (self._GRID[1] * self._chips), 10 * rows)
        steps = int(peak * 256 * self._r_set / self._K) // self._CURRENT_STEP
        return min(255, max(1, steps * self._CURRENT_STEP - 1))

    def _setting(self, name: str) -> Setting:
        setting = getattr(type(self), name, None)
        if not isinstance(setting, Setting):
            raise TypeError("%s has no setting %r" % (type(self).__name__, name))
        return setting

    def _settle(self) -> None:
        """Refuse forbidden combinations, and derive the fields that several settings share."""

    def _change(self, settings: dict, chip: "int | None" = None) -> None:
        regs, tables, shape = self._regs, self._tables, self._shape()
        self._regs, self._tables = bytearray(regs), tables.copy()
        sending = False
        try:
            self._stage(settings, chip)
            sending = True
            if shape != self._shape():
                from is31._redraw import reshape

                reshape(self, regs)
            elif self._stale:
                self.show()
            elif self._asleep and self.enabled:
                from is31._redraw import display, shown

                display(self, shown(self))
            else:
                if tables != self._tables:
                    self._send_tables()
                self._apply()
        except BaseException:
            self._regs, self._tables = regs, tables
            self._stale = self._stale or sending
            raise

    def _shape(self) -> tuple:
        # The settings that change what a frame's bytes mean.
        return self.bits, self.rows

    def _scales(self) -> bytes:
        return self._tables.get("scaling") or b"\xff" * len(self)

    def _alerted(self, pin: str) -> bool:
        if not self._alert:
            raise ValueError("alert needs the pin: give %s= to the constructor" % pin)
        return not self._alert()
