"""A palette as a table of 256 colours."""

if False:
    from array import array

    from is31._contracts import Steps


def wheel(table: "array[int]", stops: "array[int]", count: int, shade: int) -> "Steps":
    """Fill it from a ring of `count` stops, after which the first two come again.

    `shade` has the saturation in its high byte and the value in its low one.
    """
    saturation, value = (shade >> 8) + (shade >> 15), (shade & 255) + 1
    for at in range(256):
        if not at & 7:
            yield
        place = at * 257 * count + 128 >> 8
        one, two = stops[place >> 8], stops[(place >> 8) + 1]
        color = 0
        for byte in (0, 8, 16):
            level = one >> byte & 255
            level += ((two >> byte & 255) - level) * (place & 255) >> 8
            if shade < 0xFFFF:
                level = (255 - ((255 - level) * saturation >> 8)) * value >> 8
            color |= level << byte
        table[at] = color
