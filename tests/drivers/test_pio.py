"""The real PIO program, run by a PIO emulator behind `rp2pio`, into the simulators.

`test_emulated_drivers.py` runs it under real firmware, `rp2` included.
"""

import re
import sys
from collections import deque
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import adafruit_pioasm
import pytest

from drivers.harness import noise, state
from is31 import registers, vsb_pio
from is31._bus import pio_busio
from is31.fl3747_cascade import IS31FL3747Cascade
from is31.fl3749 import IS31FL3749
from is31.vsb_pio import PIOVSB
from is31.vsb_pio_pair import PIOVSBPair
from is31_tools.sim import DigitalPin
from rig import CHAINED, Rig

pioemu = pytest.importorskip("pioemu", reason="rp2040-pio-emulator needs Python 3.10")

GPIO = [SimpleNamespace(number=number) for number in range(16)]
SCLK, DI, DI2, LAT, DO, DO2 = (GPIO[number] for number in (3, 9, 10, 5, 12, 13))
KINDS = ["3747-vsb", "3749-chain-vsb", CHAINED, "3747-cascade-vsb"]


class StateMachine:
    """As much of `rp2pio.StateMachine` as `PIOVSB` uses. Each of `ports` has a data line."""

    ports = ()

    def __init__(self, program, frequency, *, first_in_pin, in_pin_count, **options):
        self.program, self.frequency, self.heard = list(program), frequency, first_in_pin
        self.rises, self.samples, self.interrupt_after = [], [], None
        assert options.pop("initial_out_pin_direction") == 0
        assert in_pin_count == options["out_pin_count"] == len(self.ports)
        self.options = {
            "side_set_base": options.pop("first_sideset_pin").number,
            "out_base": options.pop("first_out_pin").number,
            "out_count": options.pop("out_pin_count"),
            "set_base": options.pop("first_set_pin").number,
            "shift_osr_right": options.pop("out_shift_right"),
            "shift_isr_right": options.pop("in_shift_right"),
            "side_set_count": 1,
            "set_count": 1,
            **options,
        }
        assert 0x8000 in program  # rp2pio refuses an `in` that has no `push`
        self.restart()
        StateMachine.last = self

    def restart(self):
        self.state = pioemu.State(pin_directions=1 << SCLK.number | 1 << LAT.number)
        for port in self.ports:
            port.vsb_pins(False, False, False)

    def _input(self, _state: pioemu.State):
        # The emulator has no input base, so the in pins are its first.
        levels = [port.do if self.heard is DO else port.di_out for port in self.ports]
        return sum(bool(level) << n for n, level in enumerate(levels))

    def _steps(self, program, start):
        for before, after in pioemu.emulate(
            program,
            stop_when=lambda *_: False,
            initial_state=start,
            input_source=self._input,
            **self.options,
        ):
            sclk, lat = (bool(after.pin_values >> pin.number & 1) for pin in (SCLK, LAT))
            if program[before.program_counter] & 0xE000 == 0x4000 and self.rises:
                self.samples.append(before.clock - self.rises[-1])
            if sclk and not before.pin_values >> SCLK.number & 1:
                self.rises.append(before.clock)
            for di, port in enumerate(self.ports, DI.number):
                driven = after.pin_directions >> di & 1
                port.vsb_pins(sclk, bool(driven & after.pin_values >> di), lat)
                assert not driven or port.di_out is None, "DI is driven against an answer"
            yield before, after

    def write(self, data):
        if self.interrupt_after is not None:
            data, self.interrupt_after = data[: self.interrupt_after], None
            self.write(data)
            for port in self.ports:
                port._torn = True
            raise KeyboardInterrupt
        start = replace(self.state, transmit_fifo=deque(byte << 24 for byte in data))
        for before, after in self._steps(self.program, start):
            self.state = after
            if after.program_counter == before.program_counter and not before.transmit_fifo:
                return

    def run(self, codes):
        (code,) = codes
        _, after = next(self._steps([code], replace(self.state, program_counter=0)))
        self.state = replace(after, program_counter=self.state.program_counter)

    def readinto(self, data):
        data[0] = self.state.receive_fifo.popleft()

    def deinit(self):
        self.program = None


@pytest.fixture
def on_pio(monkeypatch):
    monkeypatch.setitem(sys.modules, "rp2pio", SimpleNamespace(StateMachine=StateMachine))

    pins = SimpleNamespace(**{f"GPIO{pin.number}": pin for pin in GPIO})
    cpu = SimpleNamespace(frequency=150_000_000)
    monkeypatch.setitem(sys.modules, "microcontroller", SimpleNamespace(cpu=cpu, pin=pins))

    def make(kind, do=DO, **options):
        rig = Rig(kind, start=False, rows=2)
        monkeypatch.setattr(StateMachine, "ports", rig.ports)
        if len(rig.ports) == 2:
            rig.vsb = PIOVSBPair(SCLK, DI, DI2, LAT, do, do and DO2, **options)
        else:
            rig.vsb = PIOVSB(SCLK, DI, LAT, do, **options)
        rig.buses = lambda: [rig.vsb]
        return rig

    return make


def test_the_opcodes_are_what_their_comments_assemble_to():
    source = Path(vsb_pio.__file__).read_text()
    lines = re.findall(r"^    0x\w{4},  # (.*)$", source, re.MULTILINE)
    text = "\n".join(line.replace(":", ":\n") for line in lines)
    assert tuple(adafruit_pioasm.assemble(".side_set 1\n" + text)) == vsb_pio._PROGRAM
    single = adafruit_pioasm.assemble("set pins, 1\nset pins, 0\npush noblock")
    assert list(single) == [vsb_pio._LAT_HIGH, vsb_pio._LAT_LOW, pio_busio._PUSH]


@pytest.mark.parametrize("kind", KINDS)
def test_frames_reads_and_an_interrupted_frame(on_pio, kind):
    rig, plain = on_pio(kind), Rig(kind, rows=2)
    values = noise(rig.start())
    machine = StateMachine.last
    machine.interrupt_after = 13
    with pytest.raises(KeyboardInterrupt):
        rig.draw(values)
    assert not machine.state.pin_values >> LAT.number & 1
    rig.chip.show()
    plain.draw(values)
    assert state(rig) == state(plain) and rig.pwm()[:24] == values[:24]

    machine.rises.clear()
    rig.draw([1])
    periods = [late - early for early, late in zip(machine.rises, machine.rises[1:])]
    assert machine.frequency / min(periods) == 25_000_000
    assert sum(periods) / len(periods) < 4.5

    rig.set("late_read", rig.model == "3747")
    channels = [0, 23, 290] if rig.cascade else [0, 23]
    rig.break_leds("open", channels)
    assert rig.find("open") == channels
    # DO is due 30 ns after a clock, and takes 16 ns more to reach the state machine.
    assert min(cycles for cycles in machine.samples if cycles > 0) / machine.frequency > 46e-9


@pytest.mark.parametrize("kind", KINDS)
def test_with_no_do_pin_and_after_deinit(on_pio, kind):
    rig = on_pio(kind, do=None)
    rig.start()
    rig.draw([5])
    assert rig.pwm()[0] == 5
    with pytest.raises(OSError, match="DO"):
        registers.read(rig.chip, 15)
    rig.vsb.deinit()
    rig.vsb.deinit()
    assert StateMachine.last.program is None
    for _ in range(2):
        with pytest.raises(OSError, match="deinit"):
            rig.draw([6])


@pytest.mark.parametrize("do", [None, DO], ids=["no do", "do"])
@pytest.mark.parametrize("kind", KINDS)
def test_reads_on_di(on_pio, kind, do):
    rig = on_pio(kind, do=do)
    chip, address = rig.start(rows=1), 15 if rig.model == "3747" else 0xA0
    wanted = registers.read(Rig(kind, rows=1).chip, address)
    if rig.model == "3747":
        rig.set("read_pin", "DI")
        with pytest.raises(OSError, match="DO"):
            registers.read(chip, address)
    chip.read_pin = "di"
    assert registers.read(chip, address) == wanted
    rig.draw([5])
    assert rig.pwm()[0] == 5
    if do:
        if rig.model == "3747":
            rig.set("read_pin", "DO")
        chip.read_pin = "do"
        assert registers.read(chip, address) == wanted


def test_a_refused_baudrate_leaves_no_program_and_names_the_rates(on_pio):
    with pytest.raises(ValueError, match="1000 to 30000000, not 31000000"):
        on_pio("3747-vsb", baudrate=31_000_000).start()
    assert StateMachine.last.program is None
    with pytest.raises(ValueError, match="1000 to 33000000, not 34000000"):
        on_pio("3749-vsb", baudrate=34_000_000)
    sys.modules["microcontroller"].cpu.frequency = 48_000_000
    with pytest.raises(ValueError, match="1000 to 12000000, not 25000000"):
        on_pio("3749-vsb")
    assert StateMachine.last.program is None


def test_what_a_pio_bus_refuses(on_pio):
    with pytest.raises(ValueError, match="di_edge"):
        on_pio("3749-vsb").start(di_edge="falling")
    with pytest.raises(ValueError, match="PIOVSBPair"):
        IS31FL3747Cascade(on_pio("3747-vsb").vsb, on_pio("3747-vsb").vsb)
    with pytest.raises(TypeError, match="is for a cascade"):
        IS31FL3749(on_pio("3747-cascade-vsb").vsb)
    for name, pins in (("di2", (GPIO[11], LAT)), ("do2", (DI2, LAT, DO))):
        with pytest.raises(ValueError, match=name + " must be the GPIO after"):
            PIOVSBPair(SCLK, DI, *pins)
        assert StateMachine.last.program is None
    for pin in (6, DigitalPin()):
        with pytest.raises(TypeError, match="machine.Pin"):
            PIOVSB(pin, DI, LAT)
