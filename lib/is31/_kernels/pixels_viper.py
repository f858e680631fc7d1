"""From pixels to channel values. The portable twin has the descriptions."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16, ptr32


@micropython.viper
def pack(level: ptr8, curve: ptr16, gain: int, feed: object) -> object:
    shift = int(feed[0]._shift)
    frame = int(ptr16(feed[1]))
    source = ptr16(feed[2])
    spans = ptr16(feed[3])
    gain = gain * int(feed[5]) >> 8
    for span in range(0, int(feed[4]), 2):
        out = ptr16(frame + (spans[span] << 1))
        end = frame + (spans[span + 1] << 1)
        # Viper's loop test costs as much as the work, so this does four channels a turn.
        while int(out) + 6 < end:
            out[0] = curve[level[source[0]]] * gain >> shift
            out[1] = curve[level[source[1]]] * gain >> shift
            out[2] = curve[level[source[2]]] * gain >> shift
            out[3] = curve[level[source[3]]] * gain >> shift
            out = ptr16(int(out) + 8)
            source = ptr16(int(source) + 8)
        while int(out) < end:
            out[0] = curve[level[source[0]]] * gain >> shift
            out = ptr16(int(out) + 2)
            source = ptr16(int(source) + 2)


@micropython.viper
def fill(colors: ptr32, color: int, count: int) -> object:
    for led in range(count):
        colors[led] = color


@micropython.viper
def copy(target: ptr32, source: ptr32, count: int) -> object:
    for led in range(count):
        target[led] = source[led]
