"""The simulated pins."""

import pytest

from is31_tools.sim import DigitalPin, MachinePin, MachineSPI, Sim3747, VSBWires


def test_machine_pin_drives_only_as_an_output():
    seen = []
    pin = MachinePin(seen.append)
    pin.on()
    assert (seen, pin(), pin.driven) == ([], 0, None)
    pin.init(pin.OUT)
    pin(1)
    pin.off()
    pin.value(5)
    assert (seen, pin.value()) == ([True, False, True], 1)


@pytest.mark.parametrize(
    "outside, pull, level",
    [(1, None, 1), (0, MachinePin.PULL_UP, 0), (None, MachinePin.PULL_UP, 1)],
)
def test_machine_pin_as_an_input(outside, pull, level):
    pin = MachinePin(read=lambda: outside)
    pin.init(pin.IN, pull)
    assert pin() == level


def test_digital_pin():
    seen = []
    with DigitalPin(seen.append, read=lambda: 1) as pin:
        assert (pin.value, pin.direction) == (True, "INPUT")
        with pytest.raises(AttributeError):
            pin.value = False
        pin.switch_to_output(True)
        pin.value = False
        pin.switch_to_input()
        pin.direction = "digitalio.Direction.OUTPUT"
        assert pin.direction == "digitalio.Direction.OUTPUT"
    assert seen == [True, False, False]
    with pytest.raises(ValueError, match="deinit"):
        pin.switch_to_output()


def test_digital_pin_pull():
    pin = DigitalPin()
    pin.pull = "digitalio.Pull.UP"
    assert pin.value is True
    with pytest.raises(ValueError, match="pull must be"):
        pin.pull = "sideways"


def test_only_the_pins_of_a_bus_need_a_mode():
    wires = VSBWires(Sim3747())
    for pin in (MachineSPI().attach(Sim3747()), wires.sclk, wires.di, wires.lat, wires.do):
        with pytest.raises(TypeError, match="no mode"):
            pin.init(value=1)
    MachinePin().init(value=1)


@pytest.mark.parametrize("portable, level", [(False, 1), (True, 0)])
def test_a_portable_pin_forgets_its_pull(portable, level):
    pin = MachinePin()
    pin.portable = portable
    pin.init(pin.IN, pin.PULL_UP)
    pin.init(pin.IN)
    assert pin() == level
