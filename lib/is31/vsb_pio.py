"""VSB clocked by a PIO state machine of the RP2040 or RP2350, through `rp2` or `rp2pio`."""

from array import array

from micropython import const

from is31._setting import integer

if False:
    from typing import Any

# SCLK is the side-set pin, DI the out pin, LAT the set pin and DO the in pin. A bit takes four
# cycles. Data comes a byte at a time: for each 3747 word the clocks with LAT low, those with it
# high, and the bits. A first byte of 0 means plain bytes from then on, for the 3749.
# A word with no clocks under LAT is a read, and five times as slow: DO takes up to 30 ns to
# follow a clock, and the input synchroniser another 16.
_PROGRAM = (
    0xA042,  # word:  nop               side 0
    0xE300,  #        set pins, 0       side 0 [3]
    0x6028,  #        out x, 8          side 0
    0x002E,  #        jmp !x, plain     side 0
    0x6048,  #        out y, 8          side 0
    0x0046,  #        jmp x--, kind     side 0
    0x0070,  # kind:  jmp !y, read      side 0
    0x6101,  # low:   out pins, 1       side 0 [1]
    0x1147,  #        jmp x--, low      side 1 [1]
    0x008A,  #        jmp y--, latch    side 0
    0xE001,  # latch: set pins, 1       side 0
    0x6101,  # high:  out pins, 1       side 0 [1]
    0x118B,  #        jmp y--, high     side 1 [1]
    0x0000,  #        jmp word          side 0
    0x6101,  # plain: out pins, 1       side 0 [1]
    0x110E,  #        jmp plain         side 1 [1]
    0x6F01,  # read:  out pins, 1       side 0 [15]
    0x5301,  #        in pins, 1        side 1 [3]
    0x1050,  #        jmp x--, read     side 1
    0x0000,  #        jmp word          side 0
)
_LAT_HIGH = const(0xE001)  # set pins, 1
_LAT_LOW = const(0xE000)  # set pins, 0
_PUSH = const(0x8000)  # push noblock: the last 32 bits seen on DO


class _RP2:
    """A state machine of MicroPython's."""

    def __init__(self, pins: tuple, frequency: int, number: int) -> None:
        from time import sleep_us  # type: ignore[attr-defined]

        import rp2

        def assemble(program: tuple = _PROGRAM) -> None:
            # asm_pio() swaps this module's globals for its own while it runs this.
            for code in program:
                word(code & 0xEFFF).side(code >> 12 & 1)  # type: ignore[name-defined]  # noqa: F821

        low = rp2.PIO.OUT_LOW
        self._program = rp2.asm_pio(
            out_init=low, set_init=low, sideset_init=low, autopull=True, pull_thresh=8
        )(assemble)
        sclk, di, lat, do = pins
        if do is not None:
            do.init(do.IN)
        self._machine = rp2.StateMachine(
            number,
            self._program,
            frequency,
            sideset_base=sclk,
            out_base=di,
            set_base=lat,
            in_base=do,
        )
        self._block = rp2.PIO(number >> 2)
        self._sleep = sleep_us
        self._tail = 1 + 64_000_000 // frequency  # microseconds for the last byte to leave
        self.run = self._machine.exec

    def restart(self) -> None:
        self._machine.active(1)
        self._drain()
        self._machine.restart()

    def write(self, data: "Any") -> None:
        self._machine.put(data, 24)
        self._drain()

    def read(self) -> int:
        self.run(_PUSH)
        return self._machine.get() & 0xFF

    def deinit(self) -> None:
        self._machine.active(0)
        self._block.remove_program(self._program)

    def _drain(self) -> None:
        while self._machine.tx_fifo():
            pass
        self._sleep(self._tail)


class _RP2PIO:
    """A state machine of CircuitPython's."""

    def __init__(self, pins: tuple, frequency: int) -> None:
        from rp2pio import StateMachine

        sclk, di, lat, do = pins
        # rp2pio reads the program: it refuses an `in` with no pin, so that becomes `nop`; and it
        # keeps a receive FIFO only if it finds a `push`, so one follows, never reached.
        program = [0xB042 if do is None and code == 0x5301 else code for code in _PROGRAM]
        program += [] if do is None else [_PUSH]
        machine = StateMachine(
            array("H", program),
            frequency,
            first_sideset_pin=sclk,
            first_out_pin=di,
            first_set_pin=lat,
            first_in_pin=do,
            auto_pull=True,
            pull_threshold=8,
            out_shift_right=False,
            in_shift_right=False,
        )
        self._machine = machine
        self._code = array("H", [0])
        self.restart, self.write, self.deinit = machine.restart, machine.write, machine.deinit

    def run(self, code: int) -> None:
        self._code[0] = code
        self._machine.run(self._code)

    def read(self) -> int:
        data = array("L", [0])
        self.run(_PUSH)
        self._machine.readinto(data)
        return data[0] & 0xFF


class PIOVSB:
    """A bus like `VSB`, on any pins: `machine.Pin` objects, or CircuitPython's `board` pins.

    `baudrate` is at most 30 MHz for a 3747 and 33 MHz for a 3749. `state_machine` is the one to
    take on MicroPython; CircuitPython finds a free one.
    """

    _ANY_EDGE = False

    def __init__(
        self,
        sclk: "Any",
        di: "Any",
        lat: "Any",
        do: "Any" = None,
        *,
        baudrate: int = 25_000_000,
        state_machine: int = 0,
    ) -> None:
        self._baudrate = integer("baudrate", baudrate, 1000, 33_000_000)
        self._reads = do is not None
        self._plain = False
        pins = (sclk, di, lat, do)
        self._pio: Any
        if isinstance(sclk, int) or hasattr(sclk, "switch_to_output"):
            raise TypeError("expected a machine.Pin or a pin of `board`, not %r" % (sclk,))
        if hasattr(sclk, "OUT"):
            self._pio = _RP2(pins, 4 * baudrate, state_machine)
        else:
            self._pio = _RP2PIO(pins, 4 * baudrate)

    def deinit(self) -> None:
        """Give the state machine back."""
        if self._pio:
            self._pio.deinit()
            self._pio = None

    def _begin(self, plain: bool) -> None:
        integer("baudrate", self._baudrate, 1000, 33_000_000 if plain else 30_000_000)
        if not self._pio:
            raise OSError("this PIOVSB was given back with deinit()")
        self._plain = plain
        self._pio.restart()
        if plain:
            self._pio.write(b"\0")

    def _words(self, streams: list) -> None:
        try:
            self._pio.write(streams[0])
        except BaseException:
            self._begin(False)  # lowers LAT
            raise

    def _pair(self, other: object) -> None:
        raise ValueError("a cascade needs two VSB objects on plain pins, not a PIOVSB")

    def _send(self, data: "Any") -> None:
        pio = self._pio
        try:
            if data:
                pio.write(data)
            pio.run(_LAT_HIGH)
            pio.run(_LAT_LOW)
        except BaseException:
            self._begin(True)  # lowers LAT
            raise

    def _receive(self, count: int, on_di: bool) -> bytes:
        if not self._reads:
            raise OSError("cannot read with no DO line: give do= to the PIOVSB")
        data = bytearray(count)
        self._pio.restart()
        for at in range(count):
            self._pio.write(b"\x08\0\0")
            data[at] = self._pio.read()
        self._begin(self._plain)
        return bytes(data)
