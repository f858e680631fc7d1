"""What a program's own calls to a `Pixels` do once it has a `Sender`. A `Lighting` needs none."""

from micropython import const

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from is31.pixels._sender import Sender

_TICKS = const(0x1FFFFFFF)
_LONGEST = const(3000)  # ms that a chip which failed is left alone


def show(sender: "Sender", now: int) -> None:
    """As `Pixels.show()`."""
    if _render(sender, now):
        sender.flush()
        _report(sender)


def recover(sender: "Sender") -> bool:
    """Finish a `show()` in which a chip failed, and return whether to raise its error."""
    # The chips before that one are done, so it is the first that is stale.
    failed = [bool(chip._stale) for chip in sender._chips].index(True)
    sender._waits[failed] = 100
    sender.flush(failed + 1)
    sender.failure = None
    sender._pixels.errors += sender._pixels.ignore_errors
    return not sender._pixels.ignore_errors


def refresh(sender: "Sender", now: int) -> None:
    """As `Pixels.refresh()`."""
    ready = _render(sender, now)
    for n in _order(sender):
        sender._chips[n]._stale = True
        if ready and sender.owes(n):
            sender.serve(n)
    _report(sender)


def deinit(sender: "Sender") -> None:
    """As `Pixels.deinit()`."""
    sender._pixels._expire()
    for n in _order(sender):
        try:
            sender._chips[n].deinit()
        except OSError as error:
            sender.failure = sender.failure or error
    _report(sender)


def _order(sender: "Sender") -> "list[int]":
    # A sync master goes after its slaves.
    chips = sender._chips
    return [n for last in (0, 1) for n in range(len(chips)) if chips[n]._master == last]


def _render(sender: "Sender", now: int) -> bool:
    # Packs the pixels, unless they are half a frame, which the next ticks will finish and send.
    pixels = sender._pixels
    if sender.draft:
        pixels._expire()
        if sender.draft == bytes(pixels._colors):
            return False
    pixels._render()
    # A caller who hears of errors decides for itself when to try again.
    sender.rest(now - sender._last & _TICKS if pixels.ignore_errors else _LONGEST)
    sender._last = now & _TICKS
    return True


def _report(sender: "Sender") -> None:
    failure, sender.failure = sender.failure, None
    if failure:
        if not sender._pixels.ignore_errors:
            raise failure
        sender._pixels.errors += 1
