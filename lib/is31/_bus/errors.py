"""The errors for a bus or a pin that will not do."""

import sys
from time import sleep

from is31 import _integer

if False:
    from is31._contracts import Lockable


def connect(bus: object, address: object, first: int, last: int) -> Exception:
    """The error for a wrong I2C address, or else for a wrong bus."""
    if not isinstance(address, int) or not first <= address <= last:
        shown = hex(address) if isinstance(address, int) else repr(address)
        error = ValueError if isinstance(address, int) else TypeError
        return error("address must be from 0x%X to 0x%X, not %s" % (first, last, shown))
    return TypeError("expected a machine.I2C or a busio.I2C, not %r" % (bus,))


def absent(address: int, error: OSError) -> OSError:
    """The error for a chip that fails its first transfer."""
    return OSError(
        "no answer from I2C address 0x%X (%s): check power, VIO, SDA, SCL, their pull-ups "
        "and the ADDR pins" % (address, error)
    )


def not_for_vsb() -> TypeError:
    """The error for SPI's arguments on a VSB."""
    return TypeError("cs and baudrate are for SPI: a VSB has its own LAT pin and speed")


def held(bus: "Lockable") -> None:
    """Take a `busio` lock that other code holds, if there is a thread to give it back."""
    threading = sys.modules.get("threading")
    for _ in range(250 if threading and threading.active_count() > 1 else 0):
        sleep(0.001)
        if bus.try_lock():
            return
    raise OSError("the bus is locked: other code must call unlock()")


def check_rate(baudrate: int, clock: int) -> None:
    """Refuse what a state machine cannot do: it runs at the system clock over 1 to 65536."""
    _integer("baudrate", baudrate, max(1000, (clock >> 18) + 1), min(33_000_000, clock >> 2))
