"""Packets to and from the emulated RP2040's USB controller.

rp2040py's controller leaves out three things that a host needs, which are added here: the
pull-up with which firmware leaves and joins the bus, a stall, and the start of a frame.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field
from typing import Any, Callable

_SOF_RD, _SIE_CTRL, _EP_STALL_ARM, _INTE = 0x48, 0x4C, 0x68, 0x90
_PULL_UP = 1 << 16
_SOF_INTERRUPT = 1 << 17
_FRAME_NANOS = 1e6
_GAP_NANOS = 100e3  # from the end of a control transfer to the next
_PACKET = 64


@dataclass
class Transfer:
    """A control transfer. When it is `over`, `then` is called with it."""

    setup: bytes
    unsent: bytearray
    answer: bytearray = field(default_factory=bytearray)
    over: bool = False
    failure: str = ""
    then: Callable[[Transfer], None] | None = None

    @property
    def reads(self) -> bool:
        """Whether it has data for the host, which then has the last word."""
        return bool(self.setup[0] & 0x80) and any(self.setup[6:])


class Cable:
    """Calls `gone()` when the board leaves the bus or is reset, and `begin()` after a reset.

    Attributes:
        readers: What to call with each packet of an IN endpoint, by its number. They go on
            while the board is off the bus, so that the REPL's last words are never lost.
        queues: The bytes that wait for an OUT endpoint. As from a real host, and unlike from
            rp2040py's, no empty packets come meanwhile to take the firmware's time.
    """

    def __init__(self, mcu: Any, gone: Callable[[], None], begin: Callable[[], None]) -> None:
        self.readers: dict[int, Callable[[bytes], None]] = {}
        self.queues: dict[int, bytearray] = {}
        self._gone = gone
        self._room: dict[int, int] = {}
        self._transfers: deque[Transfer] = deque()
        self._pulled_up = False
        self._ending = mcu.clock.create_alarm(self._end)
        self._frame = mcu.clock.create_alarm(self._start_frame)
        self._usb = usb = mcu.usb_ctrl
        usb.on_usb_enabled = usb.on_reset = None
        usb.on_reset_received = begin
        usb.on_endpoint_read = self._board_reads
        usb.on_endpoint_write = self._board_writes
        self._read, usb.read_uint32 = usb.read_uint32, self._read_register
        self._write, usb.write_uint32 = usb.write_uint32, self._write_register

    def submit(self, transfer: Transfer) -> None:
        """Queue a control transfer."""
        self._transfers.append(transfer)
        if len(self._transfers) == 1:
            self._usb.send_setup_packet(transfer.setup)

    def offer(self) -> None:
        """Send a packet from each of `queues` that the board has room for."""
        for endpoint, queue in self.queues.items():
            if queue and endpoint in self._room:
                self._send(endpoint, queue, self._room.pop(endpoint))

    def reset(self) -> None:
        """Reset the bus, if the board is on it."""
        self._drop()
        if self._pulled_up:
            self._usb.reset_device()

    def mark_frames(self) -> None:
        """Start a frame each millisecond, until the firmware has no more use for that.

        MicroPython counts them to send what it printed while its port was closed.
        """
        self._frame.schedule(_FRAME_NANOS)

    def _start_frame(self) -> None:
        if self._read(_INTE) & _SOF_INTERRUPT:
            self._usb._int_raw |= _SOF_INTERRUPT
            self._usb.check_interrupts()
            self.mark_frames()

    def _drop(self) -> None:
        for alarm in (self._ending, self._frame, self._usb.reset_alarm):
            alarm.cancel()
        for packets in self._usb.endpoint_read_alarms:
            packets.buffers.clear()
        for transfer in self._transfers:
            transfer.over, transfer.failure = True, "the board left the bus"
        for part in (self._transfers, self._room, self.queues):
            part.clear()
        self._gone()

    def _read_register(self, offset: int) -> int:
        if offset == _SOF_RD:
            self._usb._int_raw &= ~_SOF_INTERRUPT
            self._usb.check_interrupts()
        return self._read(offset)

    def _write_register(self, offset: int, value: int) -> None:
        self._write(offset, value)
        if offset == _SIE_CTRL and bool(value & _PULL_UP) != self._pulled_up:
            self._pulled_up = not self._pulled_up
            self.reset()
        elif offset == _EP_STALL_ARM and value and self._transfers:
            self._finish("stalled")

    def _send(self, endpoint: int, queue: bytearray, room: int) -> None:
        size = min(room, _PACKET)
        self._usb.endpoint_read_done(endpoint, queue[:size])
        del queue[:size]

    def _board_reads(self, endpoint: int, room: int) -> None:
        if endpoint:
            self._room[endpoint] = room
            self.offer()
        elif self._transfers:
            self._send(0, self._transfers[0].unsent, room)
            if self._transfers[0].reads:
                self._finish()

    def _board_writes(self, endpoint: int, packet: bytes) -> None:
        if endpoint in self.readers and endpoint:
            self.readers[endpoint](bytes(packet))
        elif self._transfers and not endpoint:
            transfer = self._transfers[0]
            transfer.answer += packet
            if not transfer.reads:
                self._finish(f"{len(transfer.unsent)} bytes were left" if transfer.unsent else "")

    def _finish(self, failure: str = "") -> None:
        self._transfers[0].failure = self._transfers[0].failure or failure
        self._ending.schedule(_GAP_NANOS)

    def _end(self) -> None:
        transfer = self._transfers.popleft()
        transfer.over = True
        if self._transfers:
            self._usb.send_setup_packet(self._transfers[0].setup)
        if transfer.then:
            transfer.then(transfer)
