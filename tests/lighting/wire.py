"""The computer's side of a serial port and of USB. It runs on MicroPython too."""

import struct


def rgb(colors):
    return bytes([part for color in colors for part in color])


def adalight(colors, less=1):
    """The original's count is one less than the LEDs; OpenRGB's has `less=0`."""
    high, low = divmod(len(colors) - less, 256)
    return b"Ada" + bytes([high, low, high ^ low ^ 0x55]) + rgb(colors)


def openrgb(colors):
    return adalight(colors, 0)


def tpm2(colors):
    return b"\xc9\xda" + struct.pack(">H", 3 * len(colors)) + rgb(colors) + b"\x36"


class Port:
    """As CircuitPython's, where a read of more than has arrived would wait."""

    def __init__(self):
        self.data, self.taken = b"", 0

    @property
    def in_waiting(self):
        return len(self.data)

    def readinto(self, buffer):
        size = len(buffer)
        assert size <= len(self.data), "it would wait"
        buffer[:], self.data = self.data[:size], self.data[size:]
        self.taken += size
        return size


def several(lamps, last=True, count=None):
    """The report for up to eight pairs of a lamp and its colour."""
    spare = 8 - len(lamps)
    numbers = [lamp for lamp, _ in lamps] + [0] * spare
    colors = rgb([tuple(color) + (1,) for _, color in lamps]) + bytes(4 * spare)
    return struct.pack("<BBB8H", 4, len(lamps) if count is None else count, last, *numbers) + colors


def span(first, end, color, last=True):
    """The report for a range of lamps, with `end` included."""
    return struct.pack("<BBHH4B", 5, last, first, end, *(tuple(color) + (1,)))


def setup(kind, request, value, length, interface=2):
    return struct.pack("<BBHHH", kind, request, value, interface, length)
