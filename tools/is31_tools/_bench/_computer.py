"""The rows in which the computer sets the lights: taking in a frame of 64 keys."""

from __future__ import annotations

import json
import struct
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from statistics import fmean
from typing import Any

from .._emulator import BoardError
from ._hosts import TIME_LIMIT, Emulated, Host
from ._measure import Bench, Case, Result
from ._picture import Picture
from ._rigs import KEYBOARD60

_SEVERAL, _CONTROL = 4, 6  # the IDs that the library gives these reports
_ASK = b"?"

_LIGHTING = f"""{KEYBOARD60.make_pixels()}
import time
from is31.lighting import Lighting
lighting = Lighting(pixels, device.LAYOUT, effect="solid")
lighting.tick()
"""
_SHOW = "time.sleep(0.04)\nassert lighting.tick()"
_SERIAL = (
    "from is31.lighting.serial import SerialControl\ncontrol = SerialControl(lighting, port)\n"
)

# It costs what a port written in C does: a count and a copy.
_STAND_IN = """
import io
class Port:
    {count}
        return self.size - self.stream.tell()
    def load(self, data):
        self.stream.seek(0)
        self.size = self.stream.write(data)
        self.stream.seek(0)
port = Port()
port.stream, port.size = io.BytesIO(), 0
port.readinto = port.stream.readinto
"""
_COUNTS = {False: "def any(self):", True: "@property\n    def in_waiting(self):"}

_CDC = """
import usb.device
from usb.device.cdc import CDCInterface
port = CDCInterface(timeout=0)
usb.device.get().init(port, builtin_driver=True)
waiting = lambda: port._rb.readable()
"""
_USB_CDC = "from usb_cdc import data as port\nwaiting = lambda: port.in_waiting\n"
_BOOT_PY = b"import usb_cdc\nusb_cdc.enable(data=True)\n"
_FETCH = f"port.write({_ASK!r})\nwhile waiting() < 198:\n    time.sleep(0.001)\ntime.sleep(0.002)"

# Stands between usb-device and the firmware, and times each call of the control callback.
_TAP = """
class Tap:
    def __init__(self, real):
        self.real = real
    def __getattr__(self, name):
        return getattr(self.real, name)
    def config(self, *settings):
        self.real.builtin_driver = self.builtin_driver
        self.real.config(*settings[:5], timed(settings[5]), *settings[6:])
def timed(callback):
    now = time.ticks_us
    def call(stage, request):
        global spent
        first = now()
        began = now()
        result = callback(stage, request)
        ended = now()
        spent += ended - began - (began - first)
        return result
    return call
usb.device.get()._usbd = Tap(usb.device.get()._usbd)
"""
# The transfers interrupt a loop of a fixed length, which then takes that much longer.
_LAMPS = """
import gc, usb.device
from is31.lighting.lamp_array import LampArray
spent = 0
def watch():
    global spent
    gc.collect()
    used, spent = gc.mem_alloc(), 0
    print("go")
    began = time.ticks_us()
    for _ in range(12_000):
        pass
    took = time.ticks_diff(time.ticks_us(), began)
    used = gc.mem_alloc() - used
    print([spent, took, used])
lamps = LampArray(lighting)
"""
_START = "lamps.start()"
_INIT = "usb.device.get().init(lamps, builtin_driver=True)"


def _colours(frame: int) -> list[tuple[int, int, int]]:
    return [(4 * led, 255 - led, (37 * led + 50 * frame) % 256) for led in range(64)]


def _adalight(frame: int) -> bytes:
    return b"Ada\x00\x3f\x6a" + bytes(level for rgb in _colours(frame) for level in rgb)


def _reports(frame: int) -> Iterator[bytes]:
    for first in range(0, 64, 8):
        levels = bytes(level for rgb in _colours(frame)[first : first + 8] for level in (*rgb, 1))
        yield struct.pack("<BBB8H32s", _SEVERAL, 8, first == 56, *range(first, first + 8), levels)


def _is_the_last_frame(case: Case, chips: Any) -> None:
    Picture(case.rig, chips).check_colours(_colours(case.frames))


def _is_the_first_frame(case: Case, chips: Any) -> None:
    Picture(case.rig, chips).check_colours(_colours(0))


class _Plugged(Emulated):
    """A board of its own that has a second serial port, where each `_ASK` brings a frame."""

    def __init__(self, host: Emulated) -> None:
        vars(self).update(vars(host), _broken=True)
        self._files = {**host._files, **({"boot.py": _BOOT_PY} if host.circuitpython else host.usb)}
        self._sent = 0

    def restart(self, portable: bool) -> None:
        super().restart(portable)
        self._sent = 0

    def run(self, code: str) -> str:
        self._broken = True
        self.board.start(code)
        self.board.run_until(self._serve, TIME_LIMIT)
        output = self.board.finish()
        self._broken = False
        return output

    def _serve(self) -> bool:
        port = self.board.usb.port(1)
        if _ASK in port.heard:
            port.heard.clear()
            port.write(_adalight(self._sent))
            self._sent += 1
        return self.board.printed().endswith("\x04>")


def _over_serial(plugged: _Plugged, case: Case, _host: Host) -> Result:
    result = Bench(plugged).measure(replace(case, method=None))
    assert result
    return replace(result, bytes=None)


def _over_usb(plugged: _Plugged, whole: bool, case: Case, _host: Host) -> Result:
    plugged.restart(False)
    wiring = plugged.wire(case.rig, case.rig.simulator)
    plugged.run(f"{wiring.code}\n{case.setup}")
    board = plugged.board
    (lamps,) = board.usb.hids
    lamps.set_feature(bytes([_CONTROL, 0]))

    def watch(reports: Iterator[bytes]) -> list[int]:
        plugged._broken = True
        board.start("watch()")
        board.run_until(lambda: "go" in board.printed(), TIME_LIMIT)
        board.run_for(0.001)
        for report in reports:
            lamps.set_feature(report)
        if "[" in board.printed():
            raise BoardError("the frame outlasted the loop that times it")
        figures = json.loads(board.finish(TIME_LIMIT).removeprefix("go"))
        plugged._broken = False
        return figures

    watch(_reports(0))
    _, quiet, _ = watch(iter(()))
    rounds = [watch(_reports(frame)) for frame in range(1, 1 + case.frames)]
    plugged.run(_SHOW)
    _is_the_last_frame(case, wiring.chips)
    times = [(took - quiet if whole else spent) / 1000 for spent, took, _ in rounds]
    return Result(fmean(times), max(times), garbage=fmean(used for _, _, used in rounds))


def cases(host: Emulated) -> Iterator[Case]:
    """On MicroPython, all but the row of the stand-in port need `usb-device`."""
    row = Case("", KEYBOARD60, "", _is_the_last_frame, "assert control.poll()", settle=_SHOW)
    row = replace(row, apart=True)
    frames = f"frames = {[_adalight(frame) for frame in range(1 + row.frames)]}\n"
    setup = _LIGHTING + _STAND_IN.format(count=_COUNTS[host.circuitpython]) + _SERIAL + frames
    yield replace(row, name="host/serial", setup=setup, before="port.load(frames[frame])")
    if not (host.circuitpython or host.usb):
        return

    plugged = _Plugged(host)
    setup = _LIGHTING + (_USB_CDC if host.circuitpython else _CDC) + _SERIAL
    row = replace(row, setup=setup, method=partial(_over_serial, plugged))
    yield replace(row, name="host/serial-port", before=_FETCH)
    row = replace(row, step="assert not control.poll()", check=_is_the_first_frame)
    yield replace(row, name="host/serial-idle", prepare=f"{_FETCH}\nassert control.poll()")
    if host.circuitpython:
        return

    for name, code in (("usb", _TAP + _START), ("usb-init", _TAP + _INIT), ("usb-whole", _START)):
        method = partial(_over_usb, plugged, _TAP not in code)
        yield Case(f"host/{name}", KEYBOARD60, _LIGHTING + _LAMPS + code, None, method=method)
