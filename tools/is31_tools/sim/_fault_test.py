"""Open and short detection: one shot, under the datasheet's conditions, two scans long."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Optional

_ROUNDING = 1e-9  # Waiting exactly the stated time is enough.


class FaultTest:
    """The detector of one register chip, which supplies:

    - `_test_mode()`: false while detection is off, else whatever tells its kinds apart;
    - `_test_objection()`: the test condition that is not met, if any;
    - `_test_seconds()`: how long two scans take;
    - `_test_findings()`: `(page, address, bit, faulty)` for each result that the test renews.
    """

    def __init__(self, chip: "Any") -> None:
        self._chip = chip
        self._mode = chip._test_mode()
        self._due: Optional[float] = None
        self._spoiled: Optional[str] = None
        self._findings: list[tuple[int, int, int, bool]] = []

    def control_written(self) -> None:
        """The register that turns detection on and off was written."""
        chip = self._chip
        was, self._mode = self._mode, chip._test_mode()
        if not self._mode or self._mode == was:
            return
        self._due = None
        self._spoiled = "detection was not turned off first" if was else self._objection()
        if self._spoiled:
            chip._violate("open/short detection started, but " + self._spoiled)
        else:
            self._due = chip.clock() + chip._test_seconds()
            self._findings = chip._test_findings()

    def poll(self) -> "Optional[float]":
        """Catch up with the clock. If that ends a test, return the time at which it ended."""
        due = self._due
        if due is None:
            return None
        if self._chip.clock() < due - _ROUNDING:
            self._spoiled = self._objection() if self._mode else "detection was turned off"
            if self._spoiled:
                self._due = None
            return None
        self._due = None
        memory = self._chip._memory
        for page, address, bit, faulty in self._findings:
            memory[page][address] = memory[page][address] & ~(1 << bit) | faulty << bit
        return due

    def check_read(self) -> None:
        """A result is being read. Call `poll` first."""
        if self._due is not None:
            early = 1000 * (self._due - self._chip.clock())
            self._chip._violate("open/short result read %.3f ms before two scans end" % early)
        elif self._spoiled:
            self._chip._violate("open/short result read, but during the test " + self._spoiled)

    def _objection(self) -> "Optional[str]":
        return self._chip._test_objection() if self._chip.lit else "the chip is shut down"
