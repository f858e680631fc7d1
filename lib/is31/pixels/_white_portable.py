"""From three bytes an LED to the four of an RGBW or DotStar strip."""


def widen(wide: bytearray, frame: bytearray, size: int, shape: bytes) -> None:
    """`shape` has the places of red, green, blue and the fourth byte, then 1 if that is white.

    A white LED takes over what the three colours have in common. Any other fourth byte is 255.
    """
    to_red, to_green, to_blue, to_fourth, has_white = shape
    to = 0
    for at in range(0, size, 3):
        red, green, blue = frame[at], frame[at + 1], frame[at + 2]
        white = min(red, green, blue) if has_white else 0
        wide[to + to_red] = red - white
        wide[to + to_green] = green - white
        wide[to + to_blue] = blue - white
        wide[to + to_fourth] = white if has_white else 255
        to += 4
