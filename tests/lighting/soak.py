"""For MicroPython: a keyboard's life, with keys, changes and faults."""

import gc
import random

# Without this, the simulators' thousands of objects end up strewn over the whole heap.
gc.threshold(16384)

from lighting.stage import KEYBOARD, Stage  # noqa: E402
from pixels.device import in_order  # noqa: E402

_PERIOD = 2**30


class _Forgetful:
    def append(self, violation):
        pass


def _stage(kinds):
    wiring, first = [], 0
    for kind in kinds:
        wiring += in_order(24 // len(kinds), first)
        first += {"3723": 192, "3747": 144}.get(kind, 72)
    stage = Stage(
        *kinds,
        layout=KEYBOARD[:24],
        wiring=wiring,
        pixels={"gamma": 2.2, "current_limit": 25},
        max_bytes=88,
        refresh_interval=7,
        timeout=1,
        ignore_errors=True,
    )
    stage.zone = stage.lighting.zone(1, "solid", hue=170)
    stage.gauge = stage.lighting.gauge([3, 4, 5], 0xFFFFFF)
    return stage


def _disturb(stage, event):
    lighting, rig = stage.lighting, random.choice(stage.rigs)
    if event == 0:
        setattr(lighting, random.choice(("effect", "reaction")), random.choice(lighting.effects))
    elif event == 1:
        stage.zone.effect = random.choice(lighting.effects)
    elif event == 2:
        name = random.choice(("hue", "saturation", "value", "speed"))
        setattr(lighting, name, random.randrange(256))
        stage.gauge.level = random.randrange(101)
    elif event < 6:
        error = KeyboardInterrupt() if event == 3 else OSError(5)
        rig.bus.fail(random.randrange(9), error, random.random(), random.randrange(1, 6))
    elif event == 6:
        if not rig.sim.strict:
            rig.power_cycle()
    elif event == 7:
        lighting.sleep()
        stage.tick(random.randrange(10**7))
        lighting.wake()
    elif event == 8:
        lighting.load(lighting.save())
    elif event == 9:
        stage.tick(20)
        stage.tick(1500)  # times out
    elif rig.model in ("3723", "3751"):
        lighting.breathe()


def _settle(stage):
    # The same settings each time, so that the heap and the picture can be compared.
    lighting = stage.lighting
    for number in range(len(stage.rigs)):
        stage.plug(number)
    lighting.effect, lighting.reaction, stage.zone.effect = "gradient", None, "solid"
    lighting.hue, lighting.saturation, lighting.value, lighting.speed = 10, 240, 250, 128
    stage.gauge.level = 50
    lighting.wake()
    for _ in range(16):  # long enough for a repair
        stage.tap(9, 9)
        stage.frame(500)
    digest = 0  # of every current: a list of floats would itself fragment the heap
    for rig in stage.rigs:
        for sim, sw, cs in rig.dots:
            digest = (31 * digest + int(1e6 * sim.current(sw, cs))) % 1_000_003
    assert digest
    return digest


def _used():
    gc.collect()
    return gc.mem_alloc()


def soak(kinds, frames, seed):
    """Draw `frames` frames. At ten points, note the heap in use and check the picture."""
    random.seed(seed)
    stage = _stage(kinds)
    lighting, wanted = stage.lighting, _settle(stage)
    for name in lighting.effects:  # the interpreter keeps every name that it has compiled
        lighting.effect = name
    for event in (8, 9, 10, 7):
        _disturb(stage, event)
    report = {"heap": [0] * 10, "right": [False] * 10, "interrupts": 0, "wraps": 0, "errors": 0}
    gc.threshold(-1)
    for part in range(10):
        stage.now, drawn = _PERIOD - 100, 0
        # No driver can keep a chip's rules after it has silently reset, so the parts take turns.
        for rig in stage.rigs:
            rig.set("strict", part % 2 == 0)
            rig.sim.violations = _Forgetful()
        while drawn < frames // 10:
            try:
                if random.randrange(6) == 0:
                    lighting.key(random.randrange(3), random.randrange(13), random.randrange(2))
                if random.randrange(25) == 0:
                    _disturb(stage, random.randrange(11))
                if stage.now >= _PERIOD:
                    stage.now -= _PERIOD
                    report["wraps"] += 1
                drawn += stage.tick(17)
                while stage.tick():
                    pass
            except KeyboardInterrupt:
                report["interrupts"] += 1
        report["right"][part] = _settle(stage) == wanted
        report["heap"][part] = _used()
    report["errors"] = lighting.errors
    return report
