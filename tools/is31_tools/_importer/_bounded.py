"""Runs a function in a process of its own, with limits on time and memory.

A few lines of C can keep a preprocessor busy for years or fill all memory in a single step, and
only a separate process can be stopped whatever it is doing.
"""

from __future__ import annotations

import contextlib
import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import Any, TypeVar

from .._errors import UserError

SECONDS = 30
MEGABYTES = 1024

_T = TypeVar("_T")
# The path is set first, so that nothing is imported from the folder the user stands in.
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import _serve; _serve()"


def bounded(function: Callable[..., _T], *arguments: Any) -> _T:
    """The result of `function(*arguments)`, or its `UserError`."""
    try:
        done = subprocess.run(
            [sys.executable, "-c", _START, *filter(None, sys.path)],
            input=pickle.dumps((function, arguments)),
            capture_output=True,
            timeout=SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise UserError(f"gave up after {SECONDS} s; does a macro or #include expand without end?")
    if done.returncode:
        raise RuntimeError("the reader failed:\n" + done.stderr.decode(errors="replace"))
    result = pickle.loads(done.stdout)
    if isinstance(result, UserError):
        raise result
    return result


def _serve() -> None:
    function, arguments = pickle.load(sys.stdin.buffer)
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):  # macOS refuses, as does a lower limit.
            resource.setrlimit(resource.RLIMIT_AS, (MEGABYTES << 20, MEGABYTES << 20))
    try:
        with contextlib.redirect_stdout(sys.stderr):
            result = function(*arguments)
    except UserError as error:
        result = error
    except MemoryError:
        result = None
    if result is None:  # Out here, what filled the memory has been freed.
        result = UserError(f"gave up at {MEGABYTES} MB; does a macro expand without end?")
    pickle.dump(result, sys.stdout.buffer)
