"""Finding the multiple of one value that gives a student's answers. `at` gives the predictions for a multiple."""

import math
from collections.abc import Callable
from typing import TypeAlias

from marking.judging.evidence import Observed, Predictions
from solvers.core.record import Value

At: TypeAlias = Callable[[float], Predictions]

PROBE = 1.05
_TRIALS = 8
_NEAR = 0.03
# Estimates made from one small probe are rough.
_AGREEMENT = 1.6


def _as_power(box: Observed, predicted: Value | None) -> float:
    return box.misfit(predicted) if isinstance(predicted, float) else math.nan


def _as_line(box: Observed, predicted: Value | None) -> float:
    if not (isinstance(predicted, float) and isinstance(box.value, float)):
        return math.nan
    return (box.value - predicted) / (abs(box.value) or 1.0)


def agreeing(probed: Predictions) -> int:
    """The most wrong answers that call for much the same multiple, to judge by their values at PROBE."""
    most = 0
    for gap in (_as_power, _as_line):
        gaps = [(gap(box, box.expected), gap(box, predicted)) for box, predicted in probed if box.lost]
        # One that does not move at first, as behind a cap, may yet agree with any.
        unmoved = sum(abs(before - after) <= 1e-9 for before, after in gaps)
        steps = [before / (before - after) for before, after in gaps if abs(before - after) > 1e-9]
        alike = max((sum(1 <= other / step < _AGREEMENT for other in steps) for step in steps if step), default=0)
        most = max(most, alike + min(1, unmoved) if steps else unmoved)
    return most


def near_fits(predictions: Predictions) -> int:
    """How many wrong answers are nearly as predicted; none if a right one is far from it."""
    near = 0
    for box, predicted in predictions:
        if box.fits(predicted) or abs(_as_power(box, predicted)) < _NEAR * max(1.0, box.scatter / 0.003):
            near += box.lost
        elif box.scatter and not box.lost and predicted is not None:
            return 0
    return near


def solve(at: At, anchor: int) -> float | None:
    """The multiple at which one prediction is the answer. Most vary as a power of it, or else in a straight line."""
    box, probed = at(PROBE)[anchor]
    # Behind a cap or a floor, the prediction moves only once the value is some way off.
    moves = abs(_as_line(box, box.expected) - _as_line(box, probed)) > 1e-9
    for start, gap in ((1.0, _as_power), (1.0, _as_line)) if moves else ((0.6, _as_power), (1.6, _as_power)):
        multiple, position = (math.exp, math.log) if gap is _as_power else (float, float)
        a, b = position(start), position(start * PROBE)
        gap_a = gap(box, box.expected if start == 1 else at(start)[anchor][1])
        gap_b = gap(*at(start * PROBE)[anchor])
        for _ in range(_TRIALS):
            if abs(gap_b) < 3e-4:
                return multiple(b)
            if not abs(gap_b - gap_a) > 1e-9:
                break
            a, gap_a, b = b, gap_b, b - gap_b * (b - a) / (gap_b - gap_a)
            if abs(b) > 25:
                break
            gap_b = gap(*at(multiple(b))[anchor])
    return None


def refined(at: At, times: float) -> tuple[float, float]:
    """By least squares over the answers that it nearly fits. Returns the multiple, and its scatter as a share."""
    weight = pull = 0.0
    for (box, here), (_, beyond) in zip(at(times), at(times * 1.001), strict=True):
        misfit = _as_power(box, here)
        slope = (misfit - _as_power(box, beyond)) / 0.001
        if box.scatter and abs(misfit) < 3 * max(box.tolerance.share, 0.01) and math.isfinite(slope):
            weight += (slope / box.scatter) ** 2
            pull += slope * misfit / box.scatter**2
    return (times * math.exp(max(-0.1, min(0.1, pull / weight))), weight**-0.5) if weight else (times, 0.0)
