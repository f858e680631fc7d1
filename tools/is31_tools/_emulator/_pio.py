"""Two corrections to rp2040py's PIO, both about what the processor does to a state machine."""

from typing import Any

_SM_INSTR = range(0xD8, 0x138, 0x18)
_OSR_EMPTY = 32


class MendedPIO:
    """Takes a PIO's place in the address map."""

    def __init__(self, pio: Any) -> None:
        from rp2040py.peripherals.pio_registers import WaitType

        self._pio = pio
        self._stalled_out = WaitType.OUT
        self.read_uint32 = pio.read_uint32

    def write_uint32_atomic(self, offset: int, value: int, kind: int) -> None:
        """Write a register."""
        pio = self._pio
        if offset in _SM_INSTR:
            # A forced instruction takes the place of a stalled `out`, which is then tried afresh
            # unless that was a jump. rp2040py would finish the `out` wherever the jump went.
            machine = pio.machines[_SM_INSTR.index(offset)]
            if machine.waiting and machine.wait_type == self._stalled_out:
                machine.waiting = False
                machine.output_shift_count = _OSR_EMPTY
        pio.write_uint32_atomic(offset, value, kind)
        # A write can move a pin, by a forced instruction or by feeding a stalled `out`. rp2040py
        # would show that only after the next instruction, if there ever is one.
        pio.check_changed_pins()
