"""Waves that spread from key presses.

`plan` holds, by index: 0 the number of LEDs; 1 the shape; 2-3 the key's place; 4-5 the last
key's; 6-7 the direction between them, in 256ths; 8 their distance; 9 what scales that to 100;
10 a wave's life; 11 its first radius; 12 its speed; 13-14 its widths ahead and behind; 15-16 how
its hue turns with distance and with age; 17 the most presses; then each one's age and hue.
Viper reads no sign, so 6, 7, 12, 15 and 16 have 4096 added.
"""

if False:
    from typing import Any


def measure(out: bytearray, xs: bytes, ys: bytes, plan: "Any") -> None:
    """Each LED's distance from a key in sixteenths of a key, or 255 where a wave never gets."""
    count, shape, x, y, last_x, last_y, run, rise, length, scale = plan[:10]
    run, rise = run - 4096, rise - 4096
    for at in range(count):
        dx, dy = abs(xs[at] - x), abs(ys[at] - y)
        far, near = (dx, dy) if dx > dy else (dy, dx)
        distance = far + (3 * near >> 3)  # within 7% of the true one
        if not shape:
            pass
        elif shape == 1:
            distance = dx if dy < 8 else dy if dx < 9 else 255
        elif shape == 2:
            distance = dx if dy < 8 else 255
        elif shape == 3:
            distance = dy if dx < 9 and ys[at] - y > -8 else 255
        elif shape == 4:
            distance = far + near
        elif shape == 5:
            distance = dx
        elif shape == 6:
            distance = far if far - near < 9 else 255
        else:
            dx, dy = xs[at] - last_x, ys[at] - last_y
            along, across = dx * run + dy * rise >> 8, dx * rise - dy * run >> 8
            on_line = -9 < across < 9 and -5 < along < length + 5
            distance = max(0, along * scale >> 8) if on_line else 255
        out[at] = distance if distance < 255 else 255


def spread(level: bytearray, hue: bytearray, plan: "Any", presses: list, step: int) -> None:
    """Age each press by `step`, and give each LED the level and hue of its strongest wave."""
    life, start, speed, lead, tail, by_distance, by_age, most = plan[10:18]
    speed, by_distance, by_age = speed - 4096, by_distance - 4096, by_age - 4096
    level[:] = bytes(plan[0])
    for number in range(most):
        age = plan[18 + 2 * number] = min(plan[18 + 2 * number] + step, life)
        if age == life:
            continue
        strength = 255 - age * 255 // life
        front = start + (age * speed >> 10)
        low, high = front - tail, min(front + lead, 255)
        ahead, behind = (strength << 8) // lead, (strength << 8) // tail
        tint, turn = plan[19 + 2 * number], age * by_age
        at = 0
        for distance in presses[number]:
            if distance < high and distance > low:
                value = distance - front
                value = strength - ((value * ahead if value > 0 else -value * behind) >> 8)
                if value > level[at]:
                    level[at] = value
                    hue[at] = tint + (distance * by_distance + turn >> 8) & 255
            at += 1
