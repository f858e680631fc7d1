"""Sending the changed runs of a frame."""

if False:
    from typing import Any


def send(job: tuple, room: int) -> int:
    """Write the runs where the frame differs from what was sent; return the bytes left of `room`.

    Two runs are joined across as many unchanged channels as there are changed ones in all, up
    to 12. Twelve bytes take about as long as starting a transfer does, and the smaller gap keeps
    a lone key to the fewest bytes. A run of more than 8 channels is rounded up to a multiple of
    8: slicing a buffer allocates, so the chip keeps a ready-made view for each length.
    """
    frame, sent, (size, page_size, width, command, first), wire, views, write = job
    gap = 0
    at = end = size
    for probe in range(size):
        if frame[probe] != sent[probe]:
            if not gap:
                at = probe
            gap += 1
            end = probe + 1
            if gap == 12:
                end = size
                break
    while True:
        while at < end and frame[at] == sent[at]:
            at += 1
        if at >= end:
            return room
        page = at // page_size
        limit = min(size, (page + 1) * page_size)
        count = _run_end(frame, sent, at, gap, limit) - at
        if count > 8:
            count = (count + 7) & -8
        most = (room - 2) // width
        if most < 1:
            return room
        if count > most:
            count = most & -8 if most > 8 else most
        if at + count > limit:
            at = limit - count
        room -= 2 + count * width
        run = memoryview(sent)[at : at + count] = memoryview(frame)[at : at + count]
        wire[0] = command + page
        wire[1] = first + at % page_size * width
        wire[2 : 2 + count * width] = bytes(run if width == 2 else iter(run))
        write(views[count - 1 if count <= 8 else (count >> 3) + 6])
        at += count


def _run_end(frame: "Any", sent: "Any", last: int, gap: int, limit: int) -> int:
    # Probing from the far end of the gap crosses a busy frame in few steps.
    while True:
        probe = last + gap + 1
        if probe >= limit:
            probe = limit - 1
        while probe > last and frame[probe] == sent[probe]:
            probe -= 1
        if probe == last:
            return last + 1
        last = probe
