"""What every driver keeps in RAM: the frame, and recovery from a failed transfer.

A driver holds all that its chip should hold: `_frame` (a value a channel), `_regs` (an image of
the function registers) and `_tables` (per-channel settings). `_sent` is the frame that the chip
has. A transfer that fails sets `_stale`, and the next `show()` then sends everything.

With SDB low only the function registers can be written. So a chip that is shut down gets nothing
but its settings, `_sent` is the frame that it will wake to, and waking sends everything.
"""

from micropython import const

from is31 import _integer, _load

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from typing_extensions import Self

    from is31._contracts import Driver as _Contract
    from is31._contracts import Output, Property
else:
    _Contract = object


class Setting:
    """A property of a chip. Its entry in the chip's `_settings` module says what it does."""

    def __get__(self, chip: "Chip | None", type: object = None) -> "Any":
        return self if chip is None else _load("is31._core._settings").read(chip, self)

    def __set__(self, chip: "Chip", value: object) -> None:
        _load("is31._core._settings").write(chip, self, value)


class Chip(_Contract):
    """The base of every driver. `Driver` in `_contracts.pyi` says what each one adds."""

    _update: "Callable[[], None] | None"
    _sdb: "Output | None"
    _OFF = 0
    _SPLITS = True
    _chips = 1
    _asleep = 1
    _found = _master = False
    _update = _sdb = None
    _kept: "tuple[tuple[int, bytes], ...]" = ()
    _piece = 0

    enabled: "Property[bool]" = Setting()
    """False is shutdown."""
    global_current: "Property[int]" = Setting()
    """The current of every channel, 0 to 255."""
    bits: "Property[int]" = Setting()
    """The PWM depth."""
    frequency: "Property[int]" = Setting()
    """The PWM rate in hertz. Where a chip has an `oscillator`, setting this picks it."""
    rows: "Property[int]" = Setting()
    """How many rows are scanned."""

    def __len__(self) -> int:
        return len(self._frame)

    def __getitem__(self, channel: int) -> int:
        return self._frame[self._index(channel)]

    def __setitem__(self, channel: int, value: int) -> None:
        channel = self._index(channel)
        self._frame[channel] = _integer("value", value, 0, 0x3FFFFFFF >> self._shift)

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
        return _load("is31._core._grid").channel(self, sw, cs)

    def pins(self, channel: int) -> str:
        """The names of a channel's pins, such as "SW3_CS7"."""
        return _load("is31._core._grid").pins(self, channel)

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
        _load("is31._core._settings").change(self, settings)

    def find_open(self) -> "list[int]":
        """The channels with no LED or a broken one."""
        return _load("is31._core._faults").find(self, False)

    def find_short(self) -> "list[int]":
        """The channels whose LED is shorted."""
        return _load("is31._core._faults").find(self, True)

    def deinit(self) -> None:
        """Go dark and shut down."""
        _load("is31._core._pieces").deinit(self)

    def _index(self, channel: int) -> int:
        return _integer("channel", channel, 0, len(self._frame) - 1, IndexError)

    if not TYPE_CHECKING:

        def _part(self, name: str) -> object:
            return _load(self._HOME + name)

    def _flush(self, room: int = 0) -> None:
        try:
            if self._stale:
                if room:
                    return _load("is31._core._pieces").step(self, room)
                _load("is31._core._start").mend(self)
                if self._frame == self._sent:
                    return
            if self._asleep:
                self._sent[:] = self._frame  # type: ignore[assignment]
            else:
                self._send(room or 0xFFFFFF)
        except BaseException:
            self._stale = True
            raise

    def _enable(self, on: bool) -> None:
        _load("is31._core._pieces").switch(self, on)

    def _defer(self, settings: "dict[str, object]") -> None:
        _load("is31._core._settings").defer(self, settings)
