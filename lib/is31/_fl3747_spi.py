"""How one IS31FL3747, or two in cascade, are reached over SPI."""

from micropython import const

from is31._chip import _send, job
from is31._spi import connect, read_page, write_page

if False:
    from typing import Any

_COMMAND = const(0x50)
# An address is page << 8 | register.
_SCALING = const(0x301)
_CONFIGURATION = const(0x500)
_RESET = const(0x5DF)
_UPDATE = b"\x55\xc8\0"


class SPIPort:
    """Each chip has its own chip select."""

    resume = None

    def __init__(self, chip: "Any", bus: "Any", selects: tuple, baudrate: "int | None") -> None:
        self._chip = chip
        self._links = [connect(bus, cs, baudrate, 12_000_000) for cs in selects]
        size = len(chip) // len(selects)
        frame, sent = memoryview(chip._frame), memoryview(chip._sent)
        self.job: Any = [
            job(frame[at : at + size], sent[at : at + size], (96, 2, _COMMAND, 1), link.write)
            for at, link in zip((0, size), self._links)
        ]
        self._latch = self._links[0]
        self.send_frame = self._send_both
        if len(selects) == 1:
            self.job, self.send_frame = self.job[0], _send
        else:
            # The first update must reach both chips at once, so every update does.
            self._latch = connect(bus, selects[0], baudrate, 12_000_000)
            self._latch.select = self._select_both

    def _send_both(self, jobs: list, room: int) -> int:
        return _send(jobs[1], _send(jobs[0], room))

    def _select_both(self, level: int) -> None:
        try:
            self._links[0].select(level)
        finally:
            self._links[1].select(level)

    def update(self) -> None:
        self._latch.write(_UPDATE)

    def reset(self) -> None:
        write_page(self._latch, _COMMAND, _RESET, b"\0")

    def send_tables(self) -> None:
        scales = self._chip._scales()
        size = len(scales) // len(self._links)
        for at in range(0, len(scales), 144):
            page = at % size // 144 << 8
            write_page(self._links[at // size], _COMMAND, _SCALING + page, scales[at : at + 144])

    def send_settings(self) -> None:
        regs = self._chip._regs
        self.write(_CONFIGURATION, regs[:9] + regs[11:20])

    def write(self, address: int, data: "Any") -> None:
        size = len(data) // len(self._links)
        for n in reversed(range(len(self._links))):  # the slave before the master
            write_page(self._links[n], _COMMAND, address, data[n * size : (n + 1) * size])

    def read(self, address: int, count: int) -> bytes:
        return b"".join(bytes(read_page(link, _COMMAND, address, count)) for link in self._links)
