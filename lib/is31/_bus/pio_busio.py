"""A PIO state machine through CircuitPython's `rp2pio`."""

from array import array

from micropython import const

from is31._bus.errors import check_rate

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31._contracts import PIOPin
    from is31.vsb_pio import PIOVSB

_PUSH = const(0x8000)  # push noblock: the last 32 bits seen on the in pin


class Machine:
    """A state machine of CircuitPython's."""

    def __init__(self, bus: "PIOVSB", heard: "PIOPin") -> None:
        from microcontroller import cpu
        from rp2pio import StateMachine

        check_rate(bus._baudrate, cpu.frequency)
        sclk, di, lat, _ = bus._wires
        # rp2pio keeps a receive FIFO only if it finds a `push`, so one follows, never reached.
        machine = StateMachine(
            array("H", list(bus._CODES) + [_PUSH]),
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
