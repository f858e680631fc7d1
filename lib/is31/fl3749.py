"""IS31FL3749: 4 x 24 channels at 16, 12 or 8 bits, on SPI or VSB, alone or in a daisy chain."""

from micropython import const

from is31._chip import Chip
from is31._frequency import Frequency
from is31._kernels import load
from is31._setting import PerChannel, Setting, integer, refuse

if False:
    from typing import Any

# Table 1. The row is added to the first two, doubled.
_WRITE_PWM = const(0x60)
_WRITE_SL = const(0x40)
_WRITE_FC0 = const(0x20)
_WRITE_FC1 = const(0x22)
_READ_FC1 = const(0xA2)
_READ_FLAGS = const(0xDE)
_CLEAR_FLAGS = const(0x02)
_UPDATE = const(0x08)
_RESET = const(0x0E)

_FC1 = const(48)  # its first bit in the register image
_IMAGE = const(14)
_EDGES = ("rising", "falling")
_CS_VOLTS = (None, 10.8, 10.1, 9.4, 8.7, 8, 7.3, 6.6, 5.9, 5.2, 4.5, 3.8, 3.1, 2.4, 1.7, 1)
_SCANS = ((0, 1, 2, 3), (0, 1, 2), (0, 1), "paired", (0,), (1,), (2,), (3,))

_stage_row = load("chain").stage_row


class IS31FL3749(Chip):
    """`chips` chips in a chain, on SPI with `cs` or on a `VSB`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms. `sdb` and `faultb` are those pins, if they are wired.
    `baudrate`, for SPI, is at most 33 MHz. Any setting may be given as a keyword. A setting
    reads the nearest chip and writes all; `configure()` and `setting()` reach a single one.
    """

    _MODEL = "3749"
    _GRID = (4, 24, 0)
    _PINS = "PSW%d_CS%d"
    _K = 60_000
    # FC0 and FC1, each with its lowest byte first; then the settings with no bit of their own.
    _DEFAULTS = b"\x08\0\0\0\x3a\0\0\0\0\0\0\x80\x0c\0"

    enabled = Setting("enabled", 0, 1, (True, False))  # the opposite of the other four chips
    """False is shutdown."""
    oscillator = Setting(
        "oscillator",
        3,
        3,
        (16_000_000, 32_000_000, 8_000_000, 250_000, 12_000_000, 24_000_000, 6_000_000, 190_000),
    )
    """The PWM clock in hertz: 24 MHz or more at 16 bits, and 6 MHz or more at 12."""
    frequency = Frequency(oscillator)
    """The PWM rate in hertz at the present depth. Setting it picks the oscillator."""
    scan = Setting("scan", 6, 3, _SCANS)
    """The PSW pins that are scanned. "paired" scans two rows, with PSW2 = PSW0 and PSW3 = PSW1."""
    rows = Setting("rows", 6, 3, (4, 3, 2, 2, 1, 1, 1, 1))
    """How many rows are scanned. Setting it picks the first ones."""
    global_current = Setting("global_current", 9, 8, None, count=3)
    """The current of every channel, 0 to 255; or a tuple for red (CS0, 3, ...), green and blue."""
    phase_delay = Setting("phase_delay", 33, 1)
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    di_edge = Setting("di_edge", 34, 1, _EDGES)
    """The clock edge on which the chip samples DI. Only a plain `VSB` can serve "falling"."""
    do_edge = Setting("do_edge", 35, 1, ("falling", "rising"))
    """The clock edge on which DO changes."""
    do_delay = Setting("do_delay", 36, 2, (0, 2e-9, 1e-9, 3e-9))
    """How long after that edge, in seconds."""
    random_scan = Setting("random_scan", 38, 1)
    """Whether the rows start at random times, to lower emissions."""
    sync = Setting("sync", _FC1, 2, (None, "slave", "master"), (0, 2, 3))
    """The role on the SYNC pin. On a whole chain, "master" makes all but the nearest slaves."""
    spread_period = Setting("spread_period", _FC1 + 2, 2, (0.00198, 0.0012))
    """The time of one sweep of the spread spectrum, in seconds."""
    spread_spectrum = Setting("spread_spectrum", _FC1 + 6, 1)
    """Whether the clock sweeps, to lower emissions."""
    thermal_current = Setting("thermal_current", _FC1 + 8, 2, (1, 0.75, 0.55, 0.3))
    """The share of the current that is left above `thermal_start`."""
    thermal_start = Setting("thermal_start", _FC1 + 10, 2, (140, 120, 100, 90))
    """The temperature in degrees Celsius from which the current is cut."""
    global_pwm = Setting("global_pwm", _FC1 + 12, 2, (None, "off", "on"), (0, 2, 3))
    """Forces every channel fully "off" or "on", whatever its value."""
    sw_pull_voltage = Setting(
        "sw_pull_voltage", _FC1 + 14, 3, (None, 0, 1.4, 2.1, 2.8, 3.5, 4.2, 5.6)
    )
    """The volts that the PSW pins are pulled down to, against ghosting."""
    sw_pull_time = Setting("sw_pull_time", _FC1 + 17, 1, ("off", "blanking"))
    """When they are: whenever they are "off", or only between rows."""
    blanking_cycles = Setting("blanking_cycles", _FC1 + 18, 2, (5, 12, 30))
    """The de-ghosting time between rows, in cycles of the oscillator."""
    cs_pull_voltage = Setting("cs_pull_voltage", _FC1 + 20, 4, _CS_VOLTS, count=2)
    """How many volts below PVCC the CS pins are pulled up to; or a tuple for red and the rest."""
    power_saving = Setting("power_saving", _FC1 + 28, 1)
    """Whether the chip idles on less, with the LEDs' current divided by 3.5."""
    open_threshold = Setting("open_threshold", _FC1 + 29, 2, (0.15, 0.2, 0.25, 0.1))
    """The volts on a CS pin below which its LED counts as open."""
    short_threshold = Setting("short_threshold", _FC1 + 31, 2, (0.925, 0.943, 0.962, 0.907))
    """The share of PVCC on a CS pin above which its LED counts as shorted."""
    detect_row = Setting("detect_row", _FC1 + 35, 2, (0, 1, 2, 3))
    """The PSW pin whose LEDs `detect` watches."""
    detect = Setting("detect", _FC1 + 37, 2, (None, "short", "open"), (0, 2, 3))
    """A fault to watch for all the time, and flag. It needs the conditions of `find_open()`."""
    read_pin = Setting("read_pin", _FC1 + 47, 1, ("di", "do"))
    """The pin on which the chip answers. SPI cannot listen on "di"."""
    bits = Setting("bits", 96, 2, (16, 12, 8))
    """The PWM depth, which a chain shares."""
    dither = Setting("dither", 98, 1)
    """Whether the bits past 8 are dithered, at a far higher PWM rate. 12 bits always are."""
    thermal_shutdown = Setting("thermal_shutdown", 99, 1)
    """Whether the chip goes dark at 165 degrees Celsius."""
    scaling = PerChannel("scaling")
    """The current of each channel, 0 to 255."""

    def __init__(
        self,
        bus: "Any",
        cs: "Any" = None,
        chips: int = 1,
        *,
        r_set: float = 1000,
        sdb: "Any" = None,
        faultb: "Any" = None,
        baudrate: "int | None" = None,
        **settings: "Any",
    ) -> None:
        chips = integer("chips", chips, 1, 682)  # channel numbers have 16 bits
        super().__init__(r_set, chips)
        self._vsb = bus if hasattr(bus, "_words") else None
        if not self._vsb:
            from is31._spi import connect

            self._link = connect(bus, cs, baudrate, 33_000_000)
        elif cs is not None or baudrate is not None:
            raise TypeError("cs and baudrate are for SPI: a VSB has its own LAT pin and speed")
        self._send = bus._send if self._vsb else self._link.write
        self._job = (self._frame, self._sent, bytearray(49 * chips), chips)
        self._latch = bytes((_UPDATE,)) * chips
        self._update = self._send_update  # binding a method allocates, so it is done once
        self._protected = 0x80
        self._start(sdb, settings, faultb)

    def configure(self, chip: "int | None" = None, **settings: "Any") -> None:
        """Change several settings in one step: on every chip, or on one, the nearest being 0."""
        if chip is not None:
            chip = integer("chip", chip, 0, self._chips - 1, IndexError)
            for name in ("bits", "enabled", "read_pin", "di_edge"):
                if name in settings and self._chips > 1:
                    raise ValueError("a chain shares %s: set it without chip=%d" % (name, chip))
        self._change(settings, chip)

    def setting(self, name: str, chip: int) -> "Any":
        """The value of a setting on one chip of the chain."""
        base = _IMAGE * integer("chip", chip, 0, self._chips - 1, IndexError)
        return self._setting(name)._load(self, base)

    @property
    def alert(self) -> bool:
        """Whether a chip is pulling FAULTB low."""
        return self._alerted("faultb")

    def read_flags(self, chip: "int | None" = None) -> list:
        """The faults flagged on any chip, or on one: "iset_short", "thermal", "open", "short",
        and "overcurrent0" to "overcurrent3" for the PSW pins."""
        from is31._readback import lag, read

        chips: Any = range(self._chips)
        if chip is not None:
            chips = (integer("chip", chip, 0, self._chips - 1, IndexError),)
        words = read(self, _READ_FLAGS, lag(self))
        names = ["iset_short", "thermal", "open", "short"]
        names += ["overcurrent%d" % row for row in range(4)]
        return [names[bit] for bit in range(8) if any(words[n] >> bit & 1 for n in chips)]

    def clear_flags(self) -> None:
        """Clear the faults, which also releases FAULTB. A chip that is shut down ignores this."""
        if self._stale:
            self.show()
        self._stale = True
        self._write(_CLEAR_FLAGS, b"")
        self._stale = False

    def _rates(self, base: int) -> list:
        bits = self.bits
        steps = 256 if IS31FL3749.dither._load(self, base) or bits < 16 else 65536
        slowest = 24_000_000 if bits == 16 else 6_000_000 if bits == 12 else 0
        return [hz // steps if hz >= slowest else 0 for hz in IS31FL3749.oscillator._field[3]]

    def _stage(self, settings: dict, chip: "int | None" = None) -> None:
        if chip is None and settings.get("sync") == "master":
            settings["sync"] = "slave"
            super()._stage(settings)
            settings, chip = {"sync": "master"}, 0
        super()._stage(settings, chip)

    def _settle(self) -> None:
        regs, bits, masters = self._regs, self.bits, []
        if self.di_edge != "rising" and not (self._vsb and self._vsb._ANY_EDGE):
            refuse("di_edge", "falling", ("rising",), " on this bus")
        if self.read_pin != "do" and not self._vsb:
            refuse("read_pin", "di", ("do",), " on this bus")
        for base in range(0, len(regs), _IMAGE):
            dither, code = regs[base + 12] >> 2 & 1, regs[base] >> 3 & 7
            if bits == 12 and not dither:
                refuse("dither", False, (True,), " at 12 bits")
            rates, choices = self._rates(base), IS31FL3749.oscillator._field[3]
            if not rates[code]:
                allowed = sorted(choices[i] for i in range(8) if rates[i])
                refuse("oscillator", choices[code], allowed, " at %d bits" % bits)
            regs[base] = regs[base] & ~6 | (dither if bits == 16 else 2 if bits == 12 else 3) << 1
            if regs[base + 6] & 3 == 3:
                masters.append(base // _IMAGE)
        if len(masters) > 1:
            raise ValueError("a chain can have one sync master, not chips %r" % masters)

    def _write(self, command: int, data: "Any") -> None:
        # `data` has the nearest chip's bytes first; on the wire the farthest one's go first.
        size = len(data) // self._chips
        parts = [bytes((command,)) + data[n * size : (n + 1) * size] for n in range(self._chips)]
        self._send(b"".join(reversed(parts)))

    def _read(self, command: int, count: int, configured: bool = True) -> "Any":
        # The answers come in the order of the wire, and perhaps a clock late: see _readback.
        stale, self._stale = self._stale, True
        if self._vsb:
            on_di = configured and self.read_pin == "di"
            self._send(bytes((command,)) * self._chips, not on_di)
            data = self._vsb._receive(count, on_di)
            self._send(b"")
            self._vsb._begin(True)
        else:
            self._write(command, b"")
            data = bytearray(count)
            self._link.read(b"", data)
        self._stale = stale
        return data

    def _reset(self) -> None:
        # Only a running chip resets, so it is first set running, with no current.
        self._resume()
        self._write(_WRITE_FC0, b"\0\x3a\0\0\0\x06" * self._chips)
        if self._sdb:
            self._sdb(1)
        self._write(_RESET, b"")
        # The datasheet gives TSD both polarities, but protection is on after a reset. FC1 is then
        # 8000000000x0h, whose first bit shows whether the answer is a clock late, or missing.
        try:
            answer = int.from_bytes(self._read(_READ_FC1, 6 * self._chips + 1, False)[:7], "big")
        except OSError:  # no line to read on
            return
        for word in (answer >> 8, answer >> 7 & (1 << 48) - 1):
            if word | 0x80 == 0x800000000080:
                self._protected = word & 0x80

    def _resume(self) -> None:
        # A latch with no bytes ends a read that was cut short. On VSB the first may start one.
        if self._vsb:
            self._send(b"", False)
            self._send(b"")
            self._vsb._begin(True)
        else:
            self._send(b"")

    def _write_tables(self) -> None:
        scales = self._scales()
        for row in range(4):
            starts = range(24 * row, len(scales), 96)
            data = b"".join(bytes(reversed(scales[at : at + 24])) for at in starts)
            self._write(_WRITE_SL + 2 * row, data)

    def _send_settings(self) -> None:
        regs, fc0, fc1, forced = self._regs, [], [], 0
        for base in range(0, len(regs), _IMAGE):
            word = int.from_bytes(regs[base + 6 : base + 12], "little")
            word |= self._protected if regs[base + 12] & 8 else self._protected ^ 0x80
            if not self.enabled:
                word &= ~0xFF1C000  # the datasheet wants de-ghosting off in shutdown
            forced |= word & 0x1000
            fc1.append(word.to_bytes(6, "big"))
            fc0.append(bytes(reversed(regs[base : base + 6])))
        if forced:  # global_pwm="on" lights every LED at once, so the current must be set first
            self._write(_WRITE_FC0, b"".join(fc0))
        self._write(_WRITE_FC1, b"".join(fc1))
        self._write(_WRITE_FC0, b"".join(fc0))

    def _send_frame(self, job: tuple, room: int) -> int:
        # A row goes to all the chips at once, so one is sent if there is any room at all.
        for row in range(4):
            if room > 0 and (_stage_row(job, row, 4 * (self._regs[12] & 3)) or self._stale):
                self._send(job[2])
                room -= 49 * self._chips
        return room

    def _send_update(self) -> None:
        self._send(self._latch)
