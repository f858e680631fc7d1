"""The distances from a key press along the shapes other than a circle. `_shapes` has the aim."""

if False:
    from array import array

    from is31._contracts import Steps
    from is31.lighting._keys import Keys


def measure(keys: "Keys", out: bytearray, copy: bytearray, aim: "array[int]") -> "Steps":
    """Each LED's distance in sixteenths of a key, or 255 where the wave never gets."""
    shape, x, y, run, rise, length, scale = aim
    places, run, rise = keys._places, run - 4096, rise - 4096
    for at, led in enumerate(keys._canvas._leds):
        if not at & 15:
            yield
        right, below = places[2 * led] - x, places[2 * led + 1] - y
        dx, dy = abs(right), abs(below)
        if shape == 1:
            distance = dx if dy < 8 else dy if dx < 9 else 255
        elif shape == 2:
            distance = dx if dy < 8 else 255
        elif shape == 3:
            distance = dy if dx < 9 and below > -8 else 255
        elif shape == 4:
            distance = dx + dy
        elif shape == 5:
            distance = dx
        elif shape == 6:
            distance = max(dx, dy) if -9 < dx - dy < 9 else 255
        else:
            along, across = right * run + below * rise >> 8, right * rise - below * run >> 8
            on_line = -9 < across < 9 and -5 < along < length + 5
            distance = max(0, along * scale >> 8) if on_line else 255
        out[at] = distance if distance < 255 else 255
    copy[:] = out
    yield
