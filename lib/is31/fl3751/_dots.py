"""The IS31FL3751's dots: between which pins they lie, and holding some off."""

from micropython import const

from is31 import _integer

if False:
    from is31.fl3751 import IS31FL3751

_ENB = const(0x10)


def channel(sw: int, cs: int) -> int:
    """The channel from a source pin to a sink pin. Assumed: a row of the tables is the source."""
    sw, cs = _integer("sw", sw, 1, 9), _integer("cs", cs, 1, 9)
    if sw == cs:
        raise ValueError("sw and cs must be different pins, not both %d" % sw)
    return 8 * (sw - 1) + cs - (1 if cs < sw else 2)


def pins(channel: int) -> str:
    """The names of a channel's source and sink."""
    row, k = divmod(channel, 8)
    return "SO%d_SO%d" % (row + 1, k + (1 if k < row else 2))


def hold_off(chip: "IS31FL3751") -> bytearray:
    """The whole frame with its dots' shutdown bits, which later runs will have too.

    Each of those bits shares a register with the dot's PWM value.
    """

    def mark(run: "bytearray | memoryview") -> None:
        on = chip._tables.get("channel_enabled")
        if on:
            for at in range(2, len(run), 2):
                if not on[run[0] + at - 2 >> 1]:
                    run[at] |= _ENB

    def write(run: memoryview) -> None:
        mark(run)
        chip._link.write(run)

    chip._job = chip._job[:5] + (write,)
    whole = bytearray(1) + bytes(chip._sent)
    mark(whole)
    return whole[1:]
