"""What lets one test run under pytest on both bus families, and under MicroPython, which has none.

A VSB simulator costs a Python call for every pin edge, and MicroPython is slow at simulating, so
long sweeps take a sample. IS31_THOROUGH=1 makes it 32 times as large, which takes many minutes.
"""

import os
import sys

from is31_tools.sim._chip import Dice
from rig import FAMILIES, KINDS, SIBLINGS, VSB, Rig

MICROPYTHON = sys.implementation.name == "micropython"
CASES = []
_THOROUGH = os.getenv("IS31_THOROUGH")
UNCHAINED = ("3723", "3751", "3746B", "3747", "3747-vsb", "3749", "3749-vsb") + SIBLINGS
# These have `channel_enabled` and no `scaling`, and a fixed number of rows.
UNSCALED = ("3723", "3731", "3733")
# All but the 3731 have a fault test and a global current.
FULL = KINDS + SIBLINGS[1:]


def kinds_of(*models):
    return [kind for kind in KINDS + SIBLINGS if kind.split("-")[0] in models]


class Maker:
    """Makes rigs of one kind and family."""

    def __init__(self, kind, family):
        self.kind, self.family = kind, family

    def __call__(self, **options):
        return Rig(self.kind, self.family, **options)

    def __repr__(self):
        return "%s-%s" % (self.kind, self.family)

    def some(self, items, on_vsb, elsewhere=10_000):
        """All of `items`, or about so many of them evenly spread, the first and last included."""
        items = items if isinstance(items, range) else list(items)
        count = on_vsb if self.kind in VSB else elsewhere
        count //= 4 if self.kind == "3747-cascade-vsb" else 1
        if self.kind in SIBLINGS:  # they add their own registers to the 3723's way of working
            count = min(elsewhere, on_vsb or 4)
        if _THOROUGH:
            count = 32 * max(count, 1)
        elif MICROPYTHON:  # all send the same bytes, so "machine" on CPython does the most
            count //= 16
        elif self.family == "busio" and "-" in self.kind:
            count //= 4
        count = max(count, 2)
        if count >= len(items):
            return items
        return [items[n * (len(items) - 1) // (count - 1)] for n in range(count)]


def on(kinds=KINDS + SIBLINGS, families=FAMILIES):
    """Run a test with `make`, a `Maker`, for each of these kinds and families."""
    makers = [Maker(kind, family) for kind in kinds for family in families]
    if len(kinds) > 4 and not _THOROUGH:
        # The siblings and the slowest kinds. They differ from the others in nothing that a pin or
        # an interpreter sees, and the tests written for them alone still run everywhere.
        makers = [m for m in makers if m.kind not in SIBLINGS or m.family == "machine"]
        makers = [m for m in makers if m.kind not in SIBLINGS or not MICROPYTHON]
        makers = [
            maker
            for maker in makers
            if maker.kind not in ("3747-cascade-vsb", "3749-chain-vsb")
            or (maker.family == "machine" and not MICROPYTHON)
        ]
    if not MICROPYTHON:
        import pytest

        return pytest.mark.parametrize("make", makers, ids=repr)

    def register(test):
        CASES.extend((test, maker) for maker in makers if maker.family == "machine")
        return test

    return register


def run(module):
    """Run a module's tests under MicroPython. Prints how many there were, and fails if any did."""
    __import__("drivers." + module)
    failed = 0
    for test, maker in CASES:
        try:
            test(maker)
        except BaseException as error:
            print("FAILED %s[%r]" % (test.__name__, maker))
            sys.print_exception(error)
            failed += 1
    print(len(CASES) - failed, "passed")
    sys.exit(1 if failed else 0)


class raises:
    """The block must raise `kind`, with all of `words` in the message."""

    def __init__(self, kind, *words):
        self._kind, self._words = kind, words

    def __enter__(self):
        pass

    def __exit__(self, kind, error, _traceback):
        assert kind, "no %r was raised" % (self._kind,)
        if not isinstance(error, self._kind):
            return False
        for word in self._words:
            assert word in str(error), "%r is not in %r" % (word, str(error))
        return True


def near(value, wanted, share=0.005):
    return abs(value - wanted) <= abs(wanted) * share


def top(chip):
    return (1 << chip.bits) - 1


def noise(chip, seed=1):
    """A value for each channel, none of them 0."""
    dice, values = Dice(seed), range(1, top(chip) + 1)
    return [dice.pick(values) for _ in range(len(chip))]


def dimmer(rig):
    """A per-channel setting that dims the chip."""
    if rig.kind in UNSCALED:
        return {"channel_enabled": [True, False] * (len(rig.dots) // 2)}
    return {"scaling": 47}


def medium(kind):
    """A global current other than the default, where there is one."""
    return {} if kind == "3731" else {"global_current": 63}


def lit(make, **options):
    """A rig that shows noise."""
    rig = make(**options)
    rig.draw(noise(rig.chip))
    return rig


def stored(sim):
    """A chip's `registers()`, as bytes: by page, or on a 3749 by row.

    MicroPython hashes tuples so badly that the dictionary would take most of the time.
    """
    if not hasattr(sim, "_memory"):
        return list(map(bytearray, sim._written + sim._scaling)) + [sim._words.copy()]
    pages = [bytearray(256) for _ in sim._memory]
    for register in sim._MAP.registers:
        # A 3731's other frames are never shown, and so never written.
        if "w" in register.access and not (len(pages) > 8 and 0 < register.page < 8):
            start, end = register.addresses[0], register.addresses[-1] + 1
            pages[register.page][start:end] = sim._memory[register.page][start:end]
    return pages


def state(rig):
    """All that the chips hold and show."""
    return list(map(stored, rig.sims)), rig.pwm(), [chip.lit for chip in rig.sims]


def peaks(rig):
    """A list that from now on follows the highest current that each channel has had."""
    highest = [0.0] * len(rig.dots)
    # On VSB this runs after every word. The stride shares no factor with a row or a word.
    watched = list(enumerate(rig.dots))[:: 23 if rig.wires and not _THOROUGH else 1]

    def look():
        for n, (sim, sw, cs) in watched:
            highest[n] = max(highest[n], sim.current(sw, cs))

    rig.set("on_change", look)
    return highest


def flashed(highest, *pictures):
    """The channels that were brighter on the way than in any of `pictures`."""
    return [n for n, each in enumerate(zip(highest, *pictures)) if each[0] > max(each[1:]) * 1.001]
