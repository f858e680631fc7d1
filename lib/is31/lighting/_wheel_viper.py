"""A palette as a table of 256 colours. The portable twin has the description."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr32


@micropython.viper
def wheel(table: ptr32, stops: ptr32, count: int, shade: int) -> object:
    saturation = (shade >> 8) + (shade >> 15)
    for at in range(256):
        place = at * 257 * count + 128 >> 8
        one = stops[place >> 8]
        two = stops[(place >> 8) + 1]
        color = 0
        for byte in range(0, 24, 8):
            level = one >> byte & 255
            level += ((two >> byte & 255) - level) * (place & 255) >> 8
            level = 255 - ((255 - level) * saturation >> 8)
            color |= level * ((shade & 255) + 1) >> 8 << byte
        table[at] = color
    return ()
