"""VSB clocked by a PIO state machine of the RP2040 or RP2350, through `rp2` or `rp2pio`."""

from array import array

from micropython import const

from is31._setting import integer

if False:
    from typing import Any

# SCLK is the side-set pin, DI the out pin, LAT the set pin and DO or DI the in pin. A bit takes
# four cycles. Data comes a byte at a time. The first after a restart says whether DI is driven.
# Then for each 3747 word come the clocks with LAT low, those with it high, and the bits. A word's
# first byte of 0 means plain bytes from then on, for the 3749.
# A word with no clocks under LAT is a read, and five times as slow: DO takes up to 30 ns to
# follow a clock, and the input synchroniser another 16.
_PROGRAM = (
    0x6081,  #        out pindirs, 1    side 0
    0x6067,  #        out null, 7       side 0
    0xA042,  # word:  nop               side 0
    0xE300,  #        set pins, 0       side 0 [3]
    0x6028,  #        out x, 8          side 0
    0x0030,  #        jmp !x, plain     side 0
    0x6048,  #        out y, 8          side 0
    0x0048,  #        jmp x--, kind     side 0
    0x0072,  # kind:  jmp !y, read      side 0
    0x6101,  # low:   out pins, 1       side 0 [1]
    0x1149,  #        jmp x--, low      side 1 [1]
    0x008C,  #        jmp y--, latch    side 0
    0xE001,  # latch: set pins, 1       side 0
    0x6101,  # high:  out pins, 1       side 0 [1]
    0x118D,  #        jmp y--, high     side 1 [1]
    0x0002,  #        jmp word          side 0
    0x6101,  # plain: out pins, 1       side 0 [1]
    0x1110,  #        jmp plain         side 1 [1]
    0x6F01,  # read:  out pins, 1       side 0 [15]
    0x5301,  #        in pins, 1        side 1 [3]
    0x1052,  #        jmp x--, read     side 1
    0x0002,  #        jmp word          side 0
)
_LAT_HIGH = const(0xE001)  # set pins, 1
_LAT_LOW = const(0xE000)  # set pins, 0
_PUSH = const(0x8000)  # push noblock: the last 32 bits seen on the in pin
_IN_LOW = const(0)  # rp2.PIO.IN_LOW


def _check(baudrate: int, clock: int) -> None:
    # A state machine runs at the system clock over 1 to 65536.
    integer("baudrate", baudrate, max(1000, (clock >> 18) + 1), min(33_000_000, clock >> 2))


class _RP2:
    """A state machine of MicroPython's."""

    def __init__(self, bus: "Any", heard: "Any") -> None:
        from time import sleep_us  # type: ignore[attr-defined]

        import rp2

        def assemble(program: tuple = bus._CODES) -> None:
            # asm_pio() swaps this module's globals for its own while it runs this.
            for code in program:
                word(code & 0xEFFF).side(code >> 12 & 1)  # type: ignore[name-defined]  # noqa: F821

        low, data = rp2.PIO.OUT_LOW, (_IN_LOW,) * bus._LINES
        self._program = rp2.asm_pio(
            out_init=data, set_init=low, sideset_init=low, autopull=True, pull_thresh=8
        )(assemble)
        sclk, di, lat, do = bus._wires
        if do is not None:
            do.init(do.IN)
        self._block = rp2.PIO(bus._number >> 2)
        try:
            frequency = 4 * integer("baudrate", bus._baudrate, 1000, 33_000_000)
            self._machine = rp2.StateMachine(
                bus._number,
                self._program,
                frequency,
                sideset_base=sclk,
                out_base=di,
                set_base=lat,
                in_base=heard,
            )
        except Exception:
            from machine import freq

            self._block.remove_program(self._program)  # rp2 loads it before it checks the rest
            _check(bus._baudrate, freq())
            raise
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

    def __init__(self, bus: "Any", heard: "Any") -> None:
        from microcontroller import cpu
        from rp2pio import StateMachine

        _check(bus._baudrate, cpu.frequency)
        sclk, di, lat, _ = bus._wires
        # rp2pio keeps a receive FIFO only if it finds a `push`, so one follows, never reached.
        machine = StateMachine(
            array("H", bus._CODES + (_PUSH,)),
            4 * bus._baudrate,
            first_sideset_pin=sclk,
            first_out_pin=di,
            out_pin_count=bus._LINES,
            initial_out_pin_direction=0,
            first_set_pin=lat,
            first_in_pin=heard,
            in_pin_count=bus._LINES,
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

    `baudrate` is at most 30 MHz for a 3747, 33 MHz for a 3749, and a quarter of the system clock.
    `state_machine` is the one to take on MicroPython; CircuitPython finds a free one.
    """

    _ANY_EDGE = False
    _CODES: tuple = _PROGRAM
    _LINES = 1  # of DI, and of DO
    _pio: "Any" = None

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
        if isinstance(sclk, int) or hasattr(sclk, "switch_to_output"):
            raise TypeError("expected a machine.Pin or a pin of `board`, not %r" % (sclk,))
        self._wires, self._baudrate, self._number = (sclk, di, lat, do), baudrate, state_machine
        self._listen(di if do is None else do)

    def deinit(self) -> None:
        """Give the state machine back."""
        if self._pio:
            self._pio.deinit()
            self._pio = None

    def _listen(self, pin: "Any") -> None:
        # A state machine has one in pin, so another needs a new one.
        self.deinit()
        self._pio = (_RP2 if hasattr(pin, "OUT") else _RP2PIO)(self, pin)
        self._heard = pin

    def _begin(self, plain: bool, drive: bool = True) -> None:
        # Without `drive`, DI is left to the chip, which may answer on it as soon as LAT moves.
        if not plain and self._baudrate > 30_000_000:
            self.deinit()
            integer("baudrate", self._baudrate, 1000, 30_000_000)
        if not self._pio:
            raise OSError("this PIOVSB was given back with deinit()")
        self._mode = (b"\xff" if drive else b"\0") + (b"\0" if plain else b"")
        self._pio.restart()
        self._pio.write(self._mode)

    def _words(self, streams: list) -> None:
        try:
            self._pio.write(streams[0])
        except BaseException:
            self._begin(False, False)  # lowers LAT
            raise

    def _pair(self, other: object) -> None:
        raise ValueError("for a data line each, use a PIOVSBPair, or two VSB objects on plain pins")

    def _send(self, data: "Any", drive: bool = True) -> None:
        pio = self._pio
        try:
            if data:
                pio.write(data)
            if not drive:
                self._begin(True, False)
            pio.run(_LAT_HIGH)
            pio.run(_LAT_LOW)
        except BaseException:
            self._begin(True, False)  # lowers LAT
            raise

    def _receive(self, count: int, on_di: bool) -> bytes:
        pin = self._wires[1 if on_di else 3]
        if pin is None:
            raise OSError("cannot read with no DO line: give do= to the PIOVSB")
        if pin is not self._heard:
            self._listen(pin)
        pio, data = self._pio, bytearray(count)
        pio.restart()
        pio.write(self._mode[:1])
        for at in range(count):
            pio.write(bytes((8 // self._LINES, 0, 0)))
            data[at] = pio.read()
        if len(self._mode) > 1:
            pio.write(b"\0")
        return bytes(data)
