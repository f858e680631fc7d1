"""Sim3751 against bytes and figures worked out from the datasheet."""

import pytest
from pytest import approx

from is31_tools.sim import MachineI2C, ManualClock, Sim3751, SimError

FULL = "00" + "ff0f" * 72


def send(chip, *transfers):
    for transfer in transfers:
        MachineI2C(chip).writeto(0x5C, bytes.fromhex(transfer))


def read(chip, address, count=1):
    return MachineI2C(chip).readfrom_mem(0x5C, address, count)


def shining(chip):
    return [dot for dot in chip.dots() if chip.current(*dot)]


@pytest.fixture
def chip():
    """Running, with scaling at full."""
    chip = Sim3751(clock=ManualClock())
    send(chip, "90" + "ff" * 36, "c0 01")
    return chip


def test_reset_restores_the_defaults(chip):
    send(chip, "ef ae")
    assert set(chip.registers().values()) == {0}
    assert not chip.lit and chip.bits == 12 and len(chip.dots()) == 72


@pytest.mark.parametrize(
    "address, dot", [("00", (1, 2)), ("10", (2, 1)), ("12", (2, 3)), ("48", (5, 6)), ("8e", (9, 8))]
)
def test_pwm_table_and_worked_example(chip, address, dot):
    send(chip, address + "b5 08")
    assert shining(chip) == [dot]
    assert chip.pwm(*dot) == 2229
    assert chip.peak_current(*dot) == approx(20)
    assert chip.current(*dot) == approx(20 / 9.18 * 2229 / 4096)


def test_scaling_nibbles_and_global_current(chip):
    send(chip, "9d 70", "c1 03")
    assert chip.peak_current(4, 3) == approx(20 / 4 / 16)
    assert chip.peak_current(4, 5) == approx(20 / 4 / 2)


def test_enb_turns_a_dot_off(chip):
    send(chip, "00 ff 1f ff 0f")
    assert shining(chip) == [(1, 3)]


def test_8_bit_mode_uses_the_low_byte(chip):
    send(chip, "00 80 0f", "c2 0c")
    assert (chip.bits, chip.pwm(1, 2), chip.settings()["PFS"]) == (8, 128, 62000)
    assert chip.current(1, 2) == approx(20 / 9.18 / 2)


@pytest.mark.parametrize(
    "config, count, last, duty",
    [("11", 56, (8, 7), 8.16), ("41", 20, (5, 4), 5.1), ("81", 8, (1, 9), 1.02)],
)
def test_smaller_matrices(chip, config, count, last, duty):
    send(chip, FULL, "c0" + config)
    assert (len(shining(chip)), shining(chip)[-1]) == (count, last)
    assert chip.current(1, 2) == approx(20 / duty * 4095 / 4096)


def test_settings_and_read_back(chip):
    send(chip, "c0 21 01 84 35 38 7a 62 64 00 10")
    expected = dict(SWS=7, ABM_EN=False, OSDE=None, SSD=False, GCC=0.75, PHC=True, PWMR=12)
    expected.update(PFS=4000, PP=True, PEN=True, PV=2.0, SSP=True, LE="on", LB="T3", LTA=2, LTB=100)
    expected.update(T1=1.68, T2=26.88, T3=26.88, T4=107.52)
    assert chip.settings() == expected
    assert read(chip, 0xC0, 10).hex() == "21018435387a62640010"


@pytest.mark.parametrize(
    "transfers, rule",
    [
        ("01 20", "PWM high"),
        ("bc 00 00", "BDh.*does not exist"),
        ("c0 51", "reserved SWS"),
        ("c1 04", "reserved bits"),
        ("c2 10", "reserved bits"),
        ("c3 08", "reserved bits"),
        ("c4 09", "reserved T2"),
        ("c5 0b", "reserved T4"),
        ("c8 01", "not 0x00"),
        ("c9 00 00", "CAh.*read-only"),
        ("ef 00", "not 0xAE"),
        ("c2 08 | c0 09", "not allowed with 8-bit"),
        ("c3 10 | c0 03", "pull"),
        ("8e f5 00 | c0 03", r"\(9, 8\).*above 6%"),
        ("b4 01 | c0 0b", r"\(1, 2\).*steady"),
        ("90 f2 | c1 03 | c0 03", r"\(1, 2\) has 0.94 mA"),
    ],
)
def test_broken_rules(chip, transfers, rule):
    send(chip, FULL)
    with pytest.raises(SimError, match="IS31FL3751: .*" + rule):
        send(chip, *transfers.split("|"))


@pytest.mark.parametrize("address", [0x00, 0x8F, 0x90, 0xB4, 0xEF])
def test_write_only_registers(chip, address):
    with pytest.raises(SimError, match="write-only"):
        read(chip, address)


def test_a_conflict_counts_only_once_the_chip_runs_with_it(chip):
    send(chip, "c2 08", "c0 09 00 00")  # Put right before the transfer ends.
    chip.sdb = False
    send(chip, "c2 08")
    with pytest.raises(SimError, match="8-bit"):
        chip.sdb = True
    send(chip, "c1 00", "c2 00")


@pytest.mark.parametrize(
    "config, result",
    [("03", "0002" + "00" * 7), ("07", "0002" + "00" * 7), ("05", "00" * 8 + "80")],
)
def test_open_and_short(chip, config, result):
    chip.open.add((2, 3))
    chip.short.add((9, 8))
    send(chip, "00" + "f600" * 72, "00 00 10", "c0" + config)
    chip.clock.advance(0.0084)
    with pytest.raises(SimError, match="before two scans"):
        read(chip, 0xD2)
    chip.clock.advance(0.0001)
    assert read(chip, 0xCA, 9).hex() == result


def test_breathing(chip):
    send(chip, "c4 12 23 40 01", "b5 02", "c0 09", "c8 00", "b4 01", "02 ff 0f")
    levels = []
    for step in (0.21, 0.42, 0.63, 0.84, 0.63, 0.22, 1.5):
        chip.clock.advance(step)
        levels.append(chip.level(2, 3))
    assert levels == approx([0.25, 1, 0.25, 0, 0.25, 1, 1])
    assert shining(chip) == [(1, 3), (2, 3)]  # The bit for (1, 2) came after ABM_EN.


def test_breath_times_wait_for_the_update(chip):
    send(chip, "c4 70")
    assert chip.settings()["T1"] == 0.21
    send(chip, "c8 00")
    assert chip.settings()["T1"] == 26.88


def test_with_sdb_low_only_function_registers_take_writes(chip):
    before = chip.registers()
    chip.sdb = False
    send(chip, "00 07", "90 07", "bc 07", "c0 00 02")
    chip.sdb = True
    assert chip.registers() == {**before, (0, 0xC0): 0, (0, 0xC1): 2}
