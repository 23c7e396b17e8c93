"""The errors that reach a user as a plain message."""

import os
from collections.abc import Iterable


class TriposError(Exception):
    """Something the user can put right. The message says what, where and how."""


class OutOfRange(TriposError):
    """The data lie outside the range in which a rule holds, or no design satisfies them."""


class DimensionError(TriposError):
    """Quantities were combined whose units do not agree."""


def debugging() -> bool:
    """Whether the user has asked to see tracebacks."""
    return bool(os.environ.get("TRIPOS_DEBUG"))


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence offering the nearest of the known words, or else listing them."""
    from difflib import get_close_matches

    by_lower = {name.lower(): name for name in known}
    close = get_close_matches(word.lower(), by_lower, n=1)
    return f"Did you mean '{by_lower[close[0]]}'?" if close else f"Choose from: {', '.join(by_lower.values())}."
