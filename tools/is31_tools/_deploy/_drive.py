"""A CircuitPython board, reached through its CIRCUITPY drive."""

from __future__ import annotations

import glob
import os
import re
import string
from pathlib import Path

from .._build._compiler import TARGETS
from .._build._folder import Folder
from .._errors import UserError

_MOUNT_POINTS = (
    [f"{letter}:/" for letter in string.ascii_uppercase[3:]]
    if os.name == "nt"
    else [f"{top}/CIRCUITPY*" for top in ("/Volumes", "/media", "/media/*", "/run/media/*", "/mnt")]
)


def drives() -> list[str]:
    """The mounted CircuitPython drives."""
    return sorted(
        os.path.dirname(found)
        for pattern in _MOUNT_POINTS
        for found in glob.glob(os.path.join(pattern, "boot_out.txt"))
    )


class Drive(Folder):
    """The lib folder of a CIRCUITPY drive."""

    target = TARGETS["circuitpython"]

    def __init__(self, path: str) -> None:
        boot_out = Path(path, "boot_out.txt")
        text = boot_out.read_text(errors="replace") if boot_out.is_file() else ""
        banner = re.search(r"CircuitPython (\d+)\.(\d+)\S*", text)
        if not banner:
            raise UserError(
                f"{path} is not a CIRCUITPY drive: no boot_out.txt there names a version; "
                "`is31 build --target circuitpython -o FOLDER` writes to any folder"
            )
        super().__init__(Path(path, "lib"))
        self.firmware = banner[0]
        version = int(banner[1]), int(banner[2])
        if version < (8, 2):
            raise UserError(f"{path} runs {self.firmware}; is31 needs 8.2 or later")
        self.magic = b"C\x05" if version < (9, 0) else b"C\x06"
