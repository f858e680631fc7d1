"""From pixels to channel values. The portable twin has the descriptions."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32


@micropython.viper
def pack(pixels: object, at: int) -> object:
    level = ptr8(0)  # the first three variables get registers; `at`, the share, lends its own
    share = int(pixels._gain) * at >> 14
    curve = pixels._curve
    for chip, frame, wide, table, start, count, trim in pixels._feeds:
        at = int(count) + 3 & -4
        level = ptr8(int(ptr8(pixels._levels)) + int(start) + at)
        channels = ptr16(int(ptr16(table)) + 2 * at)
        gain = share * int(trim) >> 8
        narrow = ptr8(frame)
        bent = ptr16(curve) if curve else ptr16(0)
        if not int(bent):
            gain *= 257
            while at:
                at -= 4
                level = ptr8(int(level) - 4)
                channels = ptr16(int(channels) - 8)
                narrow[channels[2]] = level[2] * gain >> 22
                narrow[channels[1]] = level[1] * gain >> 22
                narrow[channels[0]] = level[0] * gain >> 22
        elif wide:
            shift = int(chip._shift)
            while at:
                at -= 4
                level = ptr8(int(level) - 4)
                channels = ptr16(int(channels) - 8)
                ptr16(narrow)[channels[2]] = bent[level[2]] * gain >> shift
                ptr16(narrow)[channels[1]] = bent[level[1]] * gain >> shift
                ptr16(narrow)[channels[0]] = bent[level[0]] * gain >> shift
        while at:
            at -= 4
            level = ptr8(int(level) - 4)
            channels = ptr16(int(channels) - 8)
            narrow[channels[2]] = bent[level[2]] * gain >> 22
            narrow[channels[1]] = bent[level[1]] * gain >> 22
            narrow[channels[0]] = bent[level[0]] * gain >> 22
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
