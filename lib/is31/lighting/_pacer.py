"""Spreading a frame, and now and then a repair, over several ticks."""

from array import array

from is31._setting import integer
from is31.pixels import _number

if False:
    from typing import Any


class Pacer:
    """Sends at most `max_bytes` a tick, to one chip. `busy` is true while there is more."""

    def __init__(self, pixels: "Any", max_bytes: "int | None", interval: "float | None") -> None:
        self._pixels = pixels
        # The longest step that is not split is a 3751's scaling: 38 bytes.
        self._room = 0 if max_bytes is None else integer("max_bytes", max_bytes, 40, 65535)
        self._interval = 0
        if interval is not None:
            self._interval = round(1000 * _number("refresh_interval", interval, 0.001, 86400))
        self._waited = 0
        self._owed = bytearray(len(pixels._chips))  # 1 where a repair has yet to send the settings
        self._next = 0  # the chip whose turn it is
        self.busy = False

    def begin(self, elapsed: int) -> None:
        """Start on the frame that was just drawn."""
        pixels = self._pixels
        if pixels._colors != pixels._packed or (pixels._limiter and pixels._limiter.outdated()):
            pixels._render()
        self._next = 0
        if self._interval:
            self._waited += elapsed
            if self._waited >= self._interval:
                self._waited = 0
                for chip in pixels._chips:
                    chip._stale = True

    def send(self) -> bool:
        """Send the next part, and return whether there is more."""
        if not self._room:
            self._pixels.show()
        elif self._seek():
            chip = self._pixels._chips[self._next]
            try:
                self._serve(chip)
            except BaseException:
                chip._stale = True
                self._next += 1
                raise
            finally:
                self._seek()
        return self.busy

    def _seek(self) -> bool:
        chips, at = self._pixels._chips, self._next
        while at < len(chips):
            chip = chips[at]
            if self._owed[at] or chip._stale or chip._frame != chip._sent:
                break
            at += 1
        self._next, self.busy = at, at < len(chips)
        return self.busy

    def _serve(self, chip: "Any") -> None:
        if chip._stale and chip._MODEL in ("3723", "3751") and not chip._breath_frequency:
            # On the slow bus, refresh() goes in steps: the tables, the frame, the settings.
            chip._sent[:] = array("H", b"\xff\xff" * len(chip))
            self._owed[self._next], chip._page, chip._stale = 1, -1, False
            chip._send_tables()
        elif chip._MODEL == "3749":
            # It starts a row if there is any room at all, and ends with a byte for each chip.
            chip._flush(max(1, self._room + 1 - 50 * chip._chips))
        elif chip._stale or chip._frame != chip._sent:
            # A 3723 may have to turn its page first, and a 3747 ends with an update.
            chip._flush(self._room - (6 if chip._away else 3 if chip._update else 0))
        else:
            chip._apply()
            self._owed[self._next] = 0
