"""A `Pixels` on simulated chips, read back from the simulators. It runs on MicroPython too."""

from is31.pixels import Pixels
from rig import Rig

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
MODELS = ("3723", "3751", "3746B", "3747", "3749")


def in_order(count, first=0):
    """A wiring in which each LED takes the next three channels."""
    return [(at, at + 1, at + 2) for at in range(first, first + 3 * count, 3)]


class Device:
    """One `Rig` for each of `kinds`, each on its own bus, under one `pixels`.

    `wiring` is a wiring, or a number of LEDs; by default they fill the chips. `chip` holds
    keywords for every `Rig`, and the other keywords go to `Pixels`.
    """

    def __init__(self, *kinds, wiring=None, chip=None, **options):
        self.rigs = [Rig(kind, **(chip or {})) for kind in kinds]
        self.rig = self.rigs[0]
        self.chips = [rig.chip for rig in self.rigs]
        self.sims = [sim for rig in self.rigs for sim in rig.sims]
        self._dots = [dot for rig in self.rigs for dot in rig.dots]
        if wiring is None:
            wiring = len(self._dots) // 3
        self.wiring = in_order(wiring) if isinstance(wiring, int) else wiring
        self.pixels = Pixels(self.chips, self.wiring, **options)

    def pwm(self):
        """The value of every channel, lit or not."""
        return [sim.pwm(sw, cs) for sim, sw, cs in self._dots]

    def picture(self):
        """Each LED's (red, green, blue) PWM values, or zeros where no current can flow."""
        return [tuple(self._shown(channel) for channel in led) for led in self.wiring]

    def levels(self, led):
        """An LED's three currents, each as a share of the most at this global current."""
        return [sim.level(sw, cs) for sim, sw, cs in (self._dots[at] for at in self.wiring[led])]

    def current(self):
        """The mA of all the LEDs."""
        return sum(sim.total_current() for sim in self.sims)

    def lit(self):
        """For each simulator, whether it is running."""
        return [sim.lit for sim in self.sims]

    def traffic(self):
        """The bytes on all the buses so far."""
        return sum(rig.traffic for rig in self.rigs)

    def watch(self):
        """A list that gets the total current after every transfer from now on."""
        seen = []
        for rig in self.rigs:
            rig.set("on_change", lambda: seen.append(self.current()))
        return seen

    def unplug(self, number):
        """Make every transfer to one chip fail, until `plug()`."""
        self.rigs[number].bus.fail(count=10**9)

    def plug(self, number):
        """Let its transfers pass again."""
        self.rigs[number].bus.fail(count=0)

    def _shown(self, channel):
        sim, sw, cs = self._dots[channel]
        return sim.pwm(sw, cs) if sim.peak_current(sw, cs) else 0
