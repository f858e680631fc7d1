"""Where the benchmark runs: on the emulator, or on a board at a serial port."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Any, Protocol

from .._build._compiler import TARGETS, Target, translate
from .._build._library import Module, select
from .._emulator import BoardError, Emulator, Firmware
from .._errors import UserError
from . import _adafruit
from ._rigs import I2C_HZ, SPI_HZ, Rig

# Of the desktop's time for one program. The emulator is thirty times slower than a board.
_TIME_LIMIT = 3600
_SCRATCH = "is31_bench"


@dataclass(frozen=True)
class Wiring:
    """Code that sets `wires`; the chips on them; and a count of their bytes so far."""

    code: str
    chips: Any = None
    count: Callable[[], float] | None = None


class Host(Protocol):
    """A board that holds the library, and with `viper` a portable copy too."""

    title: str
    circuitpython: bool
    compiled: bool
    viper: bool

    def run(self, code: str) -> str:
        """Run code, and return what it printed."""

    def restart(self, portable: bool) -> None:
        """Start a fresh interpreter, which imports the one copy or the other."""

    def wire(self, rig: Rig, simulator: Callable[[Any], Any]) -> Wiring | None:
        """Connect `simulator(clock)` if there can be one. None if the rig cannot be had."""


def _files(target: Target, source: bool, portable: bool) -> dict[str, bytes]:
    """The library as `is31 build` makes it, and the benchmark's own modules in the same form."""
    folder = Path(__file__).with_name("_on_board")
    ours = [Module(path.stem, path.name, path) for path in sorted(folder.glob("[!_]*.py"))]
    form = replace(target, compiled=target.compiled and not source)
    return translate(select() + ours, replace(form, arch=None) if portable else form)


def _inside(folder: str, files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {f"{folder}/{path}": data for path, data in files.items()}


def _form(host: Host) -> str:
    return f"{'.mpy' if host.compiled else 'source'}, {'viper' if host.viper else 'no viper'}"


class Emulated:
    """An emulated Raspberry Pi Pico, with simulated chips."""

    def __init__(self, firmware: Firmware, source: bool) -> None:
        self.circuitpython = firmware.circuitpython
        self.viper = not self.circuitpython
        self.compiled = not (source or self.circuitpython)
        self.title = f"{firmware.name} on an emulated RP2040 at 125 MHz ({_form(self)})"
        target = TARGETS["circuitpython" if self.circuitpython else "rp2040"]
        self._files = _inside("lib", _files(target, source, False))
        if self.viper:
            self._files.update(_inside("portable", _files(target, source, True)))
        else:
            self._files.update(_inside("lib", _adafruit.files()))
        self._firmware = firmware
        self._board: Emulator
        # Not yet booted, or stopped part way through a program.
        self._broken = True

    def run(self, code: str) -> str:
        self._broken = True
        output = self._board.run(code, _TIME_LIMIT)
        self._broken = False
        return output

    def restart(self, portable: bool) -> None:
        if self._broken:
            self._board = Emulator(self._firmware, self._files)
        else:
            self._board.restart()
        self._broken = False
        if portable:
            self.run("import sys\nsys.path[sys.path.index('/lib')] = '/portable'")

    def wire(self, rig: Rig, simulator: Callable[[Any], Any]) -> Wiring:
        board = self._board
        chips = simulator(board.clock)
        code = (_BUSIO if self.circuitpython else _MACHINE)[rig.transport]
        if rig.transport == "i2c":
            board.attach_i2c(chips)
            return Wiring(code, chips, lambda: board.i2c.bytes)
        if rig.transport == "spi":
            board.attach_spi(chips)
            return Wiring(code, chips, lambda: board.spi.bytes)
        pins = board.attach_vsb(chips)
        return Wiring(code, chips, lambda: pins.clocks / 8)


_PINS = "from machine import Pin\nwires = [Pin(n) for n in {}]"
_MACHINE = {
    "i2c": f"import machine\nwires = [machine.I2C(0, sda=4, scl=5, freq={I2C_HZ})]",
    "spi": "import machine\n"
    f"wires = [machine.SPI(0, {SPI_HZ}, sck=18, mosi=19, miso=16), machine.Pin(17)]",
    "vsb": _PINS.format((6, 7, 8, 9)),
    "pio": _PINS.format((6, 7, 8, 9)),
}
_IMPORTS = "import board, busio\nfrom digitalio import DigitalInOut\n"
_BOARD_PINS = "[board.GP6, board.GP7, board.GP8, board.GP9]"
_BUSIO = {
    "i2c": f"{_IMPORTS}wires = [busio.I2C(board.GP5, board.GP4, frequency={I2C_HZ})]",
    "spi": f"{_IMPORTS}wires = [busio.SPI(board.GP18, board.GP19, board.GP16), "
    "DigitalInOut(board.GP17)]",
    "vsb": f"{_IMPORTS}wires = [DigitalInOut(pin) for pin in {_BOARD_PINS}]",
    "pio": f"{_IMPORTS}wires = {_BOARD_PINS}",
}


class Real:
    """A MicroPython board. Its buses are stand-ins, and it drives only the `pins` given."""

    circuitpython = False

    def __init__(self, board: Any, pins: tuple[int | str, ...], source: bool) -> None:
        self._link = board._link
        self._folder = board._full(_SCRATCH)
        self._pins = pins
        self.viper = board.target.arch is not None
        self.compiled = board.target.compiled and not source
        facts = "import machine, sys\nprint(sys.platform, machine.freq(), sep='\\n')"
        self._platform, hertz = self.run(facts).splitlines()
        speed = f"{int(hertz) / 1e6:g} MHz" if hertz.isdigit() else hertz
        self.title = (
            f"{board.firmware} on {self._platform} at {speed} ({_form(self)}); "
            "the buses are stand-ins, so no chip is lit and no picture is checked"
        )

    def run(self, code: str) -> str:
        output, error = self._link.exec_raw(code, timeout=_TIME_LIMIT)
        if error:
            raise BoardError((output + error).decode(errors="replace"))
        return output.decode()

    def restart(self, portable: bool) -> None:
        self._link.enter_raw_repl()
        folder = f"{self._folder}/{'portable' if portable else 'lib'}"
        self.run(f"import sys\nsys.path.insert(0, {folder!r})")

    def wire(self, rig: Rig, simulator: Callable[[Any], Any]) -> Wiring | None:
        stand_in = "from bench_meter import NoChips\nwires = [NoChips()]\n"
        if rig.transport == "i2c":
            return Wiring(stand_in)
        if not self._pins or (rig.transport == "pio" and self._platform != "rp2"):
            return None
        if rig.transport == "spi":
            return Wiring(
                f"{stand_in}from machine import Pin\nwires.append(Pin({self._pins[2]!r}))"
            )
        return Wiring(_PINS.format(self._pins))


@contextmanager
def real(port: str, pins: tuple[int | str, ...], source: bool) -> Iterator[Real]:
    """The board at `port`, with the library in a folder of its own until the end."""
    from .._deploy._serial import connect

    with connect(port) as board:
        if board._link.fs_exists(board._full(_SCRATCH)):
            raise UserError(f"{board.name}/{_SCRATCH} is in the way: remove it from the board")
        host = Real(board, pins, source)
        files = _inside(f"{_SCRATCH}/lib", _files(board.target, source, False))
        if host.viper:
            files.update(_inside(f"{_SCRATCH}/portable", _files(board.target, source, True)))
        free, block = board.space()
        needed = sum(-(-len(data) // block) * block for data in files.values())
        if needed > free:
            raise UserError(f"the benchmark needs {needed:,} bytes of flash; {free:,} are free")
        try:
            for path, data in files.items():
                board.write(path, data, f"{_SCRATCH}/draft")
            yield host
        finally:
            _remove(board, files)


def _remove(board: Any, files: Mapping[str, bytes]) -> None:
    board._link.enter_raw_repl()
    for path in board.sizes(_SCRATCH):
        board.remove(path)
    folders = {str(folder) for path in files for folder in list(PurePosixPath(path).parents)[:-1]}
    for folder in sorted(folders, reverse=True):
        with suppress(FileNotFoundError):
            board.remove_folder(folder)
