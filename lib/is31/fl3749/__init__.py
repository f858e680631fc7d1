"""IS31FL3749: 4 x 24 channels at 16, 12 or 8 bits, on SPI or VSB, alone or in a daisy chain."""

from micropython import const

from is31 import _integer, _kernels, _Later, _load
from is31._core import Chip, Setting, _pins

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing import Any

    from is31._bus import errors as _errors
    from is31._contracts import SPI, VSB, Buffer, Input, PerChannel, Pin, Property, Volts, Writes
    from is31.fl3749 import _probe, _settings
    from is31.fl3749._row_portable import stage_row as _stage_row
else:
    _stage_row = _kernels("is31.fl3749._row").stage_row
    _errors = _Later("is31._bus.errors")
    _probe = _Later("is31.fl3749._probe")
    _settings = _Later("is31.fl3749._settings")

# Table 1. The row is added to the first, doubled.
_WRITE_SL = const(0x40)
_WRITE_FC0 = const(0x20)
_WRITE_FC1 = const(0x22)
_READ_FC1 = const(0xA2)
_UPDATE = const(0x08)
_RESET = const(0x0E)
_IMAGE = const(14)


class IS31FL3749(Chip):
    """`chips` chips in a chain, on SPI with `cs` or on a `VSB`: reset, configured and dark.

    `r_set` is the ISET resistor in ohms. `sdb` and `faultb` are those pins, if they are wired.
    `baudrate`, for SPI, is at most 33 MHz. With `optional`, it starts although the chip does not
    answer. Any setting may be given as a keyword. A setting reads the nearest chip and writes all;
    `configure()` and `setting()` reach a single one.
    """

    _HOME = __name__
    _GRID = (4, 24, 0)
    _PINS = "PSW%d_CS%d"
    _K = 60_000
    # FC0 and FC1, each with its lowest byte first; then the settings with no bit of their own.
    _DEFAULTS = b"\x0a\0\0\0\x3a\0\0\0\0\0\0\x80\x0c\0"
    _OFF = 1  # the opposite of the other chips
    _SPLITS = False
    _protected = 0x80  # TSD, as a reset leaves it
    _vsb: "VSB | None" = None
    _alert: "Input | None" = None

    oscillator: "Property[int]" = Setting("oscillator")
    """The PWM clock in hertz: 24 MHz or more at 16 bits, and 6 MHz or more at 12."""
    scan: "Property[tuple[int, ...] | str]" = Setting("scan")
    """The PSW pins that are scanned. "paired" scans two rows, with PSW2 = PSW0 and PSW3 = PSW1."""
    phase_delay: "Property[bool | str]" = Setting("phase_delay")
    """Whether half the channels switch half a cycle late, which smooths the supply."""
    di_edge: "Property[str]" = Setting("di_edge")
    """The clock edge on which the chip samples DI. Only a plain `VSB` can serve "falling"."""
    do_edge: "Property[str]" = Setting("do_edge")
    """The clock edge on which DO changes."""
    do_delay: "Property[float]" = Setting("do_delay")
    """How long after that edge, in seconds."""
    random_scan: "Property[bool]" = Setting("random_scan")
    """Whether the rows start at random times, to lower emissions."""
    sync: "Property[str | None]" = Setting("sync")
    """The role on the SYNC pin. On a whole chain, "master" makes all but the nearest slaves."""
    spread_period: "Property[float]" = Setting("spread_period")
    """The time of one sweep of the spread spectrum, in seconds."""
    spread_spectrum: "Property[bool]" = Setting("spread_spectrum")
    """Whether the clock sweeps, to lower emissions."""
    thermal_current: "Property[float]" = Setting("thermal_current")
    """The share of the current that is left above `thermal_start`."""
    thermal_start: "Property[int]" = Setting("thermal_start")
    """The temperature in degrees Celsius from which the current is cut."""
    global_pwm: "Property[str | None]" = Setting("global_pwm")
    """Forces every channel fully "off" or "on", whatever its value."""
    sw_pull_voltage: "Property[Volts]" = Setting("sw_pull_voltage")
    """The volts that the PSW pins are pulled down to, against ghosting."""
    sw_pull_time: "Property[str | None]" = Setting("sw_pull_time")
    """When they are: whenever they are "off", or only between rows."""
    blanking_cycles: "Property[int]" = Setting("blanking_cycles")
    """The de-ghosting time between rows, in cycles of the oscillator."""
    cs_pull_voltage: "Property[Volts]" = Setting("cs_pull_voltage")
    """How many volts below PVCC the CS pins are pulled up to; or a tuple for red and the rest."""
    power_saving: "Property[bool]" = Setting("power_saving")
    """Whether the chip idles on less, with the LEDs' current divided by 3.5."""
    open_threshold: "Property[float]" = Setting("open_threshold")
    """The volts on a CS pin below which its LED counts as open."""
    short_threshold: "Property[float]" = Setting("short_threshold")
    """The share of PVCC on a CS pin above which its LED counts as shorted."""
    detect_row: "Property[int]" = Setting("detect_row")
    """The PSW pin whose LEDs `detect` watches."""
    detect: "Property[str | None]" = Setting("detect")
    """A fault to watch for all the time, and flag. It needs the conditions of `find_open()`."""
    read_pin: "Property[str]" = Setting("read_pin")
    """The pin on which the chip answers. SPI cannot listen on "di"."""
    dither: "Property[bool]" = Setting("dither")
    """Whether the bits past 8 are dithered, at a far higher PWM rate. 12 bits always are."""
    thermal_shutdown: "Property[bool]" = Setting("thermal_shutdown")
    """Whether the chip goes dark at 165 degrees Celsius."""
    scaling: "PerChannel" = Setting("scaling")
    """The current of each channel, 0 to 255."""
    if TYPE_CHECKING:
        global_current: "Property[int | tuple[int, int, int]]"  # type: ignore[assignment]
        """The current, 0 to 255: of every channel, or of red (CS0, 3, ...), green and blue."""

    def __init__(
        self,
        bus: "SPI | VSB",
        cs: "Pin | None" = None,
        chips: int = 1,
        *,
        r_set: float = 1000,
        sdb: "Pin | None" = None,
        faultb: "Pin | None" = None,
        baudrate: "int | None" = None,
        optional: bool = False,
        **settings: object,
    ) -> None:
        self._chips = chips = _integer("chips", chips, 1, 682)  # channel numbers have 16 bits
        super().__init__(r_set, 16)
        if not hasattr(bus, "_words"):
            self._link = _load("is31._bus.spi").connect(bus, cs, baudrate, 33_000_000)
            self._put = self._link.write
        elif cs is not None or baudrate is not None:
            raise _errors.not_for_vsb()
        else:
            self._vsb, self._put, self._piece = bus, bus._send, bus._PIECE
        self._job = (self._frame, self._sent, bytearray(49 * chips), chips)
        self._latch = bytes((_UPDATE,)) * chips
        if faultb is not None:
            self._alert = _pins.sense(faultb, True)
        self._start(sdb, optional, settings)

    def configure(self, chip: "int | None" = None, **settings: object) -> None:
        """Change several settings in one step: on every chip, or on one, the nearest being 0."""
        _settings.configure(self, chip, settings)

    def setting(self, name: str, chip: int) -> "Any":
        """The value of a setting on one chip of the chain."""
        return _settings.setting(self, name, chip)

    @property
    def alert(self) -> bool:
        """Whether a chip is pulling FAULTB low."""
        if not self._alert:
            raise _errors.unwired("faultb")
        return not self._alert()

    def read_flags(self, chip: "int | None" = None) -> "list[str]":
        """The faults flagged on any chip, or on one: "iset_short", "thermal", "open", "short",
        and "overcurrent0" to "overcurrent3" for the PSW pins."""
        return _probe.flags(self, chip)

    def clear_flags(self) -> None:
        """Clear the faults, which also releases FAULTB. A chip that is shut down ignores this."""
        _probe.clear(self)

    def _dim(self, regs: bytearray, value: int) -> None:
        value = value * 0x10101 << 1  # red, green and blue, from bit 9
        for at in range(0, len(regs), _IMAGE):
            regs[at + 1] = regs[at + 1] & 1 | value & 0xFE
            regs[at + 2] = regs[at + 3] = value >> 8 & 0xFF
            regs[at + 4] = regs[at + 4] & 0xFE | value >> 24

    def _write(self, address: int, data: "Buffer") -> None:
        # `data` has the nearest chip's bytes first; on the wire the farthest one's go first.
        size = len(data) // self._chips
        parts = [bytes((address,)) + data[n * size : (n + 1) * size] for n in range(self._chips)]
        self._put(b"".join(reversed(parts)))

    def _read(self, address: int, count: int, on_di: bool = False) -> "Buffer":
        # The answers come in the order of the wire, and perhaps a clock late: see _probe.
        if not self._vsb:
            self._write(address, b"")
            data = bytearray(count)
            self._link.read(b"", data)
            return data
        self._vsb._send(bytes((address,)) * self._chips, not on_di)
        answer = self._vsb._receive(count, on_di)
        self._put(b"")
        self._vsb._begin(True)
        return answer

    def _reset(self) -> None:
        # Only a running chip resets, so it is first set running, with no current.
        self._write(_WRITE_FC0, b"\0\x3a\0\0\0\x06" * self._chips)
        if self._sdb:
            self._sdb(1)
        self._write(_RESET, b"")
        # The datasheet gives TSD both polarities, but protection is on after a reset. FC1 is then
        # 8000000000x0h, whose first bit shows whether the answer is a clock late, or missing.
        try:
            answer = self._read(_READ_FC1, 6 * self._chips + 1)
        except OSError:  # no line to read on
            return self._resume()
        word = int.from_bytes(answer[:7], "big")
        if 1 << 47 in (word >> 8, word >> 7 & (1 << 48) - 1):
            self._protected = 0

    def _resume(self) -> None:
        # A latch with no bytes ends a read that was cut short. On VSB the first may start one.
        if self._vsb:
            self._vsb._send(b"", False)
        self._put(b"")
        if self._vsb:
            self._vsb._begin(True)

    def _update(self) -> None:
        self._put(self._latch)

    def _send(self, room: int) -> None:
        if room <= self._piece:
            self._stale = _load("is31.fl3749._trickle").rows(self, _stage_row)
            return
        # A row goes to all the chips at once, so the first is sent whatever the room.
        room = room - 50 * self._chips if room > 50 * self._chips else 0
        for row in range(4):
            if room >= 0 and _stage_row(self._job, row, 4 * (self._regs[12] & 3)):
                self._put(self._job[2])
                room -= 49 * self._chips
        if room >= 0 or self._frame == self._sent:
            self._put(self._latch)

    def _frame_writes(self) -> "Writes":
        for row in range(4):
            _stage_row(self._job, row, 4 * (self._regs[12] & 3))
            yield self._put(self._job[2])

    def _table_writes(self, whole: bool) -> "Writes":
        scales = self._scales()
        for row in range(4):
            starts = range(24 * row, len(scales), 96)
            yield _WRITE_SL + 2 * row, b"".join([_flip(scales[at : at + 24]) for at in starts])

    def _setting_writes(self, regs: bytearray, whole: bool) -> "Writes":
        fc0, fc1, forced = [], [], 0
        for base in range(0, len(regs), _IMAGE):
            word = regs[base + 6 : base + 12]
            word[0] |= self._protected if regs[base + 12] & 8 else self._protected ^ 0x80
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
