"""Sending the changed runs of a frame."""

from array import array


def send(job: tuple, room: int) -> int:
    """Write the runs where the frame differs from what was sent; return the bytes left of `room`.

    Two runs are joined across as many unchanged channels as there are changed ones in all, up
    to 12. Twelve bytes take about as long as starting a transfer does, and the smaller gap keeps
    a lone key to the fewest bytes. A run of more than 8 channels is rounded up to a multiple of
    8: slicing a buffer allocates, so the chip keeps a ready-made view for each length.
    """
    frame, sent, (size, page_size, width, command, first), wire, views, write = job
    # Long integers compare the two frames in C. Folding leaves one nonzero byte a change.
    mask = int.from_bytes(frame, "little") ^ int.from_bytes(sent, "little")
    lanes = array("H", mask.to_bytes(2 * size, "little"))
    marks = bytes(map(bool, lanes))
    gap = min(size - marks.count(b"\0"), 12)
    for page in range(0, size, page_size):
        limit = min(page + page_size, size)
        at = marks.find(b"\1", page, limit)
        while at >= 0:
            end = marks.find(bytes(gap + 1), at, limit)
            count = (marks.rfind(b"\1", at, limit) + 1 if end < 0 else end) - at
            if count > 8:
                count = (count + 7) & -8
            most = (room - 2) // width
            if most < 1:
                return room
            if count > most:
                count = most & -8 if most > 8 else most
            at = min(at, limit - count)
            room -= 2 + count * width
            run = sent[at : at + count] = frame[at : at + count]
            wire[0] = command
            wire[1] = first + (at - page) * width
            wire[2 : 2 + count * width] = bytes(run if width == 2 else list(run))
            write(views[count - 1 if count <= 8 else (count >> 3) + 6])
            at = marks.find(b"\1", at + count, limit)
        command += 1
    return room
