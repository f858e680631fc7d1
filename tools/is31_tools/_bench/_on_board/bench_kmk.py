"""Runs KMK's own loop, with a pin high during each pass so that the desktop can time it."""

import gc

import board
import supervisor
from digitalio import DigitalInOut
from kmk import kmk_keyboard
from kmk.utils import Debug

_WRAP = (1 << 29) - 1
_FIRST_MS = 10  # until the first collection

busy = DigitalInOut(board.GP28)
busy.switch_to_output()


def _fail(module: object, hook: str, error: Exception) -> None:
    raise error


# KMK would print every key to the console, and keep quiet about an extension's errors.
Debug().enabled = False
kmk_keyboard.debug_error = _fail


def _collect(free: int, milliseconds: int) -> "tuple[int, int]":
    # Given the bytes that were free so long ago: those free now, and the time to fill half.
    made = free - gc.mem_free()  # type: ignore[attr-defined]
    gc.collect()
    free = gc.mem_free()  # type: ignore[attr-defined]
    return free, min(2 * milliseconds, milliseconds * free // max(2 * made, 1)) + 1


def play(keyboard: "kmk_keyboard.KMKKeyboard", milliseconds: int, starting: bool = False) -> int:
    """Run the loop, and return how many keys it typed.

    Garbage is collected only between passes, unless `starting`: compiling needs more room.
    """
    one_pass, pin, clock = keyboard._main_loop, busy, supervisor.ticks_ms
    typed = held = spent = collected = 0
    began = None
    free, wait = _collect(0, _FIRST_MS // 2)
    if not starting:
        gc.disable()
    try:
        while spent < milliseconds:
            if spent - collected >= wait:
                free, wait = _collect(free, spent - collected)
                collected = spent
            # The clock is right only while the pin is high.
            pin.value = True
            if began is None:
                began = clock()
            one_pass()
            spent = clock() - began & _WRAP
            pin.value = False
            down = len(keyboard.keys_pressed)
            typed += down > held
            held = down
    finally:
        gc.enable()
    return typed
