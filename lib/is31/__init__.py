"""Drivers and lighting for the IS31FL3723, 3746B, 3747, 3749 and 3751 LED matrix chips.

Nothing is imported here, so that a program pays in RAM only for the modules it names.
"""

__version__ = "0.1.0"
