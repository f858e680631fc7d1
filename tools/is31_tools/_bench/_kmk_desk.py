"""What surrounds an emulated KMK keyboard: a clock, a typist and an eye on the LEDs."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from .._emulator import Emulator
from ..sim import Sim3723

BUSY_PIN, GO_ON_PIN = 28, 27  # as in bench_kmk
KEYS_A_SECOND = 8
I2C_HZ = 400_000
STRIP_ADDRESS = 0x10
_STRIP_HZ = 800_000
# `keypad` scans this often. A longer pass counts as no more for the typist, or it would miss a tap.
_SCAN_SECONDS = 0.02

Key = tuple[int, int]  # a row and a column


class Passes:
    """Times each pass of the loop, and makes the board's clock count only passes and the wire.

    So the lighting sees the time that it would see on a keyboard, whatever the harness takes.

    Attributes:
        times: The seconds of each pass, with the time for which it waited on a wire.
        shortest: A quicker pass is made to take so many seconds.
        now: The seconds that have counted.
        scanned: The same, but with no pass counted for longer than a scan of the keys takes.
    """

    def __init__(self, board: Emulator) -> None:
        self.times: list[float] = []
        self.shortest = self.now = self.scanned = 0.0
        self._clock = board.clock
        self._timer = next(p for p in board._mcu.peripherals.values() if hasattr(p, "_epoch_nanos"))
        self._core = board._mcu.core
        self._owed = 0.0  # seconds that are still to be skipped
        self._busy = False
        self._edge = 0.0
        self._correction = 0.0
        self._done: Callable[[], bool] = lambda: True
        self._go_on = board._mcu.gpio[GO_ON_PIN]
        board.watch(BUSY_PIN, self._moved)

    def start(self, done: Callable[[], bool]) -> None:
        """Forget the passes so far, and have the board's loop go on until `done()`."""
        self.times.clear()
        self._done = done
        self._go_on.set_input_value(True)
        self.keep_gap()

    def skip(self, seconds: float) -> None:
        """Move the board's clock on, but not inside an interrupt. CircuitPython's tick could
        then set its next alarm in the past, and `keypad` would never scan again."""
        self._owed += seconds
        if not self._core.ipsr:
            self._timer._epoch_nanos -= 1e9 * self._owed
            self._owed = 0.0

    def keep_gap(self) -> None:
        """Let the time until the next pass stand. Were it taken back, `keypad` would not scan
        again until the clock had made it up, and would miss the keys meanwhile."""
        self._edge = 0.0

    def transfer(self, took: float, wire: float) -> None:
        """The emulator `took` so many seconds over a transfer. Put the wire's in their place."""
        self._correction += wire - took
        self.skip(wire - took)

    def _moved(self, busy: bool) -> None:
        if busy == self._busy:
            return
        since, self._edge, self._busy = self._edge, self._clock(), busy
        if busy:
            self.skip(since - self._edge if since else 0)
        else:
            took = self._edge - since + self._correction
            self.times.append(max(took, self.shortest))
            self.skip(self.times[-1] - took)
            self.now += self.times[-1]
            self.scanned += min(self.times[-1], _SCAN_SECONDS)
            self._go_on.set_input_value(not self._done())
        self._correction = 0.0


class Typist:
    """Closes switches of the key matrix, whose rows the firmware pulls low in turn."""

    def __init__(
        self, board: Emulator, passes: Passes, rows: Sequence[int], columns: Sequence[int]
    ) -> None:
        self._passes = passes
        self._began = 0.0
        self._keys: Sequence[Key] = ()
        self._held: Key | None = None
        self._rows = [board._mcu.gpio[pin] for pin in rows]
        self._columns = [board._mcu.gpio[pin] for pin in columns]
        self._low: list[int] = []
        for column in self._columns:
            column.set_input_value(True)
        board._detachers += [row.add_listener(self._scanned) for row in self._rows]
        board._detachers += [column.release_input for column in self._columns]

    def start(self, keys: Sequence[Key], held: Key | None = None) -> None:
        """Tap the keys in turn from now on. `held` goes down before each, and up with it."""
        self._began, self._keys, self._held = self._passes.scanned, keys, held

    def finished(self) -> bool:
        """Whether the last key has had its time, and a key that was held has had more."""
        return self._taps() >= len(self._keys) + (0.25 if self._held else 0)

    def _taps(self) -> float:
        return (self._passes.scanned - self._began) * KEYS_A_SECOND

    def _down(self) -> list[Key]:
        tap, part = divmod(self._taps(), 1)
        if tap >= len(self._keys):
            return []
        key = self._keys[int(tap)]
        if self._held:
            return [] if part >= 0.6 else [self._held, key] if part >= 0.3 else [self._held]
        return [key] if part < 0.5 else []

    def _scanned(self, *_states: object) -> None:
        selected = [row.output_enable and not row.output_value for row in self._rows]
        for column in self._low:
            self._columns[column].set_input_value(True)
        self._low = [column for row, column in self._down() if selected[row]]
        for column in self._low:
            self._columns[column].set_input_value(False)


class Eye:
    """Counts the pictures that some LEDs show.

    A picture may come in several transfers. The next has begun when a channel changes again.

    Attributes:
        colours: What each LED shows.
        frames: How many pictures there were.
        pale: Whether an LED has ever had much of all three colours, as none has in a rainbow.
    """

    def __init__(self) -> None:
        self.colours: list[tuple[int, ...]] = []
        self.frames = 0
        self.pale = False
        self._changed: set[tuple[int, int]] = set()

    @property
    def all_lit(self) -> bool:
        """Whether every LED shows some light."""
        return bool(self.colours) and all(map(max, self.colours))

    def look(self, colours: list[tuple[int, ...]], whole: bool = False) -> None:
        """Take in what the LEDs show after a transfer, which may be known to be a `whole` one."""
        before = self.colours or [(0, 0, 0)] * len(colours)
        changed = {
            (led, part)
            for led, colour in enumerate(colours)
            for part, level in enumerate(colour)
            if level != before[led][part]
        }
        if whole or (changed and (changed & self._changed or not self._changed)):
            self.frames += 1
            self._changed = set()
        self._changed |= changed
        self.colours = colours
        self.pale = self.pale or any(8 * min(colour) > max(colour) for colour in colours)


class Watched(Sim3723):
    """A chip that tells `passes` of each transfer, and its `eye` of what the `leds` then show."""

    def __init__(
        self, board: Emulator, passes: Passes, leds: Sequence[Sequence[tuple[int, int]]]
    ) -> None:
        super().__init__(clock=board.clock)
        self.eye = Eye()
        self._bytes = 0
        self._passes, self._leds = passes, leds
        self._opened: tuple[float, int] | None = None

    def i2c_start(self, read: bool) -> None:
        self._opened = self._opened or (self.clock(), self._bytes)
        self._bytes += 1
        super().i2c_start(read)

    def i2c_write(self, byte: int) -> None:
        self._bytes += 1
        super().i2c_write(byte)

    def i2c_stop(self) -> None:
        super().i2c_stop()
        if self._opened:
            (began, before), self._opened = self._opened, None
            # A ninth clock acknowledges each byte.
            self._passes.transfer(self.clock() - began, 9 * (self._bytes - before) / I2C_HZ)
            lit = self.lit
            self.eye.look([tuple(lit * self.pwm(*dot) for dot in led) for led in self._leds])


class WatchedStrip:
    """The same for NeoPixels. They take their bytes by I2C, but in the time of their own wire."""

    address, max_clock = STRIP_ADDRESS, 1_000_000

    def __init__(self, board: Emulator, passes: Passes) -> None:
        self.eye = Eye()
        self._clock, self._passes = board.clock, passes
        self._began, self._data = 0.0, bytearray()

    def i2c_start(self, read: bool) -> None:
        self._began, self._data = self._clock(), bytearray()

    def i2c_write(self, byte: int) -> None:
        self._data.append(byte)

    def i2c_stop(self) -> None:
        data = self._data
        self._passes.transfer(self._clock() - self._began, 8 * len(data) / _STRIP_HZ)
        self.eye.look(list(zip(data[1::3], data[::3], data[2::3])), whole=True)
