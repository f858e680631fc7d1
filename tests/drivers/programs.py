"""Programs that `test_runtimes.py` runs in interpreters of their own."""

import hashlib

from is31_tools.sim._chip import Dice
from rig import KINDS, SIBLINGS, Rig


def digests(family):
    """For each kind, a hash of all that a seeded run puts on the wires."""
    return [_digest(Rig(kind, family, start=False)) for kind in KINDS + SIBLINGS]


def _digest(rig):
    digest, log = hashlib.sha256(), []
    rig.bus.log = log
    if rig.wires:
        # The data at each clock edge and latch is kept; the simulators need not see it.
        for port in rig.ports:
            port.vsb_pins = lambda sclk, di, lat: (sclk or lat) and digest.update(bytes([di, lat]))
    chip, pick = rig.start(), Dice(7).pick
    for count in (1, 200) if rig.wires else (1, 2, 3, 7, 11, 12, 13, 30, 90, 900) * 3:
        for _ in range(count):
            chip[pick(range(len(chip)))] = pick(range(1 << chip.bits))
        chip.show()
        while log:
            digest.update(log.pop(0)[1] + b"|")
    return digest.digest().hex()


class _Sink:
    """A `machine` bus or pin that takes everything. The simulators' own would allocate."""

    IN = OUT = 0

    def init(self, mode=0, pull=None, value=None):
        pass

    def value(self, level=None):
        return 0

    def write(self, data):
        pass

    def writeto(self, address, data, stop=True):
        return len(data)

    def readfrom_mem_into(self, address, register, data):
        pass

    readinto = write
    write_readinto = None


def frames_on_a_locked_heap():
    """Print each kind that shows whole and partial frames with no allocation."""
    import micropython

    from is31.vsb import VSB

    for kind in KINDS + SIBLINGS:
        rig = Rig(kind, start=False)
        rig.bus, rig.selects = _Sink(), [_Sink() for _ in rig.selects]
        if rig.wires:
            sclk, lat = _Sink(), _Sink()
            buses = [VSB(sclk, _Sink(), lat) for _ in rig.wires]
            rig.buses = lambda buses=buses: buses
        chip = rig.start()
        if rig.model == "3751":
            chip.channel_enabled[1] = False
        chip.enabled = True  # leaves a 3723 on another page
        micropython.heap_lock()
        try:
            for step in range(1, 40):
                channel = step
                while channel < len(chip):
                    chip[channel] = step
                    channel += step
                chip.show()
            chip.fill(200)
            chip.show()
        finally:
            micropython.heap_unlock()
        print(kind)


def through_blinka():
    """Drive simulators through Blinka's `busio` and `digitalio`, with new backends."""
    from unittest.mock import Mock

    import board
    import busio
    import digitalio

    for kind in ("3723", "3746B", "3749-chain"):
        rig = Rig(kind, "busio", start=False)
        wires = rig.bus
        wires.try_lock()
        if rig.selects:
            line, rig.selects = rig.selects[0], [digitalio.DigitalInOut(board.Dx_OUTPUT)]
            line.switch_to_output(True)
            rig.selects[0]._pin = Mock(value=line.switch_to_output)
            rig.bus = busio.SPI(board.SCK, board.MOSI, board.MISO)
            rig.bus._spi = Mock(
                write=lambda data, start, end, wires=wires: wires.write(data[start:end]),
                readinto=lambda data, *_, wires=wires, **__: wires.readinto(data),
            )
        else:
            rig.bus = busio.I2C(board.SCL, board.SDA)
            rig.bus._i2c = Mock(
                writeto=lambda address, data, wires=wires, **_: wires.writeto(address, data),
                writeto_then_readfrom=lambda *args, wires=wires, **_: wires.writeto_then_readfrom(
                    *args
                ),
            )
        rig.start()
        rig.draw(range(70))
        rig.break_leds("open", [9])
        assert rig.find("open") == [9] and rig.pwm()[:70] == list(range(70))
        assert rig.bus.try_lock()
        print(kind)
