"""From a LampArray's reports to RGB bytes."""


def update(draft: bytearray, report: bytearray, count: int) -> bool:
    """Apply a report of several lamps (ID 4) or of a range, and return whether it ends a frame."""
    if report[0] == 4:
        if report[1] > 8:
            return False
        for at in range(report[1]):
            lamp = report[3 + 2 * at] | report[4 + 2 * at] << 8
            if lamp < count:
                draft[3 * lamp : 3 * lamp + 3] = report[19 + 4 * at : 22 + 4 * at]
        return report[2] & 1 > 0
    first, last = report[2] | report[3] << 8, report[4] | report[5] << 8
    if not first <= last < count:
        return False
    draft[3 * first : 3 * last + 3] = bytes(report[6:9]) * (last - first + 1)
    return report[1] & 1 > 0
