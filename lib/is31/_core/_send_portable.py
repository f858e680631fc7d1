"""Sending the changed runs of a page of PWM registers."""

try:
    from ulab import numpy
except ImportError:
    numpy = None

if False:
    from is31._contracts import Job


def send(job: "Job", room: int) -> int:
    """Write the runs where the frame differs from what was sent; return the bytes left of `room`.

    Two runs are joined across as many unchanged bytes as there are changed ones in all, which keeps
    a lone key to the fewest bytes. From 12 on, they are joined across the job's own figure: as many
    as take the time of starting a transfer.

    A run of more than 8 bytes starts at a multiple of 4, to be copied in words, and is rounded up
    to a multiple of 8: slicing a buffer allocates, so the chip keeps a view for each length.
    """
    frame, sent, (size, wide, command, first, far), wire, views, write = job
    data = memoryview(bytes(frame)) if wide else frame
    # A byte for each that is not 0 if it changed. The searches in that all run in C.
    if numpy:
        changes = bytes(
            numpy.frombuffer(data, dtype=numpy.uint8) != numpy.frombuffer(sent, dtype=numpy.uint8)
        )
    else:
        marks = int.from_bytes(bytes(data), "big") ^ int.from_bytes(bytes(sent), "big")
        changes = marks.to_bytes(size, "big")
    count = size - changes.count(b"\0")
    gap = bytes(1 + (count if count < 12 else far))
    last, at = len(changes.rstrip(b"\0")), 0
    while at < last:
        at = changes.find(b"\1", at) if numpy else size - len(changes[at:].lstrip(b"\0"))
        end = changes.find(gap, at, last)
        end = (last if end < 0 else end) + wide & ~wide
        at &= ~wide
        count = end - at
        if count > 8:
            at &= -4
            count = end - at + 7 & -8
        if count > room - 2:
            count = room - 2 & (-8 if room > 9 else ~wide)
            if count < 4:
                break
        if at > size - count:
            at = size - count
        end = at + count
        room -= 2 + count
        sent[at >> wide : end >> wide] = frame[at >> wide : end >> wide]
        wire[2], wire[3] = command, first + at
        wire[4 : 4 + count] = data[at:end]
        write(views[count - 1 if count < 8 else (count >> 3) + 6])
        at = end
    return room
