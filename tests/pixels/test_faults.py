"""Several chips under one `Pixels`, when a bus fails or a chip forgets."""

import itertools

import pytest

from is31.fl3723 import IS31FL3723
from is31.pixels import Pixels
from is31_tools.sim import MachineI2C, Sim3723
from pixels.device import RED, WHITE, Device, in_order
from rig import FAMILIES, KINDS

THREE = ("3723", "3746B", "3747")
WIRING = [(0, 50, 100), (192, 220, 250), (264, 330, 400)]


def test_every_chip_on_a_shared_bus_gets_its_own_settings_and_frame():
    sims = Sim3723(0x50), Sim3723(0x53)
    i2c = MachineI2C(*sims)
    chips = [IS31FL3723(i2c, sim.address, global_current=n) for sim, n in zip(sims, (10, 20))]
    pixels = Pixels(chips, in_order(128))
    pixels[0], pixels[64] = (1, 0, 0), (2, 0, 0)
    pixels.show()
    assert [(sim.pwm(1, 1), sim.settings()["GCC"]) for sim in sims] == [(1, 10), (2, 20)]


@pytest.mark.parametrize("dead", [{0}, {1}, {2}, {0, 1}, {0, 2}])
@pytest.mark.parametrize("method", ["show", "refresh", "deinit"])
def test_a_failing_chip_does_not_freeze_the_others(dead, method):
    device = Device(*THREE, wiring=WIRING)
    device.pixels.fill(WHITE)
    device.pixels.show()
    for number in dead:
        device.unplug(number)
    device.pixels.fill(RED)
    for _ in range(2):
        with pytest.raises(OSError):
            getattr(device.pixels, method)()
    wanted = [0, 0, 0] if method == "deinit" else [1, 0, 0]
    assert [device.levels(n) for n in range(3)] == [
        [1, 1, 1] if n in dead else wanted for n in range(3)
    ]
    for number in dead:
        device.plug(number)
    getattr(device.pixels, "deinit" if method == "deinit" else "show")()
    assert [device.levels(n) for n in range(3)] == [wanted] * 3


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
@pytest.mark.parametrize("kind", ["3723", "3751", "3747", "3749-chain"])
def test_after_any_failed_transfer_the_next_show_is_right(kind, error, family):
    def change(device):
        device.pixels.white_balance = (255, 127, 63)
        device.pixels.fill((9, 99, 199))

    good = Device(kind, wiring=4, current_limit=2)
    change(good)
    good.pixels.show()
    for after in itertools.count():
        device = Device(kind, wiring=4, current_limit=2, chip={"family": family})
        change(device)
        device.rig.fail(after, error(), 0.5)
        try:
            device.pixels.show()
            break
        except error:
            assert device.rig.idle()
        device.pixels.show()
        assert (device.rig.registers(), device.pwm()) == (good.rig.registers(), good.pwm())
    assert after >= 3


@pytest.mark.parametrize("kind", KINDS)
def test_refresh_mends_a_reset_and_scrambled_registers(kind):
    device = Device(kind, wiring=8)
    device.pixels.white_balance = (255, 127, 63)
    device.pixels.fill((9, 99, 199))
    device.pixels.show()
    before = device.rig.settings(), device.rig.currents()
    for upset in (device.rig.power_cycle, lambda: device.rig.scramble(3)):
        upset()
        device.pixels.refresh()
        assert (device.rig.settings(), device.rig.currents()) == before
