"""`PIOVSB` under real firmware on an emulated RP2040: cascades, reads on DI, and refusals."""

from pathlib import Path

import pytest

from is31_tools._emulator import BoardError, Emulator, firmware_or_skip
from rig import CHAINED, Sims

LIB = Path(__file__).parents[2] / "lib"
_PINS = {
    "micropython": "from machine import Pin as p",
    "circuitpython": "import board\np = lambda n: getattr(board, 'GP%d' % n)",
}
# SCLK is GP6 and LAT GP8. Each chip's DI and DO follow, then the bus.
_WIRINGS = {
    CHAINED: ([(10, 12)], "PIOVSB(p(6), p(10), p(8), p(12))"),
    "3747-cascade-vsb": ([(10, 12), (11, 13)], "PIOVSBPair(*map(p, (6, 10, 11, 8, 12, 13)))"),
    "3749-vsb": ([(10, 12)], "PIOVSB(p(6), p(10), p(8), p(12))"),
}


@pytest.fixture(scope="module", params=_PINS)
def booted(request):
    files = {f"lib/{file.relative_to(LIB).as_posix()}": file for file in LIB.rglob("*.py")}
    firmware = firmware_or_skip(request.param)
    return Emulator(firmware, {name: file.read_bytes() for name, file in files.items()})


@pytest.fixture
def board(booted):
    booted.restart()
    booted.run(_PINS["circuitpython" if booted.firmware.circuitpython else "micropython"])
    booted.run("from is31.vsb_pio import PIOVSB\nfrom is31.vsb_pio_pair import PIOVSBPair", 120)
    return booted


@pytest.mark.parametrize("kind", _WIRINGS)
def test_frames_and_reads_on_either_pin(board, kind):
    sims, (lines, bus) = Sims(kind, board.clock), _WIRINGS[kind]
    for port, (di, do) in zip(sims.ports, lines):
        board.attach_vsb(port, 6, di, 8, do)
    board.run(
        f"from {sims.module} import {sims.name}\nfrom is31 import registers\n"
        f"chip = {sims.name}({bus}, rows=2, global_current=0x21)",
        240,
    )
    last = len(sims.dots) // 2 + 23 if sims.cascade else 47
    for value, pin in enumerate(("do", "di", "do"), 0xA51):
        if sims.cascade:
            sims.set("read_pin", pin.upper())
        board.run(f"chip.read_pin = {pin!r}")
        word = board.run(f"print(list(registers.read(chip, {15 if sims.cascade else 0xA0})))", 120)
        if sims.cascade:  # FC0: the current; master or slave, and 2 rows; chip 1 or 2
            assert word == f"{[0, 0, 0, 0x21, 0xD4, 0x41, 0, 0, 0, 0x21, 0x94, 0xC1]}\n"
        else:  # three currents of 0x21; two rows; 8+8 bits at 32 MHz
            assert word == f"{[0, 0x3A, 0x42, 0x42, 0x42, 0x8A]}\n"
        board.run(f"chip[1], chip[{last}] = {value}, 77\nchip.show()")
        assert {n: pwm for n, pwm in enumerate(sims.pwm()) if pwm} == {1: value, last: 77}
    if not board.firmware.circuitpython:
        board.run(
            "import micropython\ndef locked():\n micropython.heap_lock()\n chip[1] = 6\n"
            " chip.show()\n micropython.heap_unlock()\nlocked()"
        )
        assert sims.pwm()[1] == 6


def test_a_refusal_leaves_room_for_the_next_try(board):
    # The board runs at 125 MHz, and a PIO block has room for one such program.
    for baudrate in (32_000_000, 34_000_000, 999) * 2:
        with pytest.raises(BoardError, match=f"1000 to 31250000, not {baudrate}"):
            board.run(f"PIOVSB(p(6), p(7), p(8), baudrate={baudrate})")
    with pytest.raises(BoardError, match="1000 to 30000000, not 31000000"):
        board.run(
            "from is31.fl3747 import IS31FL3747\n"
            "IS31FL3747(PIOVSB(p(6), p(7), p(8), baudrate=31_000_000))",
            120,
        )
    with pytest.raises(BoardError, match="di2 must be the GPIO after"):
        board.run("PIOVSBPair(*map(p, (6, 7, 9, 10)))")
    board.run("PIOVSB(p(6), p(7), p(8), baudrate=31_250_000)")
