"""Sim3746B against bytes and figures worked out from the datasheet."""

import pytest
from pytest import approx

from is31_tools.sim import ManualClock, Sim3746B, SimError


def send(chip, *transfers):
    """Return what came back after the last transfer's command and address."""
    for transfer in transfers:
        chip.spi_select()
        answer = bytes(chip.spi_exchange(byte) for byte in bytes.fromhex(transfer))
        chip.spi_deselect()
    return answer[2:]


@pytest.fixture
def chip():
    """Running, with scaling and the global current at full."""
    chip = Sim3746B(clock=ManualClock())
    send(chip, "41 01" + "ff" * 72, "41 50 01 ff")
    return chip


def test_reset_restores_the_defaults(chip):
    send(chip, "41 8f ae")
    assert {key: byte for key, byte in chip.registers().items() if byte} == {(1, 0x52): 0x33}
    assert not chip.lit and len(chip.dots()) == 72


def test_worked_current_examples(chip):
    send(chip, "40 2b b5", "41 48 7f")
    assert chip.pwm(3, 7) == 181
    assert chip.peak_current(3, 7) == approx(34, abs=0.05)
    assert chip.current(3, 7) == approx(34.3 * (255 / 256) ** 2 / 4.14 * 181 / 256)
    assert chip.peak_current(4, 18) == approx(16.95, abs=0.005)  # The sheet prints 16.8.
    send(chip, "40 48 ff")
    assert chip.level(4, 18) == approx(127 / 255)


def test_reads_back_with_auto_increment(chip):
    send(chip, "40 46 01 02 03")
    assert send(chip, "c0 47 00 00") == b"\x02\x03"
    assert send(chip, "c1 50 00 00 00") == b"\x01\xff\x33"


def test_fewer_rows_are_brighter(chip):
    send(chip, "40 01" + "ff" * 72)
    before = chip.current(2, 1)
    send(chip, "41 50 21")
    assert chip.current(2, 1) == approx(2 * before)
    assert chip.current(3, 1) == 0


def test_thermal_roll_off(chip):
    send(chip, "40 01 ff", "41 5f 06")
    chip.temperature = 119
    assert chip.level(1, 1) == 1
    chip.temperature = 120
    assert chip.level(1, 1) == approx(0.55)


def test_settings(chip):
    send(chip, "41 50 11 40 a7", "41 5f 0d 1b", "41 e0 01", "41 e2 a0")
    expected = dict(SWS=3, OSDE=None, SSD=False, GCC=64, PHC=180, TS=90, TROF=0.75)
    expected.update(SWPDR=1000, SWPDR_ALWAYS=False, CSPUR=8000, CSPUR_ALWAYS=True)
    expected.update(SSP=True, RNG=0.24, CLT=660e-6, PFEN=True, PF=906)
    assert chip.settings() == expected


@pytest.mark.parametrize(
    "transfer, rule",
    [
        ("50 01 00", "command byte 0x50"),
        ("42 01 00", "command byte 0x42"),
        ("40 00 00", "00h.*does not exist"),
        ("40 48 00 00", "49h.*does not exist"),
        ("41 50 08", "reserved bits 0x08"),
        ("41 52 00 00", "53h.*read-only"),
        ("41 60 20", "reserved bits"),
        ("41 8f 00", "not 0xAE"),
        ("41 e2 20", "PFEN"),
        ("c1 e2 00", "write-only"),
        ("41 51 0e 00 | 41 50 03", "0x0E, not 0x0F-0x40"),
        ("41 51 41 00 | 41 50 03", "0x41, not 0x0F-0x40"),
        ("41 51 40 | 41 50 03", "52h"),
        ("41 51 40 00 | 41 50 02", "shut down"),
        ("41 51 40 00 | 41 50 03 | 41 50 05", "not turned off first"),
        ("41 51 40 00 | 41 50 03 | c1 5e 00", "0.273 ms before two scans"),
        ("41 51 40 00 | 41 50 03 | 41 51 ff | c1 53 00", "during the test GCC"),
        ("41 51 40 00 | 41 50 03 | 41 50 01 | c1 53 00", "during the test detection was turned"),
    ],
)
def test_broken_rules(chip, transfer, rule):
    with pytest.raises(SimError, match="IS31FL3746B: .*" + rule):
        send(chip, *transfer.split("|"))


def test_lenient_chip_ignores_a_bad_command_reset_or_frequency(chip):
    before = chip.registers()
    chip.strict = False
    send(chip, "50 01 07", "41 8f 00", "41 e2 20")
    assert len(chip.violations) == 3
    assert chip.registers() == before


def test_open_then_short_leaves_untested_dots_stale(chip):
    chip.open.update({(1, 7), (2, 1)})
    chip.short.add((4, 18))
    chip.open.add((1, 1))
    send(chip, "40 01 fe" + "ff" * 71)  # SW1, CS1 is below full PWM, so it is not tested.
    send(chip, "41 51 0f 00", "41 50 03")
    chip.clock.advance(0.000274)
    assert send(chip, "c1 53" + "00" * 12) == bytes([0, 1, 0, 1]) + bytes(8)
    send(chip, "41 13 00", "41 50 01", "41 50 05")
    chip.clock.advance(0.000274)
    assert send(chip, "41 50 01", "c1 53" + "00" * 12) == bytes([0, 0, 0, 1]) + bytes(7) + b"\x20"


def test_power_loss_drops_the_transfer_under_way(chip):
    chip.spi_select()
    chip.spi_exchange(0x40)
    chip.power_cycle()
    chip.spi_exchange(0x01)
    chip.spi_exchange(0xFF)
    assert chip.pwm(1, 1) == 0


def test_with_sdb_low_only_function_registers_take_writes(chip):
    before = chip.registers()
    chip.sdb = False
    send(chip, "40 01 07", "41 48 07", "41 50 00 07")
    chip.sdb = True
    assert chip.registers() == {**before, (1, 0x50): 0, (1, 0x51): 7}


def test_sdb_may_not_rise_during_a_transfer(chip):
    chip.sdb = False
    chip.spi_select()
    with pytest.raises(SimError, match="SDB rose"):
        chip.sdb = True
