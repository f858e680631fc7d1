"""The levels of single-colour LEDs. The portable twin has the description."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8


@micropython.viper
def brightest(levels: ptr8, colors: ptr8, count: int) -> object:
    for at in range(0, count << 2, 4):
        most = 0
        for byte in range(3):
            level = colors[at + byte]
            levels[at + byte] = level
            if level > most:
                most = level
        levels[at + 3] = most
