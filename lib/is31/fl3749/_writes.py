"""Starting an IS31FL3749, and writing its registers."""

from micropython import const

from is31 import _integer, _load
from is31._core._start import finish, init, scaling

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import SPI, VSB, Buffer, Pin, Writes
    from is31.fl3749 import IS31FL3749

# Table 1. The row is added to the first, doubled.
_WRITE_SL = const(0x40)
_WRITE_FC0 = const(0x20)
_WRITE_FC1 = const(0x22)
_READ_FC1 = const(0xA2)
_UPDATE = const(0x08)
_RESET = const(0x0E)
_IMAGE = const(14)


def start(
    chip: "IS31FL3749",
    bus: "SPI | VSB",
    cs: "Pin | None",
    baudrate: "int | None",
    chips: int,
    r_set: float,
    faultb: "Pin | None",
    sdb: "Pin | None",
    optional: bool,
    settings: "dict[str, object]",
) -> None:
    chip._chips = chips = _integer("chips", chips, 1, 682)  # channel numbers have 16 bits
    init(chip, r_set, 16)
    if not hasattr(bus, "_words"):
        chip._link = _load("is31._bus.spi").connect(bus, cs, baudrate, 33_000_000)  # type: ignore[arg-type]
        chip._put = chip._link.write
    elif cs is not None or baudrate is not None:
        raise _load("is31._bus.errors").not_for_vsb()
    else:
        chip._vsb, chip._put, chip._piece = bus, bus._send, bus._PIECE  # type: ignore[assignment, union-attr]
    chip._job = (chip._frame, chip._sent, bytearray(49 * chips), chips)
    chip._latch = bytes((_UPDATE,)) * chips
    if faultb is not None:
        chip._alert = _load("is31._bus.pins").sense(faultb, True)
    finish(chip, sdb, optional, settings)


def dim(regs: bytearray, value: int) -> None:
    value = value * 0x10101 << 1  # red, green and blue, from bit 9
    for at in range(0, len(regs), _IMAGE):
        regs[at + 1] = regs[at + 1] & 1 | value & 0xFE
        regs[at + 2] = regs[at + 3] = value >> 8 & 0xFF
        regs[at + 4] = regs[at + 4] & 0xFE | value >> 24


def write(chip: "IS31FL3749", address: int, data: "Buffer") -> None:
    # `data` has the nearest chip's bytes first; on the wire the farthest one's go first.
    size = len(data) // chip._chips
    parts = [bytes((address,)) + data[n * size : (n + 1) * size] for n in range(chip._chips)]
    chip._put(b"".join(reversed(parts)))


def read(chip: "IS31FL3749", address: int, count: int, on_di: bool = False) -> "Buffer":
    # The answers come in the order of the wire, and perhaps a clock late: see _probe.
    if not chip._vsb:
        write(chip, address, b"")
        data = bytearray(count)
        chip._link.read(b"", data)
        return data
    chip._vsb._send(bytes((address,)) * chip._chips, not on_di)
    answer = chip._vsb._receive(count, on_di)
    chip._put(b"")
    chip._vsb._begin(True)
    return answer


def reset(chip: "IS31FL3749") -> None:
    # Only a running chip resets, so it is first set running, with no current.
    write(chip, _WRITE_FC0, b"\0\x3a\0\0\0\x06" * chip._chips)
    if chip._sdb:
        chip._sdb(1)
    write(chip, _RESET, b"")
    # The datasheet gives TSD both polarities, but protection is on after a reset. FC1 is then
    # 8000000000x0h, whose first bit shows whether the answer is a clock late, or missing.
    try:
        answer = read(chip, _READ_FC1, 6 * chip._chips + 1)
    except OSError:  # no line to read on
        return resume(chip)
    word = int.from_bytes(answer[:7], "big")
    if 1 << 47 in (word >> 8, word >> 7 & (1 << 48) - 1):
        chip._protected = 0


def resume(chip: "IS31FL3749") -> None:
    if getattr(chip, "_shifted", 0):  # a latch would act on the half row
        shifted, chip._shifted = chip._shifted, 0
        chip._put(chip._job[2][shifted:])
    # A latch with no bytes ends a read that was cut short. On VSB the first may start one.
    if chip._vsb:
        chip._vsb._send(b"", False)
    chip._put(b"")
    if chip._vsb:
        chip._vsb._begin(True)


def frame(chip: "IS31FL3749") -> "Writes":
    for row in range(4):
        chip._stage(row)
        if chip._piece and not isinstance(chip._stale, bool):  # it is being sent in steps
            yield from _load("is31.fl3749._trickle").staged(chip)
        else:
            chip._put(chip._job[2])
            yield None


def tables(chip: "IS31FL3749", whole: bool) -> "Writes":
    scales = scaling(chip)
    for row in range(4):
        starts = range(24 * row, len(scales), 96)
        yield _WRITE_SL + 2 * row, b"".join([_flip(scales[at : at + 24]) for at in starts])


def settings(chip: "IS31FL3749", regs: bytearray, whole: bool) -> "Writes":
    fc0, fc1, forced = [], [], 0
    for base in range(0, len(regs), _IMAGE):
        word = regs[base + 6 : base + 12]
        word[0] |= chip._protected if regs[base + 12] & 8 else chip._protected ^ 0x80
        if regs[0] & 1:  # the datasheet wants de-ghosting off in shutdown
            word[1], word[2], word[3] = word[1] & 0x3F, word[2] & 0x0E, word[3] & 0xF0
        forced |= word[1] & 0x10
        fc1.append(_flip(word))
        fc0.append(_flip(regs[base : base + 6]))
    if forced:  # global_pwm="on" lights every LED at once, so the current must be set first
        yield _WRITE_FC0, b"".join(fc0)
    yield _WRITE_FC1, b"".join(fc1)
    yield _WRITE_FC0, b"".join(fc0)


def _flip(data: "Buffer") -> bytes:
    return bytes(reversed(data))
