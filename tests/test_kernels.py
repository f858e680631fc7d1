"""The viper kernels and their portable twins give the same bytes, and the right ones.

`kernel_cases.py` makes seeded random inputs and runs one form of a kernel on them. Here it runs
with viper under MicroPython, and with the portable form under CPython and MicroPython.
"""

import ast
import json
import shlex
from array import array
from pathlib import Path

import pytest

import any_micropython
import is31
import kernel_cases
from is31._core.connect import plan_runs
from is31.fl3747 import _vsb

LIB = Path(is31.__file__).parents[1]
ROUNDS = 300


def on_micropython(form, name):
    code = f"import json, kernel_cases as k; print(json.dumps(k.run({form!r}, {name!r}, {ROUNDS})))"
    return json.loads(any_micropython.run(code))


@pytest.mark.parametrize("form", ["viper", "portable"])
@pytest.mark.parametrize("name", sorted(kernel_cases.CASES))
def test_micropython_gives_what_cpython_gives(form, name):
    expected = kernel_cases.run("portable", name, ROUNDS)
    assert len(set(expected)) > ROUNDS // 2, "the inputs hardly vary"
    assert on_micropython(form, name) == expected


def test_the_environment_names_the_interpreter_and_the_form(monkeypatch):
    words = [*any_micropython.command(), "-X", "heapsize=1M"]
    monkeypatch.setenv("IS31_MICROPYTHON", shlex.join(words))
    assert any_micropython.command() == words
    for target, suffix in (("", ".py"), ("portable", ".mpy")):
        monkeypatch.setenv("IS31_MICROPYTHON_TARGET", target)
        assert any_micropython.run("import is31; print(is31.__file__)").strip().endswith(suffix)


def test_every_kernel_has_a_case():
    defined = {
        ".".join([*file.relative_to(LIB).parts[1:-1], file.stem[:-6], line[4:].split("(")[0]])
        for file in LIB.rglob("*_viper.py")
        for line in file.read_text().splitlines()
        if line.startswith("def ")
    }
    # These fill no buffer, but store to registers: drivers/test_gpio.py follows each store.
    assert defined - {"_bus.gpio._clock", "_bus.gpio._shift"} == set(kernel_cases.CASES)


def constant_stores(source):
    """The lines that store at a constant index from 1 to 255.

    MicroPython 1.25.0 for Xtensa compiles those to store its return register, whichever register
    holds the value. A store to a list is sound, but is listed too: nothing here knows the types.
    """
    tree = ast.parse(source)
    known = {"__builtins__": {}, "const": int, "int": int, "uint": int}

    def value(node):
        try:
            return eval(ast.unparse(node), known)
        except (NameError, TypeError):  # a variable; a const() that is no number
            return None

    nodes = sorted(ast.walk(tree), key=lambda node: getattr(node, "lineno", 0))
    for node in nodes:
        if isinstance(node, (ast.Assign, ast.AnnAssign)) and isinstance(node.value, ast.Call):
            if getattr(node.value.func, "id", None) == "const":
                for target in getattr(node, "targets", None) or [node.target]:
                    known[target.id] = value(node.value)
    return [
        node.lineno
        for node in nodes
        if isinstance(node, ast.Subscript)
        and isinstance(node.ctx, ast.Store)
        and value(node.slice) in range(1, 256)
    ]


def test_no_kernel_stores_at_a_constant_index():
    found = {
        str(file.relative_to(LIB)): constant_stores(file.read_text())
        for file in LIB.rglob("*.py")
        if "viper" in file.name or "@micropython.viper" in file.read_text()
    }
    del found[str(Path("is31/_bus/dma_viper.py"))]  # it never runs on Xtensa
    assert found and {file: lines for file, lines in found.items() if lines} == {}


@pytest.mark.parametrize(
    ("line", "miscompiled"),
    [
        ("p[1] = v", True),
        ("p[255] += v", True),
        ("p[at] = q[2] = v", True),
        ("v, p[3] = v, v", True),
        ("p[_ONE] = v", True),
        ("p[_TWO << 2 | 1] = v", True),
        ("p[_TYPED] = v", True),
        ("p[int(4)] = v", True),
        ("ptr8(job[0])[1] = v", True),
        ("for p[1] in range(v): pass", True),
        ("p[0] += q[1]", False),
        ("p[_ONE - 1] = p[256] = v", False),
        ("p[at + _ONE] = v", False),
        ("p[q[1]] = v", False),
        ("ptr8(int(p) + 1)[0] = v", False),
    ],
)
def test_the_scan_knows_a_constant_index(line, miscompiled):
    names = "_ONE = const(1); _TWO = const(_ONE + 1); _TYPED: int = const(3)\n"
    assert constant_stores(names + line) == [2] * miscompiled


def runs(changed, room=1000):
    """(first register, length) of each transfer for these changed channels of a 3723."""
    frame, log = bytearray(192), []
    for channel in changed:
        frame[channel] = 9
    spans = [(0, 192, 0, lambda view: log.append(bytes(view)))]
    send, (job,) = plan_runs(frame, bytearray(192), spans)
    send(job, room)
    return [(transfer[0], len(transfer) - 1) for transfer in log]


@pytest.mark.parametrize(
    ("changed", "expected"),
    [
        ([], []),
        ([0, 4, 8], [(0, 16)]),
        ([0, 5, 10], [(0, 1), (5, 1), (10, 1)]),
        ([10, 13], [(10, 4)]),
        ([10, 14], [(10, 1), (14, 1)]),
        (range(180, 192), [(176, 16)]),
        ([*range(12), 24], [(0, 32)]),
        ([*range(16), 29], [(0, 16), (29, 1)]),
        (range(192), [(0, 192)]),
    ],
)
def test_runs_are_joined_and_rounded_as_described(changed, expected):
    assert runs(changed) == expected


def test_a_run_is_cut_to_the_room():
    assert runs(range(192), room=33) == [(0, 24), (24, 5)]


def test_twelve_bit_words_by_hand():
    frame, stream = array("H", (0x123, 0x456, 0x789, 0xABC)), bytearray(16)
    _vsb.pack((frame, array("H", bytes(8)), stream, 4), 0)
    assert stream[10:].hex() == "abc789456123"
    _vsb.pack((frame, array("H", bytes(8)), stream, 4), 3)
    assert stream[10:].hex() == "123456789abc"


# From source, all the kernels would not fit in RAM, and two of them are slow. Each goes with the
# first of these that its name starts with.
BATCHES = ("lighting._paint.paint", "lighting._paint.wheel", "lighting", "")


@pytest.mark.parametrize("batch", BATCHES, ids=["paint", "wheel", "lighting", "the rest"])
@pytest.mark.parametrize("runtime, form", [("micropython", "viper"), ("circuitpython", "portable")])
def test_a_cortex_m0_gives_what_cpython_gives(runtime, form, batch):
    # The desktop's viper has 64 bits, another code generator, and forgives unaligned access.
    # CircuitPython has ulab, which the portable kernels then use.
    emulator = pytest.importorskip("is31_tools._emulator")
    firmware = emulator.firmware_or_skip(runtime)
    files = {f"lib/{file.relative_to(LIB)}": file.read_bytes() for file in LIB.glob("**/*.py")}
    board = emulator.Emulator(firmware, {**files, "k.py": Path(kernel_cases.__file__).read_bytes()})
    for name in kernel_cases.CASES:
        if next(filter(name.startswith, BATCHES)) != batch:
            continue
        rounds = 40 if "paint" in name else 12 if "_pack.pack" in name else 3
        printed = board.run(f"import k; print(k.run({form!r}, {name!r}, {rounds}))", timeout=200)
        assert json.loads(printed) == kernel_cases.run("portable", name, rounds), name
