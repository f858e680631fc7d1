"""What each layer offers the one above: bus, chip, pixels, lighting.

Only a type checker or an editor reads this file. It never goes to a board.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, Protocol, TypeVar, overload

from typing_extensions import Self, TypeAlias

from is31.lighting._canvas import Canvas
from is31.lighting._keys import Keys
from is31.pixels import Pixels

_T = TypeVar("_T")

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
    def value(self) -> Callable[..., int]: ...

class DigitalPin(Protocol):
    value: bool
    @property
    def switch_to_output(self) -> Callable[..., object]: ...
    @property
    def switch_to_input(self) -> Callable[..., object]: ...

class MachineI2C(Protocol):
    def writeto(self, address: int, data: Buffer, /) -> int: ...
    def readfrom_mem_into(self, address: int, register: int, data: bytearray, /) -> object: ...

class MachineSPI(Protocol):
    @property
    def init(self) -> Callable[..., object]: ...
    def write(self, data: Buffer, /) -> object: ...
    def readinto(self, data: bytearray, /) -> object: ...

class Lockable(Protocol):
    def try_lock(self) -> bool: ...
    def unlock(self) -> object: ...

class BusioSPI(Lockable, Protocol):
    def write(self, data: Buffer, /) -> object: ...
    def readinto(self, data: bytearray, /) -> object: ...

Pin: TypeAlias = MachinePin | DigitalPin
I2C: TypeAlias = MachineI2C | Lockable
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

    _PIECE: int
    """The bytes that are a step's work; 0 if a whole frame takes less."""
    def _begin(self, plain: bool, drive: bool = True) -> None: ...
    def _words(self, streams: Sequence[Buffer]) -> None: ...
    def _receive(self, count: int, on_di: bool) -> bytes: ...

class VSB(WordBus, Protocol):
    """VSB, for a chip that takes either words, or plain bytes and a latch."""

    _ANY_EDGE: bool
    _LINES: int
    def _send(self, data: Buffer, drive: bool = True) -> None: ...

Wires: TypeAlias = tuple[Output, Output, Output, Write | None, bytearray, Output | None]
"""SCLK, DI, LAT, a writer of whole bytes and its buffer, and a second chip's DI."""

class PinBus(WordBus, Protocol):
    _pins: Wires

class StateMachine(Protocol):
    def restart(self) -> None: ...
    def write(self, data: Buffer) -> None: ...
    def run(self, code: int) -> None: ...
    def read(self) -> int: ...
    def deinit(self) -> None: ...

# ---- A chip, as the core and the pixels see it

Frame: TypeAlias = bytearray | array[int]
"""A value a channel: bytes on a chip of 8 bits, and else 16-bit numbers."""
Writes: TypeAlias = Iterator[tuple[int, Buffer] | None]
"""Transfers to make, as (address, data). None stands for one that the iterator made itself."""
Volts: TypeAlias = float | None | tuple[float | None, ...]
Job: TypeAlias = tuple[memoryview, memoryview, bytes, bytearray, tuple[memoryview, ...], Write]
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
    def __get__(self, owner: object, kind: object = None, /) -> _T: ...
    def __set__(self, owner: object, value: _T, /) -> None: ...

class Table(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, channel: int, /) -> int: ...
    def __setitem__(self, channel: int, value: int, /) -> None: ...

class PerChannel(Protocol):
    """A setting that reads like a list, and takes one value or one for each channel."""

    def __get__(self, owner: object, kind: object = None, /) -> Table: ...
    def __set__(self, owner: object, value: int | Iterable[int], /) -> None: ...

class Field(Protocol):
    def load(self, chip: Driver, name: str, base: int) -> object: ...
    def store(self, chip: Driver, name: str, base: int, value: object) -> None: ...

class Settings(Protocol):
    """A chip's `_settings` module."""

    FIELDS: dict[str, Field]
    SHAPE: tuple[str, ...]
    """The settings that change what a frame's bytes mean."""
    def settle(self, chip: Driver, settings: dict[str, object]) -> None:
        """Refuse forbidden combinations, and fill in the bits that follow from several."""

class Current(Protocol):
    """A chip's `_current` module."""

    STEP: int
    """Between the values of `global_current` that it has."""
    def peak(self, chip: Driver, channel: int, scale: int, setting: int | None = None) -> float: ...
    def duty(self, chip: Driver, channel: int) -> float: ...
    def level(self, chip: Driver, channel: int) -> float: ...

class Probe(Protocol):
    """A chip's `_probe` module. It may have `prepare(chip, settings)` too, to amend a test."""

    def test(self, chip: Driver, short: bool) -> list[int]: ...
    def limits(self, chip: Driver) -> tuple[int, int, int]: ...
    def read(self, chip: Driver, address: int, count: int, check: bool) -> bytes: ...

class Breath(Protocol):
    """The `_breath` module of a chip that can breathe."""

    BIT: int
    """The enable bit, in the image's first byte."""
    DIMMER: str
    """The setting that `dim` changes."""
    def unit(self, chip: Driver) -> float: ...
    def encode(self, chip: Driver, control: bytearray, at: int, up: int, down: int) -> None: ...
    def note(self, chip: Driver, running: bool) -> None: ...
    def strengths(self, levels: list[float], white: list[float], share: float) -> list[float]: ...
    def dim(self, chip: Driver, wanted: dict[int, float]) -> list[int]: ...

class Driver:
    """What a driver adds to `is31._core.Chip`, and the state that the core keeps for it."""

    _HOME: str
    """Its package, where `_part` looks."""
    _GRID: tuple[int, int, int]
    """A chip's rows and columns, and the number of its first pin."""
    _PINS: str
    _K: int
    """The peak mA at full scale, times `r_set`."""
    _DEFAULTS: bytes
    """A chip's register image. Bit 0 is the shutdown bit; the last byte belongs to the core."""
    _OFF: int
    """What that bit is in shutdown."""
    _SPLITS: bool
    """Whether a write can be cut in two, with the address moved on."""
    _chips: int
    _breath: bytes
    """The breath control registers, if it has any."""
    _update: Callable[[], None] | None
    """Shows the frame that was sent, on a chip that does not show it as it comes."""

    _regs: bytearray
    _tables: dict[str, bytes | bytearray]
    _asleep: int
    """The bits of the image's first byte that waking must raise last; 0 if it is awake."""
    _found: bool
    _kept: tuple[tuple[int, bytes], ...]
    _sdb: Output | None

    # These are the contract with the pixels, as are `_flush`, `_enable`, `_defer` and `_part`.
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
    _painter: object
    """Whoever last set all of the frame; anyone else who changes it clears this."""

    def _dim(self, regs: bytearray, value: int) -> None:
        """Put a global current into an image."""
    def _reset(self) -> None: ...
    def _write(self, address: int, data: Buffer) -> None: ...
    def _send(self, room: int) -> None:
        """Send about `room` bytes of what differs between `_frame` and `_sent`. No garbage."""
    def _frame_writes(self) -> Writes:
        """All of `_sent`."""
    def _table_writes(self, whole: bool) -> Writes: ...
    def _setting_writes(self, regs: bytearray, whole: bool) -> Writes: ...
    @overload
    def _part(self, name: Literal["._settings"]) -> Settings: ...
    @overload
    def _part(self, name: Literal["._current"]) -> Current: ...
    @overload
    def _part(self, name: Literal["._probe"]) -> Probe: ...
    @overload
    def _part(self, name: Literal["._breath"]) -> Breath: ...

class Chip(Protocol):
    """All of a driver that the pixels and the lighting may touch. `Driver` has the meanings."""

    _frame: Frame
    _sent: Frame
    _stale: bool | Writes
    _shift: int
    _piece: int
    _master: bool
    _painter: object
    def __len__(self) -> int: ...
    def deinit(self) -> None: ...
    def _flush(self, room: int = 0) -> None:
        """Send all that it lacks, or about `room` bytes of that."""
    def _enable(self, on: bool) -> None:
        """Wake it or shut it down, with the next flush."""
    def _defer(self, settings: dict[str, object]) -> None:
        """Take good settings, to go with the next flush."""

# ---- The pixels, as the lighting sees them

Color: TypeAlias = int | Sequence[int]
Wiring: TypeAlias = Buffer | Iterable[int | Sequence[int]]
Feed: TypeAlias = tuple[Chip, Frame, bool, array[int], int, int, int]
"""A chip, its frame, whether that has 16 bits, the channel for each byte of the pixel words from
`start` on, `start`, their count, and a trim in 256ths."""

class Limiter(Protocol):
    milliamps: float
    def outdated(self) -> bool: ...
    def check(self, share: int) -> int: ...

class Sender(Protocol):
    halfway: bool
    failure: OSError | None
    def rest(self, elapsed: int) -> None: ...
    def owes(self, n: int) -> bool: ...
    def serve(self, n: int, room: int = 0) -> bool: ...
    def flush(self) -> None: ...

class Strip(Protocol):
    """All of a `Pixels` that the lighting may touch. The class has the meanings."""

    ignore_errors: bool
    _colors: array[int]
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
Frames: TypeAlias = Iterator[object]
"""A running effect. It yields None after each frame, and may yield ... within one."""
ZoneSetting: TypeAlias = int | Iterable[Color] | None
Pattern: TypeAlias = dict[str, float | str | None]
Draw: TypeAlias = Callable[[Canvas], Frames]
Effect: TypeAlias = str | Draw

# ---- Between the lighting and its kernels

Pack: TypeAlias = Callable[[Pixels, int], Steps]
Measure: TypeAlias = Callable[[Keys, bytearray, bytearray], Steps]
Rings: TypeAlias = list[array[int]]
