"""The wires of a VSB bus, as pins for a driver to toggle."""

from ._pins import MachinePin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Optional


class _SharedLines:
    """SCLK and LAT, and what else belongs to all the chips on them."""

    def __init__(self, pin: "Callable[..., Any]") -> None:
        self.pin = pin
        self.members: list[VSBWires] = []
        self.writes = 0
        self.failure: Optional[tuple[int, BaseException]] = None
        self.sclk = self.output(self.changed)
        self.lat = self.output(self.changed)

    def new_pin(self, **callbacks: object) -> "Any":
        pin = self.pin(**callbacks)
        if isinstance(pin, MachinePin):
            pin.portable = True
        return pin

    def output(self, on_change: "Callable[[bool], None]", read: "Any" = None) -> "Any":
        pin = self.new_pin(on_change=on_change, read=read)
        pin._on_write = self.writing
        return pin

    def changed(self, level: bool) -> None:
        for wires in self.members:
            wires._changed(level)

    def writing(self) -> None:
        self.writes += 1
        if self.failure:
            after, error = self.failure
            self.failure = (after - 1, error) if after else None
            if not after:
                # Whatever the next latch sees is the fault's doing. The chip ends this then.
                for wires in self.members:
                    wires._chip._torn = True
                raise error


class VSBWires:
    """Pins wired to a chip that has a VSB port, or to a chain of them.

    `pin` is `MachinePin` or `DigitalPin`. All the pins start as inputs. While nothing drives
    them, SCLK and LAT are low and DI keeps its last level.

    Attributes:
        sclk, di, lat: The pins to drive. As an input, `di` reads what the chip puts on it.
        do: The pin to read, or None if `do` was False.
        clocks: The rising edges of SCLK so far.
    """

    def __init__(
        self, chip: "Any", pin: "Callable[..., Any]" = MachinePin, do: bool = True
    ) -> None:
        if not hasattr(chip, "vsb_pins"):
            raise ValueError("chip must have a VSB port, as a Sim3747 does, not %r" % (chip,))
        self._chip = chip
        self._clock_high = self._di_level = False
        self.clocks = 0
        self._join(_SharedLines(pin))
        self.do = self._lines.new_pin(read=lambda: chip.do) if do else None

    @property
    def writes(self) -> int:
        """The pin writes so far, those of added wires included: what `fail` counts."""
        return self._lines.writes

    def add(self, chip: "Any") -> "VSBWires":
        """Wires to another chip, with these same `sclk` and `lat` but their own `di` and `do`."""
        wires = VSBWires(chip, self._lines.pin, self.do is not None)
        wires._join(self._lines)
        return wires

    def fail(self, after: int = 0, error: "Optional[BaseException]" = None) -> None:
        """Let `after` more pin writes pass, then raise `error` in place of the next, once.

        The default error is `OSError(5)`. The chips act on whatever the next latch finds, and
        that one latch breaks no rule.
        """
        if not isinstance(after, int) or after < 0:
            raise ValueError("after must be a whole number from 0, not %r" % (after,))
        self._lines.failure = (after, OSError(5) if error is None else error)

    def _join(self, lines: _SharedLines) -> None:
        self._lines = lines
        lines.members.append(self)
        self.sclk = lines.sclk
        self.lat = lines.lat
        self.di = lines.output(self._changed, lambda: self._chip.di_out)

    def _changed(self, level: bool) -> None:
        chip = self._chip
        sclk, di = bool(self.sclk.driven), self.di.driven
        rose = sclk and not self._clock_high
        self._clock_high = sclk
        self.clocks += rose
        if di is not None:
            self._di_level = di
        chip.vsb_pins(sclk, self._di_level, bool(self.lat.driven))
        if di is not None and chip.di_out is not None:
            if rose or getattr(chip, "_DRIVES_DI_AT_LATCH", False):
                chip._violate("DI must be an input while the chip answers on it")
