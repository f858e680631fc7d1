"""Seeded random inputs for every kernel. This runs on CPython, on MicroPython and on a board."""

from array import array

from is31._chip import job
from is31._wiring import feed


class Dice:
    """The same numbers on every interpreter, with the extremes more often than chance."""

    def __init__(self, seed):
        self.state = seed * 7919 % 244944

    def below(self, limit):
        self.state = (self.state * 1597 + 51749) % 244944
        return self.state * limit // 244944

    def between(self, low, high):
        return (low, high, low + self.below(high - low + 1))[min(2, self.below(10))]

    def pick(self, choices):
        return choices[self.below(len(choices))]

    def field(self, count):
        return bytearray(self.between(0, 255) for _ in range(count))

    def halves(self, count, top=65535):
        return array("H", [self.between(0, top) for _ in range(count)])

    def colors(self, count):
        parts = [self.field(3) for _ in range(count)]
        return array("I", [red << 16 | green << 8 | blue for red, green, blue in parts])

    def shuffled(self, count):
        items = list(range(count))
        return [items.pop(self.below(len(items))) for _ in range(count)]


class Thing:
    def __init__(self, **attributes):
        for name in attributes:
            setattr(self, "_" + name, attributes[name])


def _send(send, dice):
    size, page, width = dice.pick(((192, 192, 1), (72, 72, 2), (144, 96, 2), (288, 96, 2)))
    sent = dice.halves(size, 255 if width == 1 else 4095)
    frame, log = array("H", sent), []
    for _ in range(dice.pick((1, 2, 3, 6, 11, 12, 20, 60, 900))):
        frame[dice.below(size)] = dice.below(256)
    work = job(frame, sent, (page, width, 0x50, 1), lambda view: log.extend(view))
    return [send(work, dice.pick((0xFFFFFF, 0xFFFFFF, 3 + dice.below(200))))], log, sent


def _pack(pack, dice):
    count = dice.between(1, 24)
    chip = Thing(frame=dice.halves(96), shift=dice.pick((22, 22, 18, 14)))
    owners, gamma = [0] * 96, dice.pick((1, 2))
    for byte, channel in enumerate(dice.shuffled(96) if dice.below(2) else range(96)):
        if byte < 4 * count and dice.below(8):
            owners[channel] = byte + 1
    pixels = Thing(
        count=count,
        colors=dice.colors(count),
        packed=dice.colors(count),
        levels=dice.field(4 * count),
        gamma=gamma,
        curve=array("H", range(0, 65536, 257)) if gamma == 1 else dice.halves(256),
        gains=array("H", dice.pick(((0x4000, 255), (dice.below(0x4001), dice.below(256))))),
        feeds=[feed(chip, owners, 3), feed(chip, owners, 12, dice.between(0, 255))],
    )
    pack(pixels, dice.pick((0x4000, dice.below(0x4001))))
    return chip._frame, pixels._packed


def _fill(fill, dice):
    colors = dice.colors(9)
    fill(colors, dice.colors(1)[0], dice.below(10))
    return (colors,)


def _blit(blit, dice):
    colors, width = dice.colors(9), dice.pick((1, 2, 3))
    blit(colors, dice.field(9 * width), 9, width)
    return (colors,)


def _brightest(brightest, dice):
    levels = dice.field(36)
    brightest(levels, dice.colors(9), 9)
    return (levels,)


def _load(load, dice):
    return ([load(dice.halves(50), dice.field(50), 50)],)


def _stage_row(stage_row, dice):
    chips, shift = dice.between(1, 3), dice.pick((0, 4, 8))
    frame, wire = dice.halves(96 * chips, 65535 >> shift), bytearray(49 * chips)
    sent = array("H", frame)
    sent[dice.below(len(sent))] ^= 1
    return [stage_row((frame, sent, wire, chips), dice.below(4), shift)], sent, wire


def _pack_words(pack, dice):
    sent, stream = dice.halves(24), dice.field(56)
    pack((dice.halves(24, 4095), sent, stream, 24), dice.pick((0, 3)))
    return sent, stream


def _pin(log, number):
    return lambda level: log.append(2 * number + level)


def _clock(clock, dice):
    log, streams = [], [dice.field(16), dice.field(16)]
    streams[0][0], streams[0][8] = dice.pick((47, 45, 40, 29)), dice.pick((47, 39))
    write, second = dice.pick(((log.extend, None), (None, None), (None, _pin(log, 3))))
    clock((_pin(log, 0), _pin(log, 1), _pin(log, 2), write, bytearray(5), second), *streams)
    return (log,)


def _shift(shift, dice):
    log = []
    shift(_pin(log, 0), _pin(log, 1), dice.field(dice.between(2, 5)))
    return (log,)


def _paint(paint, dice):
    canvas = Thing(count=9, colors=dice.colors(12), table=dice.colors(256), flat=bytearray(9))
    canvas._leds = array("H", dice.shuffled(12)[:9])
    hues = dice.pick((canvas._flat, dice.field(9)))
    levels = dice.pick((255, dice.between(0, 255), dice.field(9), dice.field(9)))
    paint(canvas, hues, dice.between(-9000, 9000), levels, dice.pick((0, -1, dice.colors(1)[0])))
    return (canvas._colors,)


def _on_a_field(arguments):
    def case(kernel, dice):
        out = dice.field(9)
        kernel(*arguments(dice, out, dice.pick((out, dice.field(9)))))
        return (out,)

    return case


def _weight(dice):
    return dice.between(-600, 600)


def _gradient(gradient, dice):
    table, count = dice.colors(256), dice.between(1, 64)
    gradient(table, dice.colors(count + 2), count, dice.between(0, 255), dice.between(1, 255))
    return (table,)


def _spot(spot, dice):
    colors = dice.colors(12)
    spot(colors, array("H", dice.shuffled(12)), dice.below(6), dice.below(13), 0x123456)
    return (colors,)


def _measure(measure, dice):
    out = bytearray(40)
    plan = [40, dice.below(8)] + list(dice.field(4))
    plan += [4096 + dice.between(-256, 256) for _ in "xy"] + [dice.below(350), dice.below(1600)]
    places = [bytes(at + dice.below(90) - 45 & 255 for _ in out) for at in plan[2:4]]
    measure(out, places[0], places[1], array("H", plan))
    return (out,)


def _spread(spread, dice):
    life = dice.pick((1, 900, 60000))
    plan = [20] + [0] * 9 + [life, dice.below(100), 4096 + dice.between(-400, 4000)]
    plan += [dice.between(1, 4000), dice.between(1, 4000)]
    plan += [4096 + dice.between(-4000, 4000) for _ in "da"] + [4]
    for _ in range(4):
        plan += [dice.between(0, life), dice.below(256)]
    level, hue, plan = dice.field(20), dice.field(20), array("H", plan)
    spread(level, hue, plan, [dice.field(20) for _ in range(4)], dice.pick((0, 17, 2_000_000)))
    return level, hue, plan


CASES = {
    "chip.send": _send,
    "pixels.pack": _pack,
    "pixels.fill": _fill,
    "extras.blit": _blit,
    "extras.brightest": _brightest,
    "extras.load": _load,
    "chain.stage_row": _stage_row,
    "vsb.pack": _pack_words,
    "vsb.clock": _clock,
    "vsb.shift": _shift,
    "canvas.paint": _paint,
    "canvas.shape": _on_a_field(lambda d, out, one: (9, out, one, d.field(256), _weight(d))),
    "canvas.add": _on_a_field(lambda d, out, one: (9, out, one, _weight(d), _weight(d) // 4)),
    "canvas.multiply": _on_a_field(lambda d, out, one: (9, out, one)),
    "canvas.mix": _on_a_field(
        lambda d, out, one: (Thing(count=9), out, one, _weight(d), d.field(9), _weight(d), 7)
    ),
    "canvas.gradient": _gradient,
    "canvas.spot": _spot,
    "keys.measure": _measure,
    "keys.spread": _spread,
}


def run(form, name, rounds):
    """A digest of all that the "viper" or "portable" form of a kernel wrote, for each seed."""
    group, function = name.split(".")
    kernel = getattr(__import__("is31._kernels.%s_%s" % (group, form), None, None, ("",)), function)
    digests = []
    for seed in range(rounds):
        digest = 0
        for output in CASES[name](kernel, Dice(seed)):
            for value in output:
                digest = (digest * 251 + value) % 1000003
        digests.append(digest)
    return digests
