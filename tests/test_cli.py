import subprocess
import sys

import pytest

from install_rig import is31, refusal
from is31 import __version__
from is31_tools import _build
from is31_tools._errors import UserError

COMMANDS = ["demo", "run", "import", "build", "deploy", "bench"]


def python(*words, **options):
    return subprocess.run([sys.executable, *words], capture_output=True, text=True, **options)


def test_runs_as_a_module_and_knows_its_version():
    assert python("-m", "is31_tools", "--version").stdout == f"is31 {__version__}\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(command, capsys):
    with pytest.raises(SystemExit) as exit:
        is31(command, "--help")
    assert exit.value.code == 0
    assert capsys.readouterr().out.startswith(f"usage: is31 {command} ")


def test_only_the_chosen_command_is_imported():
    code = (
        "import atexit, sys; from is31_tools._cli import main\n"
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); main(['build', '-h'])"
    )
    loaded = set(python("-c", code).stderr.split())
    assert "is31_tools._build" in loaded
    assert not loaded & {"is31_tools._demo", "is31_tools._deploy", "mpremote", "PIL", "rp2040py"}


@pytest.mark.parametrize(
    "words, expected",
    [
        ([], "name a command: demo, run, import, build, deploy, bench"),
        (["bild"], "'bild'"),
        (["build"], "--target"),
        (["build", "-t", "avr"], "rp2040"),
        (["build", "-t", "esp32", "--fast"], "--fast"),
        (["deploy", "--port", "a", "--drive", "b"], "not allowed"),
    ],
)
def test_wrong_usage_is_one_line(words, expected, capsys):
    with pytest.raises(SystemExit) as exit:
        is31(*words)
    assert exit.value.code == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert expected in line


def fail_with(error, monkeypatch):
    def run(args):
        raise error

    monkeypatch.setattr(_build, "run", run)
    return "build", "-t", "rp2040"


@pytest.mark.parametrize(
    "error, line",
    [
        (UserError("first\n  second"), "is31: first second"),
        (PermissionError(13, "Permission denied", "a.gif"), "is31: a.gif: Permission denied"),
        (OSError(28, "No space"), "is31: [Errno 28] No space"),
    ],
)
def test_a_mistake_is_one_line(error, line, monkeypatch, capsys):
    assert refusal(capsys, *fail_with(error, monkeypatch)) == line


def test_ctrl_c_is_quiet(monkeypatch, capsys):
    assert is31(*fail_with(KeyboardInterrupt(), monkeypatch)) == 130
    assert capsys.readouterr().err == ""


def test_a_bug_keeps_its_traceback(monkeypatch):
    with pytest.raises(KeyError):
        is31(*fail_with(KeyError("bug"), monkeypatch))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe as EINVAL")
def test_a_closed_pipe_is_quiet():
    code = (
        "import os, sys; from is31_tools._cli import main\n"
        "read, write = os.pipe(); os.close(read); os.dup2(write, 1); sys.exit(main(['--version']))"
    )
    result = python("-c", code)
    assert (result.returncode, result.stderr) == (141, "")
