"""VSBWires, driven pin by pin."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from is31_tools.sim import Chain3747, DigitalPin, Sim3723, Sim3747, Sim3749, SimError, VSBWires


def driven(wires):
    for pin in (wires.sclk, wires.di, wires.lat):
        pin.init(pin.OUT, value=0)
    return wires


def send(command, clocks, *words):
    """Clock one word into each of some wires, with LAT high for the last `command` clocks."""
    wires = words[0][0]
    for bit in reversed(range(clocks)):
        for each, word in words:
            each.di(word >> bit & 1)
        wires.lat(bit < command)
        wires.sclk(1)
        wires.sclk(0)
    wires.lat(1)
    wires.lat(0)


def receive(wires, pin, bits=48):
    word = 0
    for _ in range(bits):
        word = word << 1 | pin()
        wires.sclk(1)
        wires.sclk(0)
    return word


def test_reads_on_do():
    wires = driven(VSBWires(Sim3747()))
    send(15, 48, (wires, 0))
    assert receive(wires, wires.do) == 0xFF_0041
    assert wires.clocks == 96


def test_inputs_do_not_reach_the_chip():
    chip = Sim3747()
    wires = VSBWires(chip, do=False)
    send(2, 48, (wires, 0))
    assert wires.clocks == 0 and wires.do is None


def test_digital_pins():
    wires = VSBWires(Sim3749(), DigitalPin)
    for pin in (wires.sclk, wires.di, wires.lat):
        pin.switch_to_output()
    for bit in "10100010":
        wires.di.value = bit == "1"
        wires.sclk.value = True
        wires.sclk.value = False
    assert not wires.do.value
    wires.lat.value = True
    assert wires.do.value  # SIOM, the first bit of FC1.


def test_a_cascade_shares_clock_and_latch():
    chips = Sim3747(), Sim3747()
    first = driven(VSBWires(chips[0]))
    second = driven(first.add(chips[1]))
    assert second.sclk is first.sclk and second.lat is first.lat
    send(1, 48, (first, 0x111), (second, 0x222))
    send(3, 48, (first, 0), (second, 0))
    assert [chip.pwm(1, 1) for chip in chips] == [0x111, 0x222]
    assert first.clocks == second.clocks == 96


def test_reading_on_di_needs_it_released():
    wires = driven(VSBWires(Sim3749(), do=False))
    send(0, 56, (wires, 0x22 << 48 | 0x80))
    send(0, 8, (wires, 0xA0))
    wires.di.init(wires.di.IN)
    assert receive(wires, wires.di) == 0x003B_FFFF_FE02
    wires.di.init(wires.di.OUT)
    send(0, 8, (wires, 0xA0))
    with pytest.raises(SimError, match="DI must be an input"):
        wires.sclk(1)


def ask(wires, command, clocks=48):
    """Send a read command, with DI released from the start."""
    wires.di.init(wires.di.IN)
    send(command, clocks, (wires, 0))


@pytest.mark.parametrize("late", [False, True])
def test_a_3747_answers_on_di(late):
    chip = Sim3747()
    chip.read_pin, chip.late_read = "DI", late
    wires = driven(VSBWires(chip))
    ask(wires, 15)
    assert receive(wires, wires.di, 47 + late) == 0xFF_0041 >> 1
    assert chip.di_out is True and not wires.do()
    receive(wires, wires.di, 1)
    assert chip.di_out is None
    wires.di.init(wires.di.OUT)
    send(8, 48, (wires, 0))


@pytest.mark.parametrize("make, clocks", [(Sim3747, 48), (Chain3747, 96)])
def test_di_may_not_be_driven_at_any_time_in_a_3747s_answer(make, clocks):
    port = make()
    port.read_pin = "DI"
    wires = driven(VSBWires(port))
    with pytest.raises(SimError, match="DI must be an input"):
        send(15, clocks, (wires, 0))
    wires.di.init(wires.di.IN)
    receive(wires, wires.di, clocks - 1)
    with pytest.raises(SimError, match="DI must be an input"):
        wires.di.init(wires.di.OUT)


@pytest.mark.parametrize("late", [False, True])
def test_a_3747_chain_takes_the_far_word_first(late):
    chain, seen = Chain3747(), []
    chain.late_read = late
    chain.on_change = lambda: seen.append([chip.pwm(1, 1) for chip in chain.chips])
    wires = driven(VSBWires(chain))
    send(1, 96, (wires, 0x800_000_000_222 << 48 | 0x111))
    send(3, 96, (wires, 0))
    assert seen == [[0, 0], [0x111, 0x222]]
    assert [chip.pwm(1, 4) for chip in chain.chips] == [0, 0x800]
    with pytest.raises(SimError, match="48 clocks, not 96"):
        send(8, 48, (wires, 0))


@pytest.mark.parametrize("late", [False, True])
@pytest.mark.parametrize(
    "pin, answer", [("DO", 0x22_00C1 << 48 | 0x11_0041), ("DI", 0x11_0041 << 48 | 0x22_00C1)]
)
def test_in_a_3747_chain_the_chip_next_to_the_pin_answers_first(pin, answer, late):
    chain = Chain3747()
    chain.read_pin, chain.late_read = pin, late
    wires = driven(VSBWires(chain))
    send(19, 96, (wires, 0))
    send(7, 96, (wires, 0xA000_0022_00C1 << 48 | 0xA000_0011_0041))
    ask(wires, 15, 96)
    assert receive(wires, getattr(wires, pin.lower()), 96 + late) == answer
    assert chain.di_out is None


def test_a_3747_chain_acts_as_one():
    chain = Chain3747()
    chain.reverse_words, chain.sdb, chain.strict = True, False, False
    assert all(chip.reverse_words and not chip.lit for chip in chain.chips)
    send(2, 96, (driven(VSBWires(chain)), 0))
    assert [text[:19] for text in chain.violations] == ["IS31FL3747 chips[%d]" % n for n in (0, 1)]
    chain.scramble(1)
    assert chain.chips[0].registers() != chain.chips[1].registers()
    chain.power_cycle()
    assert all(chip.registers() == Sim3747().registers() for chip in chain.chips)


def test_a_fault_leaves_what_the_latch_sees_and_is_forgiven_once():
    chip = Sim3747()
    wires = driven(VSBWires(chip))
    before = wires.writes
    wires.fail(4 * 46, KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        send(7, 48, (wires, 0xA000_00FF_0041))
    assert wires.writes - before == 4 * 46 + 1
    wires.lat(0)  # After five clocks of the seven: a scaling write, two bits short.
    assert [chip.registers()[3, at] for at in range(1, 7)] == [0x10, 0xC0, 0x3F, 0, 0, 0x28]
    with pytest.raises(SimError, match="no command"):
        send(2, 48, (wires, 0))


def test_stray_bits_spoil_the_next_3749_command():
    chip = Sim3749()
    wires = driven(VSBWires(chip))
    command = 0x22_8000_0000_00C0
    wires.fail(4 * 3)
    with pytest.raises(OSError):
        send(0, 56, (wires, command))
    send(0, 56, (wires, command))
    assert not chip.settings()["SSP"]
    send(0, 56, (wires, command))
    assert chip.settings()["SSP"]


def test_bad_arguments():
    with pytest.raises(ValueError, match="Sim3747"):
        VSBWires(Sim3723())
    with pytest.raises(ValueError, match="-1"):
        VSBWires(Sim3747()).fail(-1)
    with pytest.raises(ValueError, match="read_pin"):
        Chain3747().read_pin = "di"


ON_MICROPYTHON = """
from is31_tools.sim import Chain3747, Chain3749, Sim3747, VSBWires
chip, chain, pair = Sim3747(), Chain3749(2), Chain3747()
pair.late_read, pair.read_pin, chain.sdb, chain.sdb = True, "DO", False, True
chip.scramble(1), chain.scramble(1), chip.power_cycle(), chain.power_cycle()
for target, command, clocks, word in (
    (chip, 1, 48, 0xABC), (chip, 3, 48, 0), (chip, 15, 48, 0), (chain, 0, 16, 0xA0A2),
    (pair, 15, 96, 0),
):
    wires = VSBWires(target)
    for pin in (wires.sclk, wires.di, wires.lat):
        pin.init(pin.OUT, value=0)
    for bit in range(clocks - 1, -1, -1):
        wires.di(word >> bit & 1), wires.lat(bit < command), wires.sclk(1), wires.sclk(0)
    wires.lat(1), wires.lat(0)
    word = 0
    for _ in range(48):
        word = word << 1 | wires.do()
        wires.sclk(1), wires.sclk(0)
    if command in (15, 0):
        print(hex(word))
chip.temperature = chain.chips[1].temperature = 170
print(hex(chip.pwm(1, 1)), chip.lit, chain.faultb, chain.total_current())
"""


def test_on_micropython():
    micropython = shutil.which("micropython", path=os.path.dirname(sys.executable))
    if not micropython:
        pytest.skip("micropython is not installed beside this Python")
    env = {**os.environ, "MICROPYPATH": str(Path(__file__).parents[2] / "tools")}
    run = subprocess.run(
        [micropython, "-c", ON_MICROPYTHON], env=env, capture_output=True, text=True, timeout=60
    )
    expected = ["0xff0041", "0x3bfffffe02", "0x7f8020", "0xabc", "False", "False", "0.0"]
    assert run.stdout.split() == expected, run.stderr
