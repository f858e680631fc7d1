"""IS31FL3723: 12 x 16 channels at 8 bits, on I2C."""

from micropython import const

from is31._chip import Chip, job
from is31._i2c import absent, connect
from is31._setting import PerChannel, Setting, refuse

if False:
    from typing import Any

# An address is page << 8 | register. F0h and up are on every page.
_ON_OFF = const(0x000)
_BREATH_MODE = const(0x200)
_CONFIGURATION = const(0x300)
_BREATH_CONTROL = const(0x302)
_TIME_UPDATE = const(0x30E)
_PULL_UP = const(0x30F)
_RESET = const(0x311)  # the page is inferred from the IS31FL3733
_INTERRUPT_MASK = const(0xF0)
_INTERRUPT_STATUS = const(0xF1)


class IS31FL3723(Chip):
    """The chip at `address` on a `machine.I2C` or `busio.I2C`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms. `sdb` and `intb` are those pins, if they are wired.
    Any setting may be given as a keyword.
    """

    _MODEL = "3723"
    _GRID = (12, 16, 1)
    _K = 840_000
    _BREATH_BIT = 0x02  # B_EN
    # Registers 00h, 01h, 0Fh and 10h of page 3, then F0h.
    _DEFAULTS = b"\x11\0\x07\x07\0\0"
    _breath = bytes(12)  # registers 02h to 0Dh

    enabled = Setting("enabled", 0, 1)
    """False is shutdown."""
    frequency = Setting("frequency", 3, 3, (8400, 4200, 26700, 2100, 1050))
    """The PWM rate in hertz."""
    sync = Setting("sync", 6, 2, (None, "master", "slave"))
    """The role on the SYNC pin. Set up the slaves before the master."""
    global_current = Setting("global_current", 8, 8, None)
    """The current of every channel, 0 to 255."""
    sw_pull_resistance = Setting(
        "sw_pull_resistance",
        16,
        3,
        (None, 500, 3000, 4000, 8000, 16000, 32000),
        (0, 1, 3, 4, 5, 6, 7),
    )
    """The de-ghosting pull-up on the SW pins, in ohms."""
    cs_pull_resistance = Setting(
        "cs_pull_resistance",
        24,
        3,
        (None, 500, 3000, 68000, 8000, 16000, 32000),
        (0, 1, 3, 4, 5, 6, 7),
    )
    """The de-ghosting pull-down on the CS pins, in ohms."""
    interrupt_open = Setting("interrupt_open", 32, 1)
    """Whether finding an open LED pulls INTB low."""
    interrupt_short = Setting("interrupt_short", 33, 1)
    """Whether finding a shorted LED pulls INTB low."""
    interrupt_breath = Setting("interrupt_breath", 34, 1)  # inferred from the IS31FL3733
    """Whether the end of a breathing pattern pulls INTB low."""
    interrupt_auto_clear = Setting("interrupt_auto_clear", 35, 1)
    """Whether INTB and the flags clear themselves after 8 ms."""
    rows = Setting("rows", 0, 0, (12,))
    """How many SW pins are scanned: always 12."""
    channel_enabled = PerChannel("channel_enabled")
    """For each channel, False to keep it off whatever its value."""

    def __init__(
        self,
        i2c: "Any",
        address: int = 0x50,
        *,
        r_set: float = 20_000,
        sdb: "Any" = None,
        intb: "Any" = None,
        **settings: "Any",
    ) -> None:
        super().__init__(r_set)
        self._link = connect(i2c, address, 0x50)
        self._job = job(self._frame, self._sent, (192, 1, 0, 0), self._link.write, 1)
        self._page = -1
        self._start(sdb, settings, intb)

    @property
    def alert(self) -> bool:
        """Whether the chip is pulling INTB low."""
        return self._alerted("intb")

    def read_flags(self) -> list:
        """Which of "open", "short" and "breath1" to "breath3" happened. Reading clears them."""
        bits = self._read(_INTERRUPT_STATUS, 1)[0]
        names = "open short breath1 breath2 breath3".split()
        return [names[bit] for bit in range(5) if bits >> bit & 1]

    def _settle(self) -> None:
        if self._breath_frequency not in (0, self.frequency):
            refuse("frequency", self.frequency, (self._breath_frequency,), " while breathing")

    def _turn(self, page: int = 1) -> None:
        self._page = -1
        self._away = True
        self._link.write(b"\xfe\xc5")  # unlocks FDh for one write
        # A frame may have to turn to page 1, and must not allocate.
        self._link.write(b"\xfd\1" if page == 1 else bytes((0xFD, page)))
        self._page = page
        self._away = page != 1

    def _select(self, address: int) -> bytes:
        if address & 0xFF < 0xF0 and address >> 8 != self._page:
            self._turn(address >> 8)
        return bytes((address & 0xFF,))

    def _write(self, address: int, data: "Any") -> None:
        self._link.write(self._select(address) + data)

    def _read(self, address: int, count: int) -> bytearray:
        data = bytearray(count)
        self._link.read(self._select(address), data)
        return data

    def _reset(self) -> None:
        try:
            self._read(_RESET, 1)
        except OSError as error:
            raise absent(self._link, error)

    def _resume(self) -> None:
        self._page = -1

    def _write_tables(self) -> None:
        on = b"\xff" * 24
        if "channel_enabled" in self._tables:
            from is31._table import bitmap

            on = bitmap(self._tables["channel_enabled"])
        if self._stale:
            self._write(_BREATH_MODE, self._tables.get("breath") or bytes(192))
            self._write(_BREATH_CONTROL, self._breath)
        self._write(_ON_OFF, on)

    def _send_settings(self) -> None:
        regs = self._regs
        self._write(_PULL_UP, regs[2:4])
        if regs[0] & 1:  # it is no function register, and a chip that is shut down needs none
            self._write(_INTERRUPT_MASK, regs[4:5])
        self._write(_CONFIGURATION, regs[:2])
        if self._stale:
            self._write(_TIME_UPDATE, b"\0")
