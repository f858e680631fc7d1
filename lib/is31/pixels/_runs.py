"""Planning the portable `pack`: the runs of neighbouring channels that have LEDs."""

from array import array

if False:
    from collections.abc import Iterator, Sequence
    from types import ModuleType

    from is31._contracts import Feed, Plan
    from is31.pixels import Pixels

_LONGEST = 64  # channels, so that `pack` can pause often enough


def plan(pixels: "Pixels", numpy: "ModuleType | None") -> "Plan":
    """Most boards wire a colour of neighbouring LEDs to neighbouring channels. With ulab, such a
    run is a few views of every fourth byte, which `pack` joins: its place counts back from their
    end. Any other run has a place for each channel in the pixels' own bytes, which go first."""
    levels = numpy.frombuffer(pixels._levels, dtype=numpy.uint8) if numpy else b""
    views: list = []
    runs: list = []
    whole: list = []
    start = 0
    for feed in pixels._feeds:
        for first, places in _runs(feed):
            count = len(places)
            ends = [at for at in range(1, count) if places[at] != places[at - 1] + 4] + [count]
            if numpy and 4 * len(ends) <= count:
                views[:0] = [
                    levels[places[at] : places[end - 1] + 1 : 4]
                    for at, end in zip([0] + ends, ends)
                ]
                start -= count
                runs.append((feed, first, first + count, start))
            else:
                whole = [levels]
                places = array("I" if max(places) >> 16 else "H", places)
                runs.append((feed, first, first + count, places))
    return pixels._feeds, tuple(views and whole + views), runs


def _runs(feed: "Feed") -> "Iterator[tuple[int, Sequence[int]]]":
    # Each run's first channel, and where the level of each of its channels is.
    channels, start, count = feed[3:6]
    places = [-1] * (len(feed[1]) + 1)
    for at in range(start + count - 1, start - 1, -1):  # the first byte is set last
        places[channels[at - start]] = at
    first = 0
    for end, at in enumerate(places):
        if at < 0 or end - first == _LONGEST:
            if end > first:
                yield first, places[first:end]
            first = end + (at < 0)
