"""Sending the changed runs of a frame. The portable twin explains the rules."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16


@micropython.viper
def send(job: object, room: int) -> int:
    at = 0  # first, as only three variables get a register and the arguments count
    frame = ptr16(job[0])
    sent = ptr16(job[1])
    shape = ptr16(job[2])
    wire = ptr8(job[3])
    size = shape[0]
    wide = shape[2] - 1
    gap = 0
    while at < size and gap < 12:
        if frame[at] != sent[at]:
            gap += 1
        at += 1
    wire[0] = shape[3]
    page = 0
    at = 0
    while page < size:
        limit = page + shape[1]
        if limit > size:
            limit = size
        while True:
            while at < limit and frame[at] == sent[at]:
                at += 1
            if at == limit:
                break
            last = at
            probe = limit
            while probe > last:
                probe = last + gap + 1
                if probe >= limit:
                    probe = limit - 1
                while probe > last and frame[probe] == sent[probe]:
                    probe -= 1
                if probe > last:
                    last = probe
                    probe = limit
            count = last + 1 - at
            if count > 8:
                count = (count + 7) & -8
            most = (room - 2) >> wide
            if most < 1:
                return room
            if count > most:
                count = most & -8 if most > 8 else most
            if at + count > limit:
                at = limit - count
            room -= 2 + (count << wide)
            # Not wire[1]: MicroPython 1.25.0 on Xtensa miscompiles a store at a constant index.
            ptr8(int(wire) + 1)[0] = shape[4] + ((at - page) << wide)
            last = at + count
            if wide:
                words = ptr16(int(wire) + 2 - 2 * at)
                while at < last:
                    sent[at] = words[at] = frame[at]
                    at += 1
            else:
                low = ptr8(int(wire) + 2 - at)
                while at < last:
                    sent[at] = low[at] = frame[at]
                    at += 1
            job[5](job[4][count - 1 if count <= 8 else (count >> 3) + 6])
        page = limit
        wire[0] += 1
    return room
