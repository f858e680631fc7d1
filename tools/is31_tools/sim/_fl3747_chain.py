"""An IS31FL3747 cascade on one VSB data line: the first chip's DO feeds the second's DI."""

from ._chain import Chain
from ._fl3747 import Sim3747

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Optional

    from ._chip import Clock


class Chain3747(Chain):
    """Two IS31FL3747s whose shift registers make one of 96 bits. It goes on wires as one chip does.

    Each command takes 96 clocks, the far chip's word first, and both chips act on it. A read gives
    96 bits, first those of the chip next to the pin that is read. The datasheet shows none of
    this: the wiring is assumed.

    Attributes:
        chips: The two `Sim3747`s, nearest to the microcontroller first.
        violations: One list, shared with the chips.
        on_change: None, or called after each command and SDB change, once both chips have acted.
    """

    max_vsb_clock = 25_000_000
    """The fastest VSB clock in hertz: DO's delay and rise, and DI's set-up, come to 40 ns."""

    chips: "list[Sim3747]"

    _DRIVES_DI_AT_LATCH = True

    def __init__(self, *, r_set: float = 10000, clock: "Optional[Clock]" = None) -> None:
        super().__init__([Sim3747(r_set=r_set, clock=clock) for _ in range(2)])
        self._near, self._far = self.chips
        self._near._word_clocks = self._far._word_clocks = 96

    @property
    def read_pin(self) -> str:
        """As on `Sim3747`. Setting it sets both chips."""
        return self._near.read_pin

    @read_pin.setter
    def read_pin(self, name: str) -> None:
        self._near.read_pin = self._far.read_pin = name

    @property
    def late_read(self) -> bool:
        """As on `Sim3747`, for the answer as a whole. Setting it sets both chips."""
        return self._near.late_read

    @late_read.setter
    def late_read(self, late: bool) -> None:
        self._near.late_read = self._far.late_read = late

    @property
    def reverse_words(self) -> bool:
        """As on `Sim3747`. Setting it sets both chips."""
        return self._near.reverse_words

    @reverse_words.setter
    def reverse_words(self, reverse: bool) -> None:
        self._near.reverse_words = self._far.reverse_words = reverse

    @property
    def do(self) -> bool:
        """The level on the far chip's DO."""
        return self._far.do

    @property
    def di_out(self) -> "Optional[bool]":
        """The level driven on the near chip's DI while an answer goes out on it, or else None."""
        return self._near.di_out

    def vsb_pins(self, sclk: bool, di: bool, lat: bool) -> None:
        """Give the levels of all three inputs, whenever one changes."""
        near, far = self._near, self._far
        command = near._lat and not lat and near._clocks_under_lat
        # DO settles between edges, so the far chip never sees it change with the clock.
        far._di = link = bool(near._shift >> 47 & 1)
        try:
            near.vsb_pins(sclk, di, lat)
        finally:
            far.vsb_pins(sclk, link, lat)
        if not command:
            return
        if near._unread and far._unread:
            near._answer = near._answer << 48 | far._answer
            near._unread += 48
            far._unread = 0
        if self.on_change:
            self.on_change()
