"""The options of a multiple-choice or select-all step."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from solvers.core.errors import OutOfRange, TriposError
from solvers.core.term import Comparison

LETTERS = "ABCDEF"
NONE_CHOSEN = "none"


@dataclass(frozen=True)
class Option:
    """`text` and `reason` are marked up. The reason is told to a student who chooses it when it is not right."""

    text: str
    right: bool | Comparison = False
    reason: str = ""


def spelt(letters: Sequence[str]) -> str:
    return ", ".join(sorted(letters)) or NONE_CHOSEN


def lettered(name: str, options: Sequence[Option], order: int) -> dict[str, Option]:
    """An `order` of nought leaves them as they are written."""
    if not (2 <= len(options) <= len(LETTERS) and all(isinstance(option, Option) for option in options)):
        raise TriposError(f"Step '{name}': give 2 to {len(LETTERS)} options, each as Option(text, right, reason).")
    if not isinstance(order, int):
        raise TriposError(f"Step '{name}': declare order = given_order() among the givens, and pass g.order.")
    if len({option.text for option in options}) < len(options):
        raise OutOfRange(f"no two options of '{name}' are the same")
    places = range(len(options))
    shuffled = sorted(places, key=lambda at: hashlib.sha256(f"{order}|{name}|{at}".encode()).digest())
    return {letter: options[at] for letter, at in zip(LETTERS, shuffled if order else places, strict=False)}


def selections(letters: Sequence[str]) -> list[str]:
    return [spelt(chosen) for count in range(len(letters) + 1) for chosen in combinations(letters, count)]
