"""A frame in PWM registers that have addresses, so that only its changed runs need be sent."""

from micropython import const

from is31 import _kernels

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import Job, Write
    from is31._core import Chip
    from is31._core._send_portable import send
else:
    send = _kernels("is31._core._send").send


def jobs(chip: "Chip", size: int, command: int, first: int, write: "Write") -> "list[Job]":
    """What `send` needs for each page of `size` channels, which is a multiple of 8.

    A transfer is the page's command, the register and the values; on I2C the command is 0, and
    left out.
    """
    frame, sent = memoryview(chip._frame), memoryview(chip._sent)
    wide = not isinstance(chip._frame, bytearray)
    wire = bytearray(4 + (size << wide))
    counts = list(range(1, 8)) + list(range(8, len(wire), 8))
    views = tuple([memoryview(wire)[2 if command else 3 : 4 + count] for count in counts])
    found: list[Job] = []
    for at in range(0, len(frame), size):
        page = frame[at : at + size]
        shape = bytes((len(page) << wide, wide, command + at // size, first))
        found.append((page, sent[at : at + size], shape, wire, views, write))
    return found
