"""Has mypy check what `lib/` loads by name against the contracts. This file is never run."""

from typing import TypeVar

from is31 import _link, vsb, vsb_pio, vsb_pio_pair
from is31._bus import busio_i2c, busio_spi, pio_busio, pio_machine, spi
from is31._contracts import (
    VSB,
    Breath,
    Current,
    I2CLink,
    PinBus,
    Probe,
    Settings,
    SPILink,
    StateMachine,
    Writer,
)
from is31._contracts import Chip as ChipForPixels
from is31._core import Chip
from is31.fl3747._pair import Pair

_C = TypeVar("_C", bound=Chip)


def driver(
    kind: type[_C],
    writer: Writer[_C],
    settings: Settings[_C],
    current: Current[_C],
    probe: Probe[_C],
) -> None: ...


def breather(kind: type[_C], breath: Breath[_C]) -> None: ...


def fl3723() -> None:
    from is31.fl3723 import IS31FL3723, _breath, _current, _probe, _settings, _writes

    driver(IS31FL3723, _writes, _settings, _current, _probe)
    breather(IS31FL3723, _breath)


def fl3746b() -> None:
    from is31.fl3746b import IS31FL3746B, _current, _probe, _settings, _writes

    driver(IS31FL3746B, _writes, _settings, _current, _probe)


def fl3747() -> None:
    from is31.fl3747 import IS31FL3747, _current, _probe, _settings, _spi, _vsb

    driver(IS31FL3747, _spi, _settings, _current, _probe)
    driver(IS31FL3747, _vsb, _settings, _current, _probe)


def fl3749() -> None:
    from is31.fl3749 import IS31FL3749, _current, _probe, _settings, _writes

    driver(IS31FL3749, _writes, _settings, _current, _probe)


def fl3751() -> None:
    from is31.fl3751 import IS31FL3751, _breath, _current, _probe, _settings, _writes

    driver(IS31FL3751, _writes, _settings, _current, _probe)
    breather(IS31FL3751, _breath)


def fl3731() -> None:
    from is31.fl3731 import IS31FL3731, _current, _probe, _settings, _writes

    driver(IS31FL3731, _writes, _settings, _current, _probe)


def fl3733() -> None:
    from is31.fl3733 import IS31FL3733, _breath, _current, _probe, _settings, _writes

    driver(IS31FL3733, _writes, _settings, _current, _probe)
    breather(IS31FL3733, _breath)


def fl3741() -> None:
    from is31.fl3741 import IS31FL3741, _current, _probe, _settings, _writes

    driver(IS31FL3741, _writes, _settings, _current, _probe)


def fl3743a() -> None:
    from is31.fl3743a import IS31FL3743A, _current, _probe, _settings, _writes

    driver(IS31FL3743A, _writes, _settings, _current, _probe)


chips: list[type[ChipForPixels]] = [Chip]
i2c_links: list[type[I2CLink]] = [_link.Link, busio_i2c.Link]
spi_links: list[type[SPILink]] = [spi.Link, busio_spi.Link]
state_machines: list[type[StateMachine]] = [pio_machine.Machine, pio_busio.Machine]
vsbs: list[type[VSB]] = [vsb.VSB, vsb_pio.PIOVSB, vsb_pio_pair.PIOVSBPair]
pin_buses: list[type[PinBus]] = [vsb.VSB, Pair]
