"""Errors that a user can mend, shown without a traceback."""


class InputError(ValueError):
    """A file or setting is wrong. The message names it and the cause."""


class ConvergenceError(InputError):
    """An iteration found no solution for the given settings."""
