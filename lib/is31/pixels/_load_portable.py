"""The current that a frame draws."""

if False:
    from is31._contracts import Frame


def load(frame: "Frame", wide: bool, scales: "bytes | bytearray | None", count: int) -> int:
    """The sum of a frame's values, each weighted by its scaling if there is any and rounded up."""
    if not scales:
        return sum(frame)
    total = 0
    for at in range(count):
        total += frame[at] * (scales[at] + 1) + 255 >> 8
    return total
