"""Sending the changed runs of a page of PWM registers. The portable twin explains the rules."""

from micropython import const

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32

_SIZE = const(0)
_WIDE = const(1)
_COMMAND = const(2)
_FIRST = const(3)
_FAR = const(4)


@micropython.viper
def send(job: object, room: int) -> int:
    at = 0  # first, as only three variables get a register and the arguments count
    values, copy, numbers, buffer, views, write = job
    frame = ptr8(values)
    sent = ptr8(copy)
    shape = ptr8(numbers)
    wire = ptr8(int(ptr8(buffer)) + 4)
    size = shape[_SIZE]
    wide = shape[_WIDE]
    gap = 0
    while at < size:
        if frame[at] != sent[at]:
            gap += 1
            if gap == 12:
                gap = shape[_FAR]
                break
        at += 1
    at = 0
    while at < size:
        if frame[at] == sent[at]:
            at += 1
            continue
        # Probing from the far end of the gap crosses a busy frame in few steps.
        end = at
        count = size
        while count > end:
            count = end + gap + 1
            if count >= size:
                count = size - 1
            while count > end and frame[count] == sent[count]:
                count -= 1
            if count > end:
                end = count
                count = size
        end = (end | wide) + 1
        at -= at & wide
        count = end - at
        if count > 8:
            at &= -4
            count = end - at + 7 & -8
        if count > room - 2:
            count = room - 2 & (-8 if room > 9 else -1 - wide)
            if count < 4:
                break
        if at > size - count:
            at = size - count
        room -= 2 + count
        ptr16(int(wire) - 2)[0] = shape[_COMMAND] | shape[_FIRST] + at << 8
        end = count
        if (at | count) & 3:
            while end:
                end -= 1
                sent[at + end] = wire[end] = frame[at + end]
        end >>= 2
        while end:
            end -= 1
            ptr32(sent)[(at >> 2) + end] = ptr32(wire)[end] = ptr32(frame)[(at >> 2) + end]
        at += count
        write(views[count - 1 if count < 8 else (count >> 3) + 6])
    return room
