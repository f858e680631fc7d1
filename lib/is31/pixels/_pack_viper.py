"""From pixels to channel values. The portable twin has the descriptions."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32


@micropython.viper
def pack(pixels: object, at: int) -> object:
    share = int(pixels._gain) * at >> 14  # `at` is the share, and lends its register to the loops
    curve = pixels._curve
    for chip, frame, wide, table, start, count, trim in pixels._feeds:
        level = ptr8(int(ptr8(pixels._levels)) + int(start))
        channels = ptr16(table)
        gain = share * int(trim) >> 8
        narrow = ptr8(frame)
        at = int(count)
        if not curve:
            gain *= 257
            while at:
                at -= 1
                narrow[channels[at]] = level[at] * gain >> 22
            continue
        bent = ptr16(curve)
        if wide:
            shift = int(chip._shift)
            while at:
                at -= 1
                ptr16(narrow)[channels[at]] = bent[level[at]] * gain >> shift
        while at:
            at -= 1
            narrow[channels[at]] = bent[level[at]] * gain >> 22
    colors = ptr32(pixels._colors)
    packed = ptr32(pixels._packed)
    at = int(pixels._count)
    while at:
        at -= 1
        packed[at] = colors[at]
    return ()


@micropython.viper
def fill(colors: ptr32, color: int, count: int) -> object:
    while count:
        count -= 1
        colors[count] = color
