"""What each layer offers the one above: bus, chip, pixels, lighting.

Only a type checker or an editor reads this file. It never goes to a board.
"""

# A known name is also a `str`, and is meant to give more than a bare module.
# mypy: disable-error-code="overload-overlap"

from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from types import ModuleType
from typing import Any, Literal, Protocol, TypedDict, TypeVar, overload

from typing_extensions import Self, TypeAlias

from is31._bus import _clock_portable, digital, errors, listen, pins, spi
from is31._core import (
    _faults,
    _grid,
    _pieces,
    _redraw,
    _send_portable,
    _settings,
    _start,
    _table,
    fields,
)
from is31.lighting._canvas import Canvas
from is31.lighting._keys import Keys
from is31.pixels import Pixels

_T = TypeVar("_T")
_C = TypeVar("_C", contravariant=True)  # the driver that a module serves

Buffer: TypeAlias = bytes | bytearray | memoryview
Steps: TypeAlias = Iterable[None]
"""Work that is done by iterating. A portable kernel pauses now and then; viper returns ()."""

# ---- What a user hands in: the buses and pins of either family

class MachinePin(Protocol):
    @property
    def IN(self) -> int: ...
    @property
    def OUT(self) -> int: ...
    @property
    def PULL_UP(self) -> int: ...
    @property
    def init(self) -> Callable[..., object]: ...
    @property
    def value(self) -> Callable[..., Any]: ...  # a level, or None if it is given one

class DigitalPin(Protocol):
    value: bool
    @property
    def switch_to_output(self) -> Callable[..., object]: ...
    @property
    def switch_to_input(self) -> Callable[..., object]: ...

class MachineI2C(Protocol):
    def writeto(self, address: int, data: Buffer, /) -> int: ...
    def readfrom_mem_into(self, address: int, register: int, data: bytearray, /) -> object: ...

class _AnySPI(Protocol):
    def write(self, data: Buffer, /) -> object: ...
    def readinto(self, data: bytearray, /) -> object: ...
    def write_readinto(self, out: Buffer, into: bytearray, /) -> object: ...

class MachineSPI(_AnySPI, Protocol):
    @property
    def init(self) -> Callable[..., object]: ...

class Lockable(Protocol):
    def try_lock(self) -> bool: ...
    def unlock(self) -> object: ...

class BusioI2C(Lockable, Protocol):
    def writeto(self, address: int, data: Buffer, /) -> object: ...

class BusioSPI(_AnySPI, Lockable, Protocol): ...

class Port(Protocol):
    def readinto(self, buffer: bytearray, /) -> int | None: ...

Pin: TypeAlias = MachinePin | DigitalPin
I2C: TypeAlias = MachineI2C | BusioI2C
SPI: TypeAlias = MachineSPI | BusioSPI
PIOPin: TypeAlias = object
"""A `machine.Pin`, or a pin of CircuitPython's `board`, which has no members."""

# ---- The bus, as a chip sees it

Input: TypeAlias = Callable[[], int]
Output: TypeAlias = Callable[[int], object]
Write: TypeAlias = Callable[[Buffer], object]

class Link(Protocol):
    """One chip on I2C or SPI. Each call is one transfer, and raises OSError if that fails."""

    def write(self, data: Buffer) -> None: ...
    def read(self, header: bytes, data: bytearray) -> None: ...

class I2CLink(Link, Protocol):
    address: int

class SPILink(Link, Protocol):
    select: Output

class WordBus(Protocol):
    """VSB, for a chip that takes words: 8 bytes each, as `is31.vsb` describes."""

    _LINES: int
    """How many DI lines it has."""
    _PIECE: int
    """The bytes that are a step's work; 0 if a whole frame takes less."""
    def _begin(self, plain: bool, drive: bool = True) -> None: ...
    def _words(self, streams: Sequence[Buffer]) -> None: ...
    def _receive(self, count: int, on_di: bool) -> bytes: ...

class VSB(WordBus, Protocol):
    """VSB, for a chip that takes either words, or plain bytes and a latch."""

    _ANY_EDGE: bool
    """Whether DI is steady over both clock edges."""
    def _send(self, data: Buffer, drive: bool = True) -> None: ...

Wires: TypeAlias = tuple[Output, Output, Output, Write | None, bytearray, Output | None]
"""SCLK, DI, LAT, a writer of whole bytes and its buffer, and a second chip's DI."""

class PinBus(WordBus, Protocol):
    _pins: Wires

class StateMachine(Protocol):
    def restart(self) -> None: ...
    def write(self, data: Buffer, /) -> None: ...
    def run(self, code: int, /) -> None: ...
    def read(self) -> int: ...
    def deinit(self) -> None: ...

# ---- A chip, as the core and the pixels see it

Frame: TypeAlias = bytearray | array[int]
"""A value a channel: bytes on a chip of 8 bits, and else 16-bit numbers."""
Writes: TypeAlias = Iterator[tuple[int, Buffer] | None]
"""Transfers to make, as (address, data). None stands for one that the iterator made itself."""
Volts: TypeAlias = float | None | tuple[float | None, ...]
Job: TypeAlias = tuple[
    memoryview, memoryview, bytes, bytearray, tuple[memoryview, ...], Callable[[memoryview], object]
]
"""A page's part of the frame and of its sent copy, its shape, the wire buffer, a view of that
for each length, and what writes one."""
Lane: TypeAlias = tuple[memoryview, memoryview, bytearray | memoryview, int]
"""A chip's part of the frame and of its sent copy, its stream of words, and its channels."""
Rows: TypeAlias = tuple[Frame, Frame, bytearray, int]
"""The frame, its sent copy, the wire buffer, and the chips in the chain."""

class Property(Protocol[_T]):
    """An attribute that is checked when it is set."""

    @overload
    def __get__(self, owner: None, kind: object = None, /) -> Self: ...
    @overload
    def __get__(self, owner: Any, kind: object = None, /) -> _T: ...
    def __set__(self, owner: Any, value: _T, /) -> None: ...

class Table(Protocol):
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[int]: ...  # by way of __getitem__
    def __getitem__(self, channel: int, /) -> int: ...
    def __setitem__(self, channel: int, value: int, /) -> None: ...

class PerChannel(Protocol):
    """A setting that reads like a list, and takes one value or one for each channel."""

    def __get__(self, owner: Any, kind: object = None, /) -> Table: ...
    def __set__(self, owner: Any, value: int | Iterable[int], /) -> None: ...

class Writer(Protocol[_C]):
    """The module that `_WRITER` names: a chip's start-up and register writes, on one bus."""

    @property
    def start(self) -> Callable[..., None]:
        """Do the constructor's work, from the new driver and that chip's own arguments."""
    def dim(self, regs: bytearray, value: int) -> None:
        """Put a global current into an image, for every chip in it."""
    def resume(self, chip: _C) -> None:
        """Bring the bus to a known state, whatever a transfer that was cut short left behind."""
    def write(self, chip: _C, address: int, data: Buffer) -> None:
        """Write to an address or command. `data` has each chip's bytes, the nearest first."""
    def reset(self, chip: _C) -> None:
        """Reset the chip. This comes first, and only until it has once succeeded."""
    def frame(self, chip: _C) -> Writes:
        """All of `_sent`, with no update."""
    def tables(self, chip: _C, whole: bool) -> Writes:
        """The per-channel settings; with `whole`, also what only a repair needs, like breathing."""
    def settings(self, chip: _C, regs: bytearray, whole: bool) -> Writes:
        """The function registers from `regs`; with `whole`, also a breathing time update."""

class Settings(Protocol[_C]):
    """A chip's `_settings` module."""

    @property
    def FIELDS(self) -> Mapping[str, fields.Field]: ...
    @property
    def SHAPE(self) -> tuple[str, ...]:
        """The settings that change what a frame's bytes mean."""
    def settle(self, chip: _C, settings: dict[str, object]) -> None:
        """Refuse forbidden combinations, and fill in the bits that follow from several."""

class Current(Protocol[_C]):
    """A chip's `_current` module."""

    STEP: int
    """Between the values of `global_current` that it has."""
    def peak(self, chip: _C, channel: int, scale: int, setting: int | None = None) -> float: ...
    def duty(self, chip: _C, channel: int) -> float: ...
    def level(self, chip: _C, channel: int) -> float: ...

class Probe(Protocol[_C]):
    """A chip's `_probe` module. It may have `prepare(chip, settings)` too, to amend a test."""

    def test(self, chip: _C, short: bool) -> list[int]: ...
    def limits(self, chip: _C) -> tuple[int, int, int]: ...
    def read(self, chip: _C, address: int, count: int, check: bool) -> bytes: ...

class Breath(Protocol[_C]):
    """The `_breath` module of a chip that can breathe."""

    BIT: int
    """The enable bit, in the image's first byte."""
    DIMMER: str
    """The setting that `dim` changes."""
    def unit(self, chip: _C) -> float: ...
    def encode(self, chip: _C, control: bytearray, at: int, up: int, down: int) -> None: ...
    def note(self, chip: _C, running: bool) -> None: ...
    def strengths(self, levels: list[float], white: list[float], share: float) -> list[float]: ...
    def dim(self, chip: _C, wanted: dict[int, float]) -> list[int]: ...

class Driver:
    """What a driver adds to `is31._core.Chip`, and the state that the core keeps for it."""

    _HOME: str
    """Its package, where `_part` looks."""
    _WRITER: str
    """The name of its `Writer`."""
    _GRID: tuple[int, int, int]
    """A chip's rows and columns, and the number of its first pin."""
    _PINS: str
    """The format of a channel's pins, if that is not "SW%d_CS%d"."""
    _K: int
    """The peak mA at full scale, times `r_set`."""
    _DEFAULTS: bytes
    """A chip's register image. Bit 0 is the shutdown bit; the last byte belongs to the core."""
    _IMAGE: bytes
    """The first image of all its chips, if they do not each start with `_DEFAULTS`."""
    _OFF: int
    """What the shutdown bit is in shutdown."""
    _SPLITS: bool
    """Whether a write can be cut in two, with the address moved on."""
    _chips: int
    _breath: bytes
    """The breath control registers, if it has any."""
    _update: Callable[[], None] | None
    """Shows the frame that was sent, on a chip that does not show it as it comes."""

    _r_set: float
    _regs: bytearray
    """Each chip's image in turn. A change of settings makes a new one."""
    _tables: dict[str, bytes | bytearray]
    _asleep: int
    """The bits of the image's first byte that waking must raise last; 0 if it is awake."""
    _found: bool
    """Whether it has been reset."""
    _kept: tuple[tuple[int, bytes], ...]
    """A user's raw writes, to follow the settings each time."""
    _sdb: Output | None

    # These are there for the pixels too: `Chip`, below, is all that they may touch.
    _frame: Frame
    _sent: Frame
    _stale: bool | Writes
    """True if the chip must be sent everything, or the rest of that work once it has begun."""
    _shift: int
    """From a 16-bit level times a 14-bit gain down to the chip's depth."""
    _piece: int
    """The bytes that are a step's work on its bus; 0 if a whole frame takes less."""
    _master: bool
    """Whether it must be set up after the chips that follow its SYNC."""

    def __iter__(self) -> Iterator[int]: ...  # by way of __getitem__
    def _send(self, room: int) -> None:
        """Send about `room` bytes of what differs between `_frame` and `_sent`. No garbage."""
    @overload
    def _part(self, name: Literal["._settings"]) -> Settings[Self]: ...
    @overload
    def _part(self, name: Literal["._current"]) -> Current[Self]: ...
    @overload
    def _part(self, name: Literal["._probe"]) -> Probe[Self]: ...
    @overload
    def _part(self, name: Literal["._breath"]) -> Breath[Self]: ...

class Chip(Protocol):
    """All of a driver that the pixels and the lighting may touch. `Driver` has the meanings."""

    _frame: Frame
    _sent: Frame
    _stale: bool | Writes
    _shift: int
    _piece: int
    _master: bool
    @property
    def _chips(self) -> int: ...
    @property
    def _regs(self) -> bytearray: ...
    @property
    def _tables(self) -> Mapping[str, bytes | bytearray]: ...
    def __len__(self) -> int: ...
    def deinit(self) -> None: ...
    @overload
    def _part(self, name: Literal["._current"]) -> Current[Self]: ...
    @overload
    def _part(self, name: Literal["._breath"]) -> Breath[Self]: ...
    def _flush(self, room: int = 0) -> None:
        """Send all that it lacks, or about `room` bytes of that."""
    def _enable(self, on: bool) -> None:
        """Wake it or shut it down, with the next flush."""
    def _defer(self, settings: dict[str, object]) -> None:
        """Take good settings, to go with the next flush."""

# ---- What `is31._load` and `is31._kernels` return
# A module cannot be named as a type, so a class borrows the functions that are called that way.
# Any other name, such as that of a chip's own module, gives a module whose calls are not checked.

class _DigitalModule:
    output = staticmethod(digital.output)
    sense = staticmethod(digital.sense)

class _ErrorsModule:
    absent = staticmethod(errors.absent)
    check_rate = staticmethod(errors.check_rate)
    connect = staticmethod(errors.connect)
    held = staticmethod(errors.held)
    not_for_vsb = staticmethod(errors.not_for_vsb)

class _ListenModule:
    pins = staticmethod(listen.pins)
    state_machine = staticmethod(listen.state_machine)

class _PinsModule:
    output = staticmethod(pins.output)
    sense = staticmethod(pins.sense)

class _SPIModule:
    connect = staticmethod(spi.connect)

class _FaultsModule:
    find = staticmethod(_faults.find)

class _GridModule:
    channel = staticmethod(_grid.channel)
    pins = staticmethod(_grid.pins)

class _PiecesModule:
    deinit = staticmethod(_pieces.deinit)
    step = staticmethod(_pieces.step)
    switch = staticmethod(_pieces.switch)

class _RedrawModule:
    display = staticmethod(_redraw.display)
    reshape = staticmethod(_redraw.reshape)
    shown = staticmethod(_redraw.shown)

class _SettingsModule:
    change = staticmethod(_settings.change)
    defer = staticmethod(_settings.defer)
    read = staticmethod(_settings.read)
    start = staticmethod(_settings.start)
    write = staticmethod(_settings.write)

class _StartModule:
    mend = staticmethod(_start.mend)

class _TableModule:
    Table = _table.Table
    bitmap = staticmethod(_table.bitmap)

class _ClockModule:
    clock = staticmethod(_clock_portable.clock)

class _SendModule:
    send = staticmethod(_send_portable.send)

@overload
def _load(name: Literal["is31._bus.digital"]) -> _DigitalModule: ...
@overload
def _load(name: Literal["is31._bus.errors"]) -> _ErrorsModule: ...
@overload
def _load(name: Literal["is31._bus.listen"]) -> _ListenModule: ...
@overload
def _load(name: Literal["is31._bus.pins"]) -> _PinsModule: ...
@overload
def _load(name: Literal["is31._bus.spi"]) -> _SPIModule: ...
@overload
def _load(name: Literal["is31._core._faults"]) -> _FaultsModule: ...
@overload
def _load(name: Literal["is31._core._grid"]) -> _GridModule: ...
@overload
def _load(name: Literal["is31._core._pieces"]) -> _PiecesModule: ...
@overload
def _load(name: Literal["is31._core._redraw"]) -> _RedrawModule: ...
@overload
def _load(name: Literal["is31._core._settings"]) -> _SettingsModule: ...
@overload
def _load(name: Literal["is31._core._start"]) -> _StartModule: ...
@overload
def _load(name: Literal["is31._core._table"]) -> _TableModule: ...
@overload
def _load(name: str) -> ModuleType: ...
@overload
def _kernels(name: Literal["is31._bus._clock"]) -> _ClockModule: ...
@overload
def _kernels(name: Literal["is31._core._send"]) -> _SendModule: ...
@overload
def _kernels(name: str) -> ModuleType: ...

# ---- The pixels, as the lighting sees them

class NeoPixels(Protocol):
    """MicroPython's `NeoPixel`, which has `write()`, or a `PixelBuf`, which has `show()`."""

    @property
    def bpp(self) -> int: ...
    def __len__(self) -> int: ...
    def __getitem__(self, index: Any, /) -> Any: ...
    def __setitem__(self, index: Any, color: Any, /) -> None: ...

Color: TypeAlias = int | Sequence[float]
Wiring: TypeAlias = Buffer | Iterable[int | Sequence[int]]
Feed: TypeAlias = tuple[Chip, Frame, bool, array[int], int, int, int]
"""A chip, its frame, whether that has 16 bits, the channel for each byte of the pixel words from
`start` on, `start`, their count, and a trim in 256ths."""

Places: TypeAlias = array[int] | int
"""Where some levels are: one by one, or all in a row from there on."""
Run: TypeAlias = tuple[Feed, int, int, Places]
"""A feed, the first channel of a run and its end, and where the level of each is."""
Plan: TypeAlias = tuple[list[Feed], tuple[Matrix, ...], list[Run]]
"""The feeds that it was made for, ulab's views of the levels to join, and the runs."""

class Matrix(Protocol):
    """As much of ulab's `ndarray` as is used."""

    def tobytes(self) -> bytearray: ...
    def flatten(self) -> Matrix: ...
    def __getitem__(self, index: slice, /) -> Matrix: ...
    def __iadd__(self, other: Matrix | int, /) -> Self: ...
    def __isub__(self, other: Matrix, /) -> Self: ...
    def __imul__(self, other: Matrix, /) -> Self: ...

class Limiter(Protocol):
    milliamps: float
    def outdated(self) -> bool: ...
    def check(self, share: int) -> int: ...

class Sender(Protocol):
    draft: bytes | None
    failure: OSError | None
    def rest(self, elapsed: int) -> None: ...
    def owes(self, n: int) -> bool: ...
    def serve(self, n: int, room: int = 0) -> bool: ...
    def flush(self) -> None: ...

class Strip(Protocol):
    """All of a `Pixels` that the lighting may touch. The class has the meanings."""

    ignore_errors: bool
    _colors: array[int]
    _wiring: bytes
    _value: int
    @property
    def _chips(self) -> tuple[Chip, ...]: ...
    @property
    def _limiter(self) -> Limiter | None: ...
    @property
    def _pack(self) -> Callable[..., Steps]: ...
    def __len__(self) -> int: ...
    def show(self) -> None: ...
    def _dim(self, value: int) -> None:
        """Set the `Lighting`'s value, which acts at the chips' depth."""
    def _expire(self) -> None:
        """Have the next frame packed although no pixel changed."""
    def _first_share(self) -> int:
        """The share to `_pack` at, or -1 if the chips' frames are up to date."""
    def _render(self) -> None:
        """Pack, within the current limit."""
    def _sending(self) -> Sender: ...

# ---- The lighting, as a user sees it

Place: TypeAlias = Sequence[int | None]
"""An LED's x, y, row, col and flags."""
Layout: TypeAlias = bytes | bytearray | Iterable[Place]
Leds: TypeAlias = int | Iterable[int]
"""Flags, or the LEDs' numbers."""
Frames: TypeAlias = Iterator[Any]
"""A running effect. It yields None after each frame, and may yield ... within one. Only with
`Any` does mypy allow a bare `yield` beside the other."""
ZoneSetting: TypeAlias = int | Iterable[Color] | None

class Pattern(TypedDict, total=False):
    """The keywords of `is31.breathing.start`."""

    rise: float | None
    hold: float | None
    fall: float | None
    rest: float | None
    begin: str
    end: str
    loops: int | None
    pattern: int

Draw: TypeAlias = Callable[[Canvas], Frames]
Effect: TypeAlias = str | Draw

# ---- Between the lighting and its kernels

Pack: TypeAlias = Callable[[Pixels, int], Steps]
Measure: TypeAlias = Callable[[Keys, bytearray, bytearray], Steps]
Rings: TypeAlias = dict[int, array[int]]
Scratch: TypeAlias = tuple[array[int], Matrix, Matrix, Matrix, Matrix]
