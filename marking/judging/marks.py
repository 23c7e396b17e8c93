"""Verdicts, and what each is worth."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from marking.reading.entries import Entry
from solvers.core import Mistake
from solvers.core.record import Value

Verdict: TypeAlias = Literal["correct", "follow_through", "partial", "mistake", "wrong", "blank", "unreadable"]
Values: TypeAlias = Mapping[str, Value]

# In the order in which they are tried.
SHARES: Mapping[Verdict, float] = {
    "correct": 1.0,
    "follow_through": 1.0,
    "partial": 0.5,
    "mistake": 0.0,
    "wrong": 0.0,
    "blank": 0.0,
    "unreadable": 0.0,
}
RIGHT = ("correct", "follow_through")


@dataclass(frozen=True)
class Mark:
    """`feedback` never gives the key away, so it can be shown while a student is still trying."""

    verdict: Verdict
    score: float
    max: float
    feedback: str
    typed: str = ""
    read_as: str = ""
    mistake: str = ""
    # The number read, in the key's unit.
    value: float | None = None
    # The name of the given or step at fault, where one stands out.
    cause: str = ""
    # The mistake or inferred slip behind this answer, in words that are the same for every candidate who makes it.
    slip: str = ""


@dataclass(frozen=True)
class Finding:
    """What the marker made of one box."""

    entry: Entry
    verdict: Verdict
    feedback: str
    # What later answers may follow from, by step name.
    carried: Values
    # Every declared mistake that fits, the likeliest first.
    mistakes: Sequence[Mistake] = ()
    # For a slip of units or sign, the value that was meant.
    meant: float | None = None
    cause: str = ""
    slip: str = ""
    # The step at which the working went astray, where that is known and is not the box's own.
    origin: str = ""

    @property
    def rank(self) -> int:
        """Lower is better."""
        return list(SHARES).index(self.verdict)
