"""What surrounds an emulated KMK keyboard: a clock, a typist and an eye on the LEDs."""

from __future__ import annotations

from collections.abc import Sequence

from .._emulator import Emulator
from ..sim import Sim3723

BUSY_PIN = 28  # as in bench_kmk
ROW_PINS = (0, 1, 2, 3, 6)
COLUMN_PINS = (7, 8, 9, 11, *range(13, 23))
KEYS_A_SECOND = 8
I2C_HZ = 400_000


class Passes:
    """Times each pass of the loop, and makes the board's clock count only passes and the wire.

    So the lighting sees the time that it would see on a keyboard, whatever the harness takes.

    Attributes:
        times: The processor's seconds in each pass.
        now: The seconds that have counted.
    """

    def __init__(self, board: Emulator) -> None:
        self.times: list[float] = []
        self.now = 0.0
        self._clock = board.clock
        self._timer = next(p for p in board._mcu.peripherals.values() if hasattr(p, "_epoch_nanos"))
        self._busy = False
        self._edge = 0.0
        self._on_the_bus = 0.0
        board.watch(BUSY_PIN, self._moved)

    def skip(self, seconds: float) -> None:
        """Move the board's clock on."""
        self._timer._epoch_nanos -= 1e9 * seconds

    def keep_gap(self) -> None:
        """Let the time until the next pass stand. Were it taken back, `keypad` would not scan
        again until the clock had made it up, and would miss the keys meanwhile."""
        self._edge = 0.0

    def transfer(self, took: float, size: int) -> None:
        """The emulator `took` seconds over `size` bytes. Put the wire's time in place of that."""
        wire = 9 * size / I2C_HZ  # a ninth clock acknowledges each byte
        self._on_the_bus += took
        self.now += wire
        self.skip(wire - took)

    def _moved(self, busy: bool) -> None:
        if busy == self._busy:
            return
        since, self._edge, self._busy = self._edge, self._clock(), busy
        if busy and since:
            self.skip(since - self._edge)
        elif not busy:
            self.times.append(self._edge - since - self._on_the_bus)
            self.now += self.times[-1]
        self._on_the_bus = 0.0


class Typist:
    """Closes switches of the key matrix, whose rows the firmware pulls low in turn."""

    def __init__(self, board: Emulator, passes: Passes, keys: Sequence[tuple[int, int]]) -> None:
        self._passes, self._keys = passes, keys
        self._began, self._presses = 0.0, 0
        self._rows = [board._mcu.gpio[pin] for pin in ROW_PINS]
        self._columns = [board._mcu.gpio[pin] for pin in COLUMN_PINS]
        self._stoppers = [row.add_listener(self._scanned) for row in self._rows]
        self._low = self._columns[0]
        for column in self._columns:
            column.set_input_value(True)

    def start(self, presses: int) -> None:
        """Type so many keys from now on, all over the keyboard."""
        self._began, self._presses = self._passes.now, presses

    def leave(self) -> None:
        """Let go of the pins."""
        for stop_listening in self._stoppers:
            stop_listening()
        for column in self._columns:
            column.release_input()

    def _scanned(self, *_states: object) -> None:
        self._low.set_input_value(True)
        press, part = divmod((self._passes.now - self._began) * KEYS_A_SECOND, 1)
        row, column = self._keys[23 * int(press) % len(self._keys)]
        selected = self._rows[row].output_enable and not self._rows[row].output_value
        if selected and press < self._presses and 0.25 <= part < 0.75:
            self._low = self._columns[column]
            self._low.set_input_value(False)


class Watched(Sim3723):
    """A chip that tells `passes` of each transfer, and counts the pictures that it shows.

    A picture may come in several transfers. The next has begun when a channel changes again.

    Attributes:
        frames: How many pictures there were.
        first_light: How many passes had ended when every LED was first lit, or None.
        pale: Whether an LED has ever had much of all three colours, as none has in a rainbow.
    """

    def __init__(
        self, board: Emulator, passes: Passes, leds: Sequence[Sequence[tuple[int, int]]]
    ) -> None:
        super().__init__(clock=board.clock)
        self.frames = self._bytes = 0
        self.first_light: int | None = None
        self.pale = False
        self._passes, self._leds = passes, leds
        self._opened: tuple[float, int] | None = None
        self._shown = dict.fromkeys(self.dots(), 0)
        self._changed: set[tuple[int, int]] = set()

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
            self._passes.transfer(self.clock() - began, self._bytes - before)
            self._look()

    def _look(self) -> None:
        shown = {dot: self.pwm(*dot) if self.lit else 0 for dot in self._shown}
        changed = {dot for dot in shown if shown[dot] != self._shown[dot]}
        self._shown = shown
        if changed and (changed & self._changed or not self._changed):
            self.frames += 1
            self._changed = set()
        self._changed |= changed
        colours = [[shown[dot] for dot in led] for led in self._leds]
        if self.first_light is None and all(map(max, colours)):
            self.first_light = len(self._passes.times)
        self.pale = self.pale or any(8 * min(colour) > max(colour) for colour in colours)
