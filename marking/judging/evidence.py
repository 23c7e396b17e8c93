"""A script as evidence: how much likelier some predicted values make its answers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from generator.question import TOLERANCE
from marking.judging.arithmetic import Arithmetic, bits
from marking.judging.marks import Values
from marking.judging.misreadings import spread
from marking.judging.slips import times
from marking.judging.tolerance import Tolerance, half_figure
from marking.reading.entries import Entry
from solvers.core.record import FEW_OPTIONS, Record, Step, Value

# The chance of a slip in the arithmetic of any one step, on the scale of the other likelihoods.
CARELESS = 0.012
# The scatter, as a share, that rounding along the way leaves in any value; and in one whose working we cannot see.
_SCATTER, _UNSEEN_SCATTER = 0.0008, 0.003
_WIDEST_SLACK = 0.1


@dataclass(slots=True, eq=False)
class Observed:
    """One answered box. `expected` is what follows from the student's other answers, if no slip is assumed."""

    name: str
    value: object
    expected: Value | None
    tolerance: Tolerance
    lost: bool
    # Its node in the arithmetic, and the size of its unit there, if the arithmetic can predict it.
    node: int | None
    scale: float
    # The scatter of an honest answer, as a share of it. Nought for a count, a size or a choice.
    scatter: float
    few_options: bool
    # How far the rounding of earlier answers in their boxes can move a prediction.
    slack: float

    def fits(self, predicted: Value | None) -> bool:
        if self.tolerance.fits(self.value, predicted):
            return True
        if not (self.slack and isinstance(self.value, float) and isinstance(predicted, float)):
            return False
        return abs(self.value - predicted) <= min(self.slack, _WIDEST_SLACK * abs(predicted))

    def misfit(self, predicted: float) -> float:
        """The logarithm of the answer over the prediction."""
        assert isinstance(self.value, float)
        ratio = self.value / predicted if predicted else math.nan
        ratio = abs(ratio) if self.tolerance.magnitude else ratio
        return math.log(ratio) if ratio > 0 else math.nan

    def _density(self, predicted: Value | None) -> float:
        """Student's t with three degrees of freedom, since people round in ways that we cannot foresee."""
        gap = self.misfit(predicted) / self.scatter if isinstance(predicted, float) else math.nan
        return 0.37 / self.scatter / (1 + (gap if math.isfinite(gap) else 0.0) ** 2 / 3) ** 2

    def support(self, predicted: Value) -> float:
        """How many times likelier a prediction that fits makes this answer."""
        if not self.scatter:
            return (0.4 if self.few_options else 1.0) / CARELESS if self.lost else 1.0
        if not self.lost:
            return self._density(predicted) / self._density(self.expected)
        known = isinstance(self.value, float) and isinstance(self.expected, float) and self.expected
        return self._density(predicted) / (CARELESS * spread(self.value / self.expected if known else 0.0))  # type: ignore[operator]


Predictions: TypeAlias = list[tuple[Observed, Value | None]]


@dataclass(slots=True, eq=False)
class Fit:
    """`explains` are the boxes, in the order of the working, that lost marks but are just as predicted."""

    explains: Sequence[Observed]
    support: float


UNTRIED = Fit((), 1.0)


def fit(predictions: Predictions) -> Fit | None:
    """None if a prediction contradicts a right answer."""
    explains, support = [], 1.0
    for box, predicted in predictions:
        if predicted is None:
            continue
        if not box.fits(predicted):
            if not box.lost:
                return None
        elif predicted != box.expected:
            support *= box.support(predicted)
            if box.lost:
                explains.append(box)
    return Fit(explains, support)


def replayed(boxes: Sequence[Observed], record: Record) -> Predictions:
    return [(box, step.computed if (step := record.steps.get(box.name)) else None) for box in boxes]


def rounding_moves(arithmetic: Arithmetic, pinned: Values) -> dict[str, list[float]]:
    """For each step, how far it moves with the last figure of each pinned answer that it uses."""
    moves: dict[str, list[float]] = {name: [] for name in arithmetic.results}
    for name, nodes in arithmetic.uses.items():
        value = pinned[name]
        if isinstance(value, float) and value and arithmetic.steps[name].kind == "number":
            reach = arithmetic.reach(nodes)
            moved = arithmetic.worked(dict.fromkeys(nodes, times(1 + half_figure(value) / abs(value))), bits(reach))
            for step, node in arithmetic.results.items():
                if reach >> node & 1 and math.isfinite(move := moved[node] - arithmetic.values[node]):
                    moves[step].append(abs(move) / arithmetic.steps[step].unit.scale)
    return moves


def observed(
    step: Step, entry: Entry, tolerance: Tolerance, expected: Value | None, node: int | None, moves: Sequence[float]
) -> Observed:
    scatter = slack = 0.0
    if step.kind == "number" and isinstance(entry.value, float):
        size = abs(entry.value) or 1.0
        own = half_figure(entry.number) / abs(entry.number) if entry.number else 0.0
        widening = min(3.0, max(1.0, tolerance.share / TOLERANCE))
        # An error of rounding is uniform, so its standard deviation is its bound over √3.
        written = math.hypot(own, *(move / size for move in moves)) / math.sqrt(3)
        scatter = math.hypot(written, widening * (_UNSEEN_SCATTER if node is None else _SCATTER))
        slack = sum(moves) + own * size
    few = 0 < len(step.options) <= FEW_OPTIONS
    box = Observed(step.name, entry.value, expected, tolerance, False, node, step.unit.scale, scatter, few, slack)
    box.lost = not box.fits(expected)
    return box
