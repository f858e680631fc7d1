"""Simulated chips, buses and pins, for testing lighting code with no hardware."""

from ._chip import ManualClock, SimChip, SimError
from ._pins import DigitalPin, MachinePin

__all__ = ["DigitalPin", "MachinePin", "ManualClock", "SimChip", "SimError"]
