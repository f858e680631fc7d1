"""The viper kernels and the heap: no allocation, the same bytes, no stray access, no leak."""

import gc
import os
import types

import pytest

from is31.lighting import effect_names
from lighting import replay
from lighting.stage import Stage
from pixels.interpreter import on_cpython, on_micropython, precompile
from rig import KINDS

OPTIONS = ["none", "color", "single", "limit", "layers", "max_bytes", "refresh_interval"]
OPTIONS += ["timeout", "ignore_errors", "all"]


@pytest.mark.parametrize("option", ["none", "all"])
def test_no_effect_allocates_for_a_frame_or_a_key(option):
    outcomes = on_micropython("lighting.heap", f"effects({option!r})")
    assert outcomes == {**dict.fromkeys(effect_names(), "ok"), "wasteful": "allocates"}


def test_no_chip_transport_or_option_allocates():
    mixes = [[kind] for kind in KINDS + ("3747-pio", "3749-pio")] + [["3723", "3751", "3749"]]
    outcomes = on_micropython("lighting.heap", f"transports({mixes}, {OPTIONS})")
    assert len(outcomes) == 2 * len(mixes) * len(OPTIONS)
    assert {name: outcome for name, outcome in outcomes.items() if outcome != "ok"} == {}


def test_viper_and_blinka_send_the_same_bytes_for_every_effect():
    sent = replay.plain("busio")
    assert on_micropython("lighting.replay", "plain('machine')") == sent
    assert all(count for count, _ in sent.values())
    assert len({crc for _, crc in sent.values()}) == len(effect_names())


def test_viper_and_blinka_send_the_same_bytes_to_every_chip():
    sent = [replay.loaded("busio", kind) for kind in KINDS]
    assert on_micropython("lighting.replay", f"[loaded('machine', k) for k in {KINDS}]") == sent
    assert all(count and crc for effects in sent for count, crc in effects.values())


def test_no_public_call_takes_a_kernel_out_of_bounds():
    call = f"[overrun(), abuse_checked({KINDS}, 1, 300)]"
    caught, (passed, refused, unreached) = on_cpython("lighting.abuse", call)
    assert caught and unreached == [] and passed > 1000 and refused > 500


def test_micropython_survives_the_same_abuse():
    passed, refused = on_micropython("lighting.abuse", f"abuse({KINDS}, 2, 400)")
    assert passed > 1000 and refused > 500


def test_only_the_running_effects_are_in_ram():
    def loaded():
        gc.collect()
        functions = [item for item in gc.get_objects() if isinstance(item, types.FunctionType)]
        return {f for f in functions if f.__name__ in names and "._effects." in f.__module__}

    names = effect_names()
    others = loaded()
    stage = Stage("3751")
    for stage.lighting.effect in names:
        stage.tick(20)
    stage.lighting.effect, stage.lighting.reaction = "comet", "hold"
    stage.tick(3000)  # for so long a family stays, in case the next effect is wanted
    assert sorted(f.__name__ for f in loaded() - others) == ["comet", "hold"]


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    helpers = "rig.py", "pixels/device.py", "lighting/stage.py", "lighting/soak.py"
    return precompile(tmp_path_factory.mktemp("mpy"), *helpers)


@pytest.mark.parametrize("kinds", [("3723", "3751"), ("3746B", "3747", "3749")], ids=["i2c", "spi"])
def test_soak(kinds, compiled):
    """IS31_SOAK_FRAMES sets the length; with `-s`, the figures are printed."""
    frames = int(os.environ.get("IS31_SOAK_FRAMES", 2000))
    needed = on_micropython("lighting.soak", f"soak({kinds}, 0, 1)", folder=compiled)["heap"][0]
    heap = needed + 64 * 1024  # with 64-bit objects, and the simulators' garbage
    report = on_micropython("lighting.soak", f"soak({kinds}, {frames}, 1)", heap, compiled)
    print(frames, report)
    assert all(report["right"])
    assert max(report["heap"]) - min(report["heap"]) <= 4096
    assert report["wraps"] >= 10 and report["errors"] > 5 and report["interrupts"] > 0
