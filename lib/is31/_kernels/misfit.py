"""The error for a field of the wrong kind, shared by both kinds of kernel."""


def misfit(field: object, size: int) -> None:
    """Raise it."""
    if type(field) is not bytearray:
        raise TypeError("a field or curve must be a bytearray, not %r" % (field,))
    raise ValueError("this field or curve needs %d values, not %d" % (size, len(field)))
