"""From pixels to channel values. The portable twin has the descriptions."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32


@micropython.viper
def pack(pixels: object, share: int) -> object:
    level = ptr8(pixels._levels)
    curve = ptr16(pixels._curve)
    gains = ptr16(pixels._gains)
    value = curve[gains[1]]
    share = (gains[0] * ((value >> 2) + (value >> 15)) >> 14) * share >> 14
    for chip, frame, sources, spans, count, trim in pixels._feeds:
        shift = int(chip._shift)
        gain = share * int(trim) >> 8
        source = ptr16(sources)
        span = ptr16(spans)
        start = int(ptr16(frame))
        for at in range(0, int(count), 2):
            out = ptr16(start + (span[at] << 1))
            end = start + (span[at + 1] << 1)
            # Viper's loop test costs as much as the work, so this does three channels a turn.
            # MicroPython 1.25.0 on Xtensa would miscompile stores to out[1] and out[2].
            while int(out) + 4 < end:
                out[0] = curve[level[source[0]]] * gain >> shift
                out = ptr16(int(out) + 2)
                out[0] = curve[level[source[1]]] * gain >> shift
                out = ptr16(int(out) + 2)
                out[0] = curve[level[source[2]]] * gain >> shift
                out = ptr16(int(out) + 2)
                source = ptr16(int(source) + 6)
            while int(out) < end:
                out[0] = curve[level[source[0]]] * gain >> shift
                out = ptr16(int(out) + 2)
                source = ptr16(int(source) + 2)
    colors = ptr32(pixels._colors)
    packed = ptr32(pixels._packed)
    at = int(pixels._count)
    while at:
        at -= 1
        packed[at] = colors[at]


@micropython.viper
def fill(colors: ptr32, color: int, count: int) -> object:
    for led in range(count):
        colors[led] = color
