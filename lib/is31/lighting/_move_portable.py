"""Copying bytes."""

if False:
    from is31._contracts import Buffer


def move(target: bytearray, to: int, source: "Buffer", start: int, size: int) -> None:
    """Copy `size` bytes. Within one buffer they may move only towards its start."""
    target[to : to + size] = source[start : start + size]
