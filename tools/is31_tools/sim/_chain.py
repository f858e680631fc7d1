"""What every daisy chain has: one SDB line, one list of violations and one watcher."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Callable, Optional

    from ._chip import SimChip


class Chain:
    """Chips that go on a bus or on wires as one, the nearest to the microcontroller first."""

    def __init__(self, chips: "Sequence[SimChip]") -> None:
        self.chips = chips
        self.violations: list[str] = []
        self.on_change: Optional[Callable[[], object]] = None
        for number, chip in enumerate(chips):
            chip._NAME = "%s chips[%d]" % (chip._NAME, number)
            chip.violations = self.violations

    @property
    def strict(self) -> bool:
        """Whether every chip raises `SimError` at a broken rule. Setting it sets them all."""
        return all(chip.strict for chip in self.chips)

    @strict.setter
    def strict(self, strict: bool) -> None:
        for chip in self.chips:
            chip.strict = strict

    @property
    def sdb(self) -> bool:
        """The level on an SDB line that all the chips share."""
        return all(chip.sdb for chip in self.chips)

    @sdb.setter
    def sdb(self, level: bool) -> None:
        changed = [chip for chip in self.chips if chip.sdb != bool(level)]
        for chip in changed:
            chip._sdb = bool(level)
        if changed:
            self._finish()

    def total_current(self) -> float:
        """The average mA through the dots of all the chips."""
        return sum(chip.total_current() for chip in self.chips)

    def power_cycle(self) -> None:
        """Take power from every chip and give it back."""
        for chip in self.chips:
            chip.power_cycle()

    def scramble(self, seed: int) -> None:
        """Scramble every chip, each differently."""
        for number, chip in enumerate(self.chips):
            chip.scramble(seed * len(self.chips) + number)

    @property
    def _torn(self) -> bool:
        return self.chips[0]._torn

    @_torn.setter
    def _torn(self, torn: bool) -> None:
        for chip in self.chips:
            chip._torn = torn

    def _violate(self, rule: str) -> None:
        # The nearest chip is the one that sees the whole stream.
        self.chips[0]._violate(rule)

    def _finish(self) -> None:
        for chip in self.chips:
            chip._finish()
        if self.on_change:
            self.on_change()
