"""Clocking in a chip's answer on VSB."""

if False:
    from collections.abc import Sequence

    from is31._contracts import Input, PinBus
    from is31.vsb_pio import PIOVSB


def pins(bus: "PinBus", levels: "Sequence[Input | None]", count: int) -> bytes:
    """`count` bytes from each of some pins, which are read side by side."""
    found = [level for level in levels if level]
    if len(found) < len(levels):
        raise OSError("cannot read with no DO line: give do= to the VSB")
    sclk, data = bus._pins[0], bytearray(count * len(found))
    try:
        bus._pins[1](0)
        for bit in range(8 * count):
            at = bit >> 3
            for level in found:
                data[at] = data[at] << 1 | level()
                at += count
            sclk(1)
            sclk(0)
    except BaseException:
        bus._begin(False, False)
        raise
    return bytes(data)


def state_machine(bus: "PIOVSB", count: int, on_di: bool) -> bytes:
    """`count` bytes through the program's slow branch."""
    pin = bus._wires[1 if on_di else 3]
    if pin is None:
        raise OSError("cannot read with no DO line: give do= to the PIOVSB")
    if pin is not bus._heard:
        bus._listen(pin)
    pio, data = bus._pio, bytearray(count)
    pio.restart()
    pio.write(bus._mode[:1])
    for at in range(count):
        pio.write(bytes((8 // bus._LINES, 0, 0)))
        data[at] = pio.read()
    if len(bus._mode) > 1:
        pio.write(b"\0")
    return bytes(data)
