"""What the I2C and SPI buses share: counters, injected faults and CircuitPython's lock."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Optional

    Fault = tuple[Optional[BaseException], float]

_EIO = OSError(5)


def unportable(what: str) -> str:
    """The message for a call that only some MicroPython ports take."""
    return what + " (set portable = False on this simulator to allow it)"


def window(buffer: "Any", start: int = 0, end: "Optional[int]" = None) -> memoryview:
    """A view of part of a buffer. Like a real bus, this refuses a list."""
    return memoryview(buffer)[start:end]


def outgoing(buffer: "Any", start: int = 0, end: "Optional[int]" = None) -> bytes:
    """The bytes that part of a buffer puts on the wire."""
    return bytes(window(buffer, start, end))


class Bus:
    """A bus that counts its traffic and can be made to fail.

    Attributes:
        bytes: Bytes on the wire in either direction, I2C address bytes included.
        transfers: I2C starts and repeated starts, or SPI selections that carried bytes.
        calls: Calls that read or write; `fail` counts the same ones.
        log: None, or a list that gets `(address or chip index, written bytes)` for each transfer.
    """

    _CAN_NACK = False

    def __init__(self) -> None:
        self.bytes = 0
        self.transfers = 0
        self.calls = 0
        self.log: Optional[list[tuple[int, Any]]] = None
        self._failing = range(0)
        self._fault: Fault = (None, 0.0)

    def fail(
        self,
        after: int = 0,
        error: "Optional[BaseException]" = _EIO,
        sent: float = 0.0,
        count: int = 1,
    ) -> None:
        """Let `after` calls pass, then break `count` calls. This replaces any earlier plan.

        A broken call moves the fraction `sent` of its bytes, rounded down, and raises `error`.
        On `MachineI2C` alone, `error=None` leaves a data byte unacknowledged: nothing is raised,
        and `writeto` returns a short count.
        """
        if after < 0 or count < 0:
            raise ValueError("after and count must be 0 or more, not %r and %r" % (after, count))
        if not 0 <= sent <= 1:
            raise ValueError("sent must be from 0.0 to 1.0, not %r" % (sent,))
        if error is None and not self._CAN_NACK:
            raise ValueError("error must be an exception: None is for MachineI2C only")
        self._failing = range(self.calls + after, self.calls + after + count)
        self._fault = (error, sent)

    def _next_fault(self) -> "Optional[Fault]":
        """Count a call, and say how it is to break."""
        call = self.calls
        self.calls += 1
        return self._fault if self._failing.start <= call < self._failing.stop else None


class Lock:
    """The lock of a `busio` bus."""

    locked = False
    """Whether someone holds the bus."""

    def try_lock(self) -> bool:
        """Take the bus if it is free, and say whether it was."""
        was_free = not self.locked
        self.locked = True
        return was_free

    def unlock(self) -> None:
        """Free the bus."""
        self.locked = False

    def _check_lock(self) -> None:
        if not self.locked:
            raise RuntimeError("the bus is not locked: call try_lock() first")
