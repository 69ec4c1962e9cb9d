"""What can go wrong, and how it is told."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Sequence


class TercetError(Exception):
    """The parent of Tercet's exceptions."""


class InputError(TercetError, ValueError):
    """Input that Tercet refuses, or a file that it cannot read or write."""

    def __init__(self, message: str, mistakes: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.mistakes = list(mistakes) or [message]


class DivergenceError(TercetError):
    """A power flow that has no solution. The message names the period and the worst node."""


class EngineError(TercetError):
    """The Java process could not start, or has ended."""


class TercetWarning(UserWarning):
    """Something that is allowed but may not be meant."""


def warn(message: str) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("tercet."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, TercetWarning, stacklevel=level)
