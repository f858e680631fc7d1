"""The computer at the other end of the emulated board's USB cable."""

from __future__ import annotations

import struct
from collections import defaultdict
from collections.abc import Generator
from dataclasses import dataclass, field
from typing import Any, Callable

from ._usb_cable import Cable, Transfer

_DEVICE, _CONFIGURATION, _STRING, _INTERFACE, _ENDPOINT = range(1, 6)
_HID_DESCRIPTOR, _REPORT_DESCRIPTOR = 0x21, 0x22
_CDC, _HID, _CDC_DATA = 2, 3, 10
_IN = 0x80
_OUTPUT, _FEATURE = 0x0200, 0x0300
_ENGLISH = 0x0409
_DTR_AND_RTS = 3

# Each request's type and number.
_SET_ADDRESS, _SET_CONFIGURATION = (0x00, 5), (0x00, 9)
_GET_DESCRIPTOR, _GET_INTERFACE_DESCRIPTOR = (0x80, 6), (0x81, 6)
_GET_REPORT, _SET_REPORT = (0xA1, 1), (0x21, 9)
_SET_LINE_STATE = (0x21, 0x22)


class Refused(Exception):
    """The board stalled a control transfer, left some of its data, or went off the bus."""


@dataclass
class Interface:
    """What the configuration descriptor says of one interface. Endpoints are 0 if it has none."""

    number: int
    kind: int
    subclass: int
    protocol: int
    endpoint_in: int = 0
    endpoint_out: int = 0
    report_descriptor_size: int = 0


def _interfaces(configuration: bytes) -> list[Interface]:
    found: list[Interface] = []
    while configuration:
        size = max(configuration[0], 2)
        part, configuration = configuration[:size], configuration[size:]
        if part[1] == _INTERFACE:
            found.append(Interface(part[2], part[5], part[6], part[7]))
        elif part[1] == _ENDPOINT and part[2] & _IN:
            found[-1].endpoint_in = part[2] - _IN
        elif part[1] == _ENDPOINT:
            found[-1].endpoint_out = part[2]
        elif part[1] == _HID_DESCRIPTOR and found[-1].kind == _HID:
            found[-1].report_descriptor_size = int.from_bytes(part[7:9], "little")
    return found


@dataclass
class Port:
    """An open serial port. It stays the same object when the board connects anew.

    Attributes:
        heard: All that the board has written.
        unsent: What was written to it, and the board has had no room for yet.
        last_active: The board's time at the last of either.
    """

    _cable: Cable
    _clock: Callable[[], float]
    heard: bytearray = field(default_factory=bytearray)
    unsent: bytearray = field(default_factory=bytearray)
    last_active: float = 0.0

    def write(self, data: bytes) -> None:
        """Queue data, which the board takes as it runs."""
        self.unsent += data
        self.last_active = self._clock()
        self._cable.offer()

    def _hear(self, data: bytes) -> None:
        self.heard += data
        self.last_active = self._clock()


class HID:
    """A HID interface, good until the board connects anew. A numbered report begins with its ID.

    Attributes:
        reports: The input reports that have come, oldest first, each of one packet.
    """

    def __init__(self, host: USBHost, interface: Interface) -> None:
        self._host = host
        self.interface = interface
        self.reports: list[bytes] = []

    def descriptor(self) -> bytes:
        """Read the report descriptor, at the size that the configuration gives."""
        size = self.interface.report_descriptor_size
        return self._control(_GET_INTERFACE_DESCRIPTOR, _REPORT_DESCRIPTOR << 8, size)

    def get_feature(self, report_id: int, size: int) -> bytes:
        """Read a feature report of at most `size` bytes."""
        return self._control(_GET_REPORT, _FEATURE | report_id, size)

    def set_feature(self, report: bytes) -> None:
        """Write a numbered feature report."""
        self._control(_SET_REPORT, _FEATURE | report[0], report)

    def set_output(self, report: bytes) -> None:
        """Write an output report that has no number, such as a keyboard's lock lights."""
        self._control(_SET_REPORT, _OUTPUT, report)

    def _control(self, request: tuple[int, int], value: int, data: bytes | int) -> bytes:
        return self._host.control(*request, value, self.interface.number, data)


class USBHost:
    """Enumerates the board whenever it connects, and opens its serial ports.

    Transfers take next to no time on the wire, and an interrupt endpoint is read at once,
    whatever its interval.

    Attributes:
        ready: The board is on the bus and configured.
        enumerations: How often it has become so.
        device: Its device descriptor.
        interfaces: All of its interfaces, in order.
        hids: Those that are HID.
    """

    def __init__(
        self,
        mcu: Any,
        clock: Callable[[], float],
        run_until: Callable[[Callable[[], bool]], None],
        frames: bool,
    ) -> None:
        """With `frames`, each enumeration ends in `Cable.mark_frames`."""
        self._frames = frames
        self.ready = False
        self.enumerations = 0
        self.device = b""
        self.interfaces: list[Interface] = []
        self.hids: list[HID] = []
        self._run_until = run_until
        self._cable = cable = Cable(mcu, self._gone, self._begin)
        self._ports: dict[int, Port] = defaultdict(lambda: Port(cable, clock))

    def port(self, number: int) -> Port:
        """A serial port, counted from 0, which is the REPL's where the firmware's own is kept."""
        return self._ports[number]

    def control(
        self, request_type: int, request: int, value: int, index: int, data: bytes | int = b""
    ) -> bytes:
        """Run the board through a control transfer. `data` is what to write, or a size to read."""
        self._run_until(lambda: self.ready)
        transfer = _transfer((request_type, request), value, index, data)
        self._cable.submit(transfer)
        self._run_until(lambda: transfer.over)
        if transfer.failure:
            raise Refused(f"{transfer.setup.hex(' ')}: {transfer.failure}")
        return bytes(transfer.answer)

    def string(self, index: int) -> str:
        """Read a string descriptor."""
        answer = self.control(*_GET_DESCRIPTOR, _STRING << 8 | index, _ENGLISH, 255)
        return answer[2:].decode("utf-16-le")

    def reset(self) -> None:
        """Reset the bus, as a computer that restarts does, and run until the board is back."""
        self._cable.reset()
        self._run_until(lambda: self.ready)

    def _gone(self) -> None:
        self.ready = False
        self.interfaces, self.hids = [], []

    def _begin(self) -> None:
        """Enumerate in the background, as the board may connect in the midst of any program."""
        steps = self._enumerate()

        def advance(done: Transfer | None) -> None:
            if done and done.failure:
                return
            try:
                transfer = steps.send(bytes(done.answer)) if done else next(steps)
            except StopIteration:
                return
            transfer.then = advance
            self._cable.submit(transfer)

        advance(None)

    def _enumerate(self) -> Generator[Transfer, bytes, None]:
        yield _transfer(_SET_ADDRESS, 1)
        self.device = yield _transfer(_GET_DESCRIPTOR, _DEVICE << 8, 0, 18)
        head = yield _transfer(_GET_DESCRIPTOR, _CONFIGURATION << 8, 0, 9)
        size = int.from_bytes(head[2:4], "little")
        configuration = yield _transfer(_GET_DESCRIPTOR, _CONFIGURATION << 8, 0, size)
        self.interfaces = interfaces = _interfaces(configuration)
        self.hids = [HID(self, each) for each in interfaces if each.kind == _HID]
        self._cable.readers.clear()
        for hid in self.hids:
            self._cable.readers[hid.interface.endpoint_in] = hid.reports.append
        for number, each in enumerate(each for each in interfaces if each.kind == _CDC_DATA):
            self._cable.readers[each.endpoint_in] = self.port(number)._hear
            self._cable.queues[each.endpoint_out] = self.port(number).unsent
        yield _transfer(_SET_CONFIGURATION, head[5])
        for each in interfaces:
            if each.kind == _CDC:
                yield _transfer(_SET_LINE_STATE, _DTR_AND_RTS, each.number)
        if self._frames:
            self._cable.mark_frames()
        self.enumerations += 1
        self.ready = True


def _transfer(
    request: tuple[int, int], value: int, index: int = 0, data: bytes | int = b""
) -> Transfer:
    size, data = (data, b"") if isinstance(data, int) else (len(data), data)
    return Transfer(struct.pack("<BBHHH", *request, value, index, size), bytearray(data))
