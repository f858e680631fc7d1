"""The error that commands raise for a user's mistake."""


class UserError(Exception):
    """A mistake the user can mend. The command line prints it as one line, with no traceback."""
