"""micropython-lib's USB packages, from a checkout, for a board's flash."""

from __future__ import annotations

import os
from pathlib import Path
from unittest import SkipTest

from .._build._compiler import TARGETS, translate
from .._build._library import Module
from .._errors import UserError


def usb_packages(checkout: str | os.PathLike[str]) -> dict[str, bytes]:
    """All of `usb.device` by its paths on a board, compiled, as `mip` installs it."""
    paths = sorted(Path(checkout).glob("micropython/usb/usb-device*/usb/device/*.py"))
    if not any(path.name == "core.py" for path in paths):
        raise UserError(
            f"{checkout} has no micropython/usb/usb-device: name a checkout of micropython-lib"
        )
    modules = [Module(f"usb.device.{p.stem}", f"lib/usb/device/{p.name}", p) for p in paths]
    return translate(modules, TARGETS["portable"])


def usb_packages_or_skip() -> dict[str, bytes]:
    """For tests: `usb_packages` of the checkout that the environment names."""
    if not os.environ.get("IS31_MICROPYTHON_LIB"):
        raise SkipTest("IS31_MICROPYTHON_LIB does not name a checkout of micropython-lib")
    return usb_packages(os.environ["IS31_MICROPYTHON_LIB"])
