"""Whole animations, boiled down to a checksum of what went over the wires."""

from binascii import crc32

from lighting.stage import KEYBOARD, Stage


class _Wiretap:
    def __init__(self, rigs):
        self.crc = 0
        for rig in rigs:
            if rig.wires:
                for port in rig.ports:
                    self._listen(port)
            else:
                rig.bus.log = self

    def append(self, transfer):
        target, data = transfer
        self.crc = crc32(bytes((target, len(data) & 255)) + data, self.crc)

    def _listen(self, port):
        hear = port.vsb_pins

        def pins(sclk, di, lat):
            self.crc = crc32(bytes((sclk, di, lat)), self.crc)
            hear(sclk, di, lat)

        port.vsb_pins = pins


def play(stage, effects, frames):
    """For each effect, how many bytes it sent while someone typed, and their checksum."""
    tap, lighting, results = _Wiretap(stage.rigs), stage.lighting, {}
    for effect in effects:
        lighting.effect, before, tap.crc = effect, stage.traffic(), 0
        for n in range(frames):
            lighting.key(n % 2, 7 * n % 12, n % 4 < 3)
            lighting.hue = lighting.hue + 9 & 255
            stage.tick(130)
            while stage.tick():
                pass
        results[effect] = [stage.traffic() - before, tap.crc]
    return results


def plain(family):
    """Every effect, on a keyboard."""
    stage = Stage("3723", layout=KEYBOARD, chip={"family": family})
    return play(stage, stage.lighting.effects, 10)


def loaded(family, kind):
    """Two effects with every option on."""
    stage = Stage(
        kind,
        layout=KEYBOARD[:24],
        wiring=[(led + 24, led, led + 48) for led in range(23)] + [71],
        chip={"family": family},
        pixels={"brightness": 0.8, "gamma": 2.2, "current_limit": 12},
        max_bytes=60,
        refresh_interval=2,
    )
    lighting = stage.lighting
    stage.pixels.white_balance = (255, 220, 180)
    lighting.reaction, lighting.saturation, lighting.value = "splash", 230, 240
    lighting.zone(1, "candle", palette=[0xFF8000, 0x2000FF])
    lighting.gauge([3, 4, 5], 0x00FF40).level = 45
    return play(stage, ["rainbow", "plasma"], 2 if stage.rig.wires else 15)
