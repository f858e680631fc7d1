"""`save()` and `load()`."""

import binascii
import random
from pathlib import Path

import pytest

from is31.lighting import effect_names
from lighting.stage import Stage
from pixels.device import BLACK
from pixels.interpreter import on_micropython

# This file must open for ever. Its 45 bytes:
#   01 00 2d                      format 1, 45 bytes
#   01                            enabled
#   06 "splash"                   the reaction
#   09 "breathing" 0f 55 c8 80 28 all four given: hue 85, saturation 200, value 128, speed 40
#   05 "solid" 05 aa 00 40 00     a zone with only hue 170 and value 64
#   ff 0c 00 00 ff 07             a zone with the user's effect, and only value 255 and speed 7
#   two bytes                     CRC-16/CCITT-FALSE
SAMPLE = (Path(__file__).parents[1] / "fixtures" / "settings_v1.bin").read_bytes()


def own(canvas):
    while True:
        canvas.paint(None, 0, 0)
        yield


def sealed(body, version=1):
    data = bytes([version]) + (len(body) + 5).to_bytes(2, "big") + body
    return data + binascii.crc_hqx(data, 0xFFFF).to_bytes(2, "big")


class Zoned(Stage):
    """Three LEDs: the main effect, a zone, and a zone with the user's own effect."""

    def __init__(self):
        super().__init__("3746B", layout=3)
        lighting = self.lighting
        self.zones = [lighting, lighting.zone([1], "cycle", speed=3), lighting.zone([2], own)]

    def settings(self):
        return [self.lighting.enabled, self.lighting.reaction] + [
            (zone.effect, zone.hue, zone.saturation, zone.value, zone.speed) for zone in self.zones
        ]


def test_the_first_format_still_opens():
    stage = Zoned()
    stage.lighting.load(SAMPLE)
    assert stage.settings() == [
        True,
        "splash",
        ("breathing", 85, 200, 128, 40),
        ("solid", 170, None, 64, None),
        (own, None, None, 255, 7),
    ]
    # Saturation 200 leaves 55 of white; the values scale by 128/255, and by 64/255 more.
    main, zone, last = stage.frame()
    assert main + zone == pytest.approx((27.6, 128, 27.6, 6.9, 6.9, 32.1), abs=1.2)
    assert last == BLACK and stage.lighting.save() == SAMPLE


def test_it_opens_on_micropython_too():
    call = f"[(it.load({SAMPLE!r}), list(it.save())) for it in [Stage('3751').lighting]][0][1]"
    assert bytes(on_micropython("lighting.stage", call)) == sealed(SAMPLE[3:26])


def test_every_effect_comes_back_from_a_larger_memory():
    dice, source, target = random.Random(1), Zoned(), Zoned()
    for name in effect_names():
        lighting = source.lighting
        lighting.effect = source.zones[1].effect = name
        lighting.reaction, lighting.enabled = dice.choice([None, name]), dice.random() < 0.7
        lighting.hue, lighting.saturation, lighting.value, lighting.speed = dice.randbytes(4)
        source.zones[1].hue = dice.choice([None, 0, 255])
        target.lighting.load(memoryview(bytearray(lighting.save() + dice.randbytes(50))))
        assert target.settings() == source.settings()
        assert target.lit() == [lighting.enabled]


def test_zones_that_were_added_since_stay_as_they_are():
    stage = Zoned()
    before = stage.settings()
    stage.lighting.load(sealed(b"\1\0\5solid\x0f\1\2\3\4"))
    assert stage.settings() == before[:2] + [("solid", 1, 2, 3, 4)] + before[3:]


def test_a_saved_own_effect_leaves_the_present_one():
    lighting = Stage("3751", effect="comet").lighting
    lighting.load(Stage("3751", effect=own).lighting.save())
    assert lighting.effect == "comet"


@pytest.mark.parametrize(
    "data, words",
    [
        (b"", "blank or damaged"),
        (bytes(64), "blank or damaged"),
        (b"\xff" * 70_000, "blank or damaged"),
        (sealed(SAMPLE[3:-2], 2), "format 2"),
        (sealed(SAMPLE[3:-2].replace(b"solid", b"solix")), "no effect 'solix'"),
        (sealed(SAMPLE[3:-2].replace(b"splash", b"splosh")), "no effect 'splosh'"),
        (sealed(SAMPLE[3:-3]), "damaged"),
        (sealed(b"\1\0\5solid\x07\1\2\3\4"), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_data_is_refused_and_changes_nothing(data, words):
    stage = Zoned()
    with pytest.raises(ValueError, match=words):
        stage.lighting.load(data)
    assert (stage.settings(), stage.frame()) == (Zoned().settings(), Zoned().frame())


@pytest.mark.parametrize("data", [None, 45, "solid", list(SAMPLE)], ids=type)
def test_only_bytes_are_taken(data):
    with pytest.raises(TypeError, match="bytes, not"):
        Zoned().lighting.load(data)


def test_every_cut_and_every_flipped_bit_is_noticed():
    lighting, number = Zoned().lighting, int.from_bytes(SAMPLE, "big")
    cuts = [SAMPLE[:size] for size in range(45)]
    for data in cuts + [(number ^ 1 << bit).to_bytes(45, "big") for bit in range(360)]:
        with pytest.raises(ValueError):
            lighting.load(data + b"\xff" * 20)


def test_fuzz_behind_a_right_checksum():
    dice, stage, refused = random.Random(2), Zoned(), 0
    for _ in range(500):
        body = bytearray(SAMPLE[3:-2])
        for _ in range(dice.randrange(1, 3)):
            at = dice.randrange(len(body))
            body[at : at + dice.choice([0, 1, 1, 1, 9])] = [dice.choice([0, 255, at, *body])]
        before = stage.settings()
        try:
            stage.lighting.load(sealed(bytes(body)))
        except ValueError:
            refused += 1
            assert stage.settings() == before
        else:
            twin = Zoned()
            twin.lighting.load(stage.lighting.save())
            assert twin.settings()[2][1:] == stage.settings()[2][1:]
        stage.tick(20)
    assert 50 < refused < 450
