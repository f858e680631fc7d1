"""Waves that spread from key presses. The portable twin has the descriptions."""

if False:
    from typing import Any as object  # viper's name for any Python value

    import micropython
    from viper import ptr8, ptr16


@micropython.viper
def measure(out: ptr8, xs: ptr8, ys: ptr8, plan: ptr16) -> object:
    shape = plan[1]
    run = plan[6] - 4096
    rise = plan[7] - 4096
    for at in range(plan[0]):
        dx = xs[at] - plan[2]
        dy = ys[at] - plan[3]
        below = dy
        if dx < 0:
            dx = 0 - dx
        if dy < 0:
            dy = 0 - dy
        far = dx if dx > dy else dy
        near = dx + dy - far
        distance = far + (3 * near >> 3)
        if shape == 1:
            distance = dx if dy < 8 else dy if dx < 9 else 255
        elif shape == 2:
            distance = dx if dy < 8 else 255
        elif shape == 3:
            distance = dy if dx < 9 and below > -8 else 255
        elif shape == 4:
            distance = far + near
        elif shape == 5:
            distance = dx
        elif shape == 6:
            distance = far if far - near < 9 else 255
        elif shape == 7:
            dx = xs[at] - plan[4]
            dy = ys[at] - plan[5]
            along = dx * run + dy * rise >> 8
            across = dx * rise - dy * run >> 8
            distance = 255
            if -9 < across and across < 9 and -5 < along and along < plan[8] + 5:
                distance = (along * plan[9] >> 8) if along > 0 else 0
        out[at] = distance if distance < 255 else 255


@micropython.viper
def spread(level: ptr8, hue: ptr8, plan: ptr16, presses: object, step: int) -> object:
    count = plan[0]
    by_distance = plan[15] - 4096
    for at in range(count):
        level[at] = 0
    for number in range(plan[17]):
        age = plan[18 + 2 * number] + step
        if age >= plan[10]:
            plan[18 + 2 * number] = plan[10]
            continue
        plan[18 + 2 * number] = age
        strength = 255 - age * 255 // plan[10]
        front = plan[11] + (age * (plan[12] - 4096) >> 10)
        high = front + plan[13]
        if high > 255:
            high = 255
        low = front - plan[14]
        ahead = (strength << 8) // plan[13]
        behind = (strength << 8) // plan[14]
        tint = plan[19 + 2 * number]
        turn = age * (plan[16] - 4096)
        distances = ptr8(presses[number])
        for at in range(count):
            distance = distances[at]
            if distance < high:
                if distance > low:
                    value = distance - front
                    value = strength - ((value * ahead if value > 0 else (0 - value) * behind) >> 8)
                    if value > level[at]:
                        level[at] = value
                        hue[at] = tint + (distance * by_distance + turn >> 8)
