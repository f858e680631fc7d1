"""Planning the portable `pack`: the runs of neighbouring channels that have LEDs."""

from array import array

if False:
    from types import ModuleType

    from is31._contracts import Places, Plan, Run
    from is31.pixels import Pixels

_LONGEST = 64  # channels, so that `pack` can pause often enough


def plan(pixels: "Pixels", numpy: "ModuleType | None") -> "Plan":
    """With ulab, `pack` first sorts the pixels' bytes by colour. Most boards wire a colour of
    neighbouring LEDs to neighbouring channels, so a run is then a few slices."""
    words, planes = pixels._count + 1, None
    if numpy:
        planes = numpy.frombuffer(pixels._levels, dtype=numpy.uint8).reshape((words, 4)).transpose()
    runs: list[Run] = []
    for feed in pixels._feeds:
        channels, start, count = feed[3:6]
        places = [-1] * (len(feed[1]) + 1)
        for at in range(start + count - 1, start - 1, -1):  # the first byte is set last
            places[channels[at - start]] = (at & 3) * words + (at >> 2) if numpy else at
        first = 0
        for end, at in enumerate(places):
            if at < 0 or end - first == _LONGEST:
                if end > first:
                    runs.append((feed, first, end, _compact(places[first:end])))
                first = end + (at < 0)
    return pixels._feeds, planes, runs


def _compact(places: "list[int]") -> "Places":
    ends = [n for n in range(1, len(places)) if places[n] != places[n - 1] + 1] + [len(places)]
    if 4 * len(ends) > len(places):
        return array("I" if max(places) >> 16 else "H", places)
    return tuple((places[first], places[end - 1] + 1) for first, end in zip([0] + ends, ends))
