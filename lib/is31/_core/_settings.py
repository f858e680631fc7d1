"""Reading and changing a chip's settings. A change is staged on a copy, checked, and then sent."""

from micropython import const

from is31 import _forget, _load
from is31._core._start import apply, limit, run, writer

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from typing import Any

    from is31._core import Chip, Setting
    from is31._core.fields import Field

_names: "dict[object, str]" = {}


def read(chip: "Chip", setting: "Setting") -> object:
    """`chip.name`."""
    return get(chip, _name(chip, setting))


def write(chip: "Chip", setting: "Setting", value: object) -> None:
    """`chip.name = value`."""
    chip.configure(**{_name(chip, setting): value})


def _name(chip: "Chip", setting: "Setting") -> str:
    # A Setting that knew its name would take twice the RAM.
    kinds = [type(chip)]
    while setting not in _names:
        kind = kinds.pop()
        kinds += kind.__bases__  # a user's subclass may have a property of the same name
        for name in chip._part("._settings").FIELDS:
            _names[getattr(kind, name, None)] = name
    return _names[setting]


def get(chip: "Chip", name: str, number: int = 0) -> "Any":
    """A setting's value, on one chip of a chain."""
    return _field(chip, name).load(chip, name, number * len(chip._DEFAULTS))


def _field(chip: "Chip", name: str) -> "Field":
    field = chip._part("._settings").FIELDS.get(name)
    if not field:
        raise TypeError("%s has no setting %r" % (type(chip).__name__, name))
    return field


def stage(chip: "Chip", settings: "dict[str, object]", only: "int | None" = None) -> None:
    """Put settings into the image of every chip or of `only` one, and check them."""
    size = len(chip._DEFAULTS)
    for n in range(chip._chips) if only is None else (only,):
        # The alphabet puts bits and dither before frequency, which depends on them.
        for name in sorted(settings):
            _field(chip, name).store(chip, name, n * size, settings[name])
        # The last byte of an image is 1 once the user has set the current.
        chip._regs[n * size + size - 1] |= "global_current" in settings
        if not chip._regs[n * size + size - 1]:
            image = chip._regs[n * size : n * size + size]
            writer(chip).dim(image, limit(chip, get(chip, "rows", n)))
            chip._regs[n * size : n * size + size] = image
    chip._part("._settings").settle(chip, settings if only is None else {})


def start(chip: "Chip", settings: "dict[str, object]") -> None:
    """Take the constructor's keywords."""
    stage(chip, settings)
    _note(chip)
    _forget(__name__)
    _forget(chip._HOME + "._settings")
    _forget("is31._core.fields")


def defer(chip: "Chip", settings: "dict[str, object]") -> None:
    """Take settings that are known to be good, to be sent with the next frame."""
    chip._regs, chip._stale = bytearray(chip._regs), True
    stage(chip, settings)


def change(chip: "Chip", settings: "dict[str, object]", only: "int | None" = None) -> None:
    """Take settings and send them. If any of that raises, the old ones stay."""
    regs, tables, shape = chip._regs, chip._tables, _shape(chip)
    chip._regs, chip._tables = bytearray(regs), tables.copy()
    sending = False
    try:
        stage(chip, settings, only)
        sending = True
        if shape != _shape(chip):
            _load("is31._core._redraw").reshape(chip, regs)
        elif chip._stale:
            chip.refresh()
        elif chip._asleep and chip.enabled:
            _load("is31._core._redraw").display(chip, _load("is31._core._redraw").shown(chip))
        else:
            if tables != chip._tables and chip.enabled:
                run(chip, writer(chip).tables(chip, False))
            run(chip, apply(chip))
    except BaseException:
        chip._regs, chip._tables = regs, tables
        chip._stale = bool(chip._stale or sending)
        raise
    _note(chip)


def _shape(chip: "Chip") -> "list[object]":
    # The settings that change what a frame's bytes mean.
    names = chip._part("._settings").SHAPE
    return [
        chip._tables.get(name) if name == "channel_enabled" else get(chip, name) for name in names
    ]


def _note(chip: "Chip") -> None:
    # What the frame path needs to know without this module.
    chip._shift = 30 - chip.bits
    chip._master = getattr(chip, "sync", None) == "master"
