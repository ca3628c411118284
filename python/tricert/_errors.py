"""What the package raises and warns of."""

import sys
import warnings


class Error(Exception):
    """There is no answer."""


class InputError(Error, ValueError):
    """A system, a goal, a claim or an option cannot be read."""


class TimeLimit(TimeoutError, Error):
    """The time limit was reached."""


class OutOfMemory(MemoryError, Error):
    """The memory limit was reached, or the machine ran out."""


class TricertWarning(UserWarning):
    """The answer may not be to the question that was meant, or is unchecked."""


def warn(message: str) -> None:
    """Blames the first caller outside the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, TricertWarning, stacklevel=level)
