"""Spreading a frame, and now and then a repair, over several ticks."""

from array import array

from is31._setting import integer
from is31.pixels import _number

if False:
    from typing import Any


class Pacer:
    """Sends at most `max_bytes` a tick. `busy` is true while there is more."""

    def __init__(self, pixels: "Any", max_bytes: "int | None", interval: "float | None") -> None:
        self._pixels = pixels
        self._room = 0xFFFFFF if max_bytes is None else integer("max_bytes", max_bytes, 16, 65535)
        self._interval = 0
        if interval is not None:
            self._interval = round(1000 * _number("refresh_interval", interval, 0.001, 86400))
        self._waited = 0
        self._repair: Any = None
        self._next = 0  # the chip whose turn it is
        self.busy = False

    def begin(self, elapsed: int) -> None:
        """Start on the frame that was just drawn."""
        pixels = self._pixels
        if pixels._colors != pixels._packed or pixels._limiter:
            pixels._render()
        self._next = 0
        if self._interval:
            self._waited += elapsed
            if self._waited >= self._interval:
                self._waited = 0
                self._repair = self._repairs()

    def send(self) -> bool:
        """Send the next part, and return whether there is more."""
        chips, room, failure = self._pixels._chips, self._room, None
        self.busy = False
        if self._repair:
            for _ in self._repair:
                self.busy = True
                return True
            self._repair = None
        while self._next < len(chips):
            chip = chips[self._next]
            if chip._stale or chip._frame != chip._sent:
                try:
                    # A 3723 may have to turn its page first, and a 3747 ends with an update.
                    room = chip._flush(room - (6 if chip._away else 3 if chip._update else 0))
                    if chip._frame != chip._sent:
                        self.busy = True
                        break
                except OSError as error:
                    failure = failure or error
            self._next += 1
        if failure:
            raise failure
        return self.busy

    def _repairs(self) -> "Any":
        # refresh() in steps, on the slow bus. A chip that fails is stale, and mended by its frame.
        for chip in self._pixels._chips:
            if self._room > 0xFFFF or chip._MODEL not in ("3723", "3751") or chip._breath_frequency:
                chip._stale = True
                continue
            try:
                chip._page = -1
                chip._send_tables()
                yield
                chip._sent[:] = array("H", b"\xff\xff" * len(chip))
                while chip._frame != chip._sent:
                    chip._flush(self._room - 6)
                    yield
                chip._apply()
                yield
            except OSError:
                chip._stale = True
