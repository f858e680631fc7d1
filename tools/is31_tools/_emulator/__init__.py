"""An emulated RP2040 that boots real firmware, with simulated chips on its buses and pins.

    board = Emulator(Firmware("micropython.uf2"), {"lib/blink.py": b"..."})
    chip = Sim3723(clock=board.clock)
    board.attach_i2c(chip)
    print(board.run("import blink"))

Importing this needs none of the `bench` extra; making an `Emulator` does.
"""

from ._board import BoardError, Emulator
from ._firmware import Firmware, firmware_or_skip
from ._usb import Refused
from ._usb_packages import usb_packages, usb_packages_or_skip

__all__ = [
    "BoardError",
    "Emulator",
    "Firmware",
    "Refused",
    "firmware_or_skip",
    "usb_packages",
    "usb_packages_or_skip",
]
