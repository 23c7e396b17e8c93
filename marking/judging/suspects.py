"""Every slip that could account for some of a script's wrong answers, each with the odds on it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import TypeAlias

from marking.judging import slips
from marking.judging.arithmetic import Arithmetic, Changes, bits
from marking.judging.evidence import CARELESS, Fit, Observed, fit, replayed
from marking.judging.formula_slips import WrongFormula, wrong_formulas
from marking.judging.marks import Values
from marking.judging.misreadings import round_misreadings, spread, usual_misreadings
from marking.judging.places import Place, given_places, places, result_place
from marking.judging.slips import Edit, Edits, Workings
from solvers.core import Term
from solvers.core.numbers import significant
from solvers.core.record import Value
from solvers.core.units import DIMENSIONLESS

Predictions: TypeAlias = list[tuple[Observed, Value | None]]

# The chance that the value at a place is wrong, on the scale of the other likelihoods.
_LIKELIHOODS = {"datum": 0.02, "result": CARELESS, "copy": 0.002, "constant": 0.004, "operation": 0.002}
# The share of misread data that follow no pattern. A table offers many rows and columns to stray into.
_ARBITRARY_GIVEN, _ARBITRARY_TABULATED = 0.03, 0.4
_UNIT_SLIPS = [10.0**power for power in (-9, -6, -4, -3, -2, -1, 1, 2, 3, 4, 6, 9)]
# Where only choices are wrong, nothing can be fitted, and these multiples of a result are tried.
_ROUGH_MULTIPLES = (0.5, 0.7, 0.85, 1.15, 1.4, 2.0)
_FITTING_TRIALS = 8


@dataclass(eq=False)
class Suspect:
    """A wrong `formula` at a place, two places' values swapped, or a place's value `times` the right one."""

    places: Sequence[Place]
    edits: Edits
    likelihood: float
    formula: WrongFormula | None = None
    times: float = 1.0
    # Whether `times` was fitted to the answers, and is no value that a reader would recognise.
    fitted: bool = False
    fit: Fit = field(default_factory=lambda: Fit((), 1.0))

    @property
    def odds(self) -> float:
        """Against each answer that it explains being a slip of its own."""
        return self.likelihood * self.fit.support

    @property
    def changes(self) -> Changes:
        return {node: edit.change for place, edit in zip(self.places, self.edits, strict=False) for node in place.nodes}


def _scaled(place: Place, times: float, likelihood: float, fitted: bool = False) -> Suspect:
    likelihood *= _LIKELIHOODS[place.kind] * place.likelihood
    change = slips.times(times)
    edits = (Edit(place.site, change), Edit(place.twin, change)) if place.twin else (Edit(place.site, change),)
    return Suspect([place], edits, likelihood, None, times, fitted)


class LineUp:
    """The suspects for one state of the inquiry: some `pinned` answers, and the slips `assumed` so far."""

    def __init__(
        self, workings: Workings, arithmetic: Arithmetic, boxes: Sequence[Observed], pinned: Values, assumed: Edits
    ) -> None:
        self._workings, self._arithmetic, self._pinned, self._assumed = workings, arithmetic, pinned, assumed
        self.boxes = boxes
        self._seen = [box for box in boxes if box.node is not None]
        self._unseen = [box for box in boxes if box.node is None and box.lost]
        results, nodes = arithmetic.results, arithmetic.nodes
        self._lost = self._upstream = self._unseen_lost = 0
        for box in boxes:
            if box.lost and box.name in results:
                self._upstream |= nodes[results[box.name]].inputs
                self._lost |= 1 << results[box.name]
                self._unseen_lost |= (box.node is None) << results[box.name]
        self._unanswered = [name for name, step in arithmetic.steps.items() if name not in pinned and step.expression]
        self._places = places(arithmetic, workings.variant.data, self._upstream, self._unanswered)

    def suspects(self, least: int) -> list[Suspect]:
        """Those that explain an answer and contradict none, from places that reach at least `least` wrong ones."""
        found: list[Suspect] = []
        loose = sum(box.name not in self._arithmetic.results for box in self._unseen)
        for place in self._places:
            if (place.reach & self._lost).bit_count() + loose >= least:
                found += self._wrong_values(place, self._on_arithmetic(place.reach))
                found += self._tried(self._wrong_formulas(place), place.reach)
        for swap in self._swaps():
            found += self._tried([swap], swap.places[0].reach | swap.places[1].reach)
        if any(box.scatter for box in self._unseen):
            for place in self._hidden_places():
                found += self._wrong_values(place, self.on_replay)
        return found

    def unproven(self) -> list[Suspect]:
        """Likely slips that contradict no answer, and reach wrong ones which only a replay can predict."""
        found = []
        for place in self._places:
            if place.reach & self._unseen_lost or any(box.scatter for box in self._unseen):
                predict = self._on_arithmetic(place.reach)
                scaled = [_scaled(place, times, share) for times, share in self._usual(place).items()]
                if place.kind == "result":
                    scaled += [_scaled(place, times, spread(times) / 5, True) for times in _ROUGH_MULTIPLES]
                found += [each for each in (*scaled, *self._wrong_formulas(place)) if fit(predict(each))]
        return found

    def on_replay(self, suspect: Suspect) -> Predictions:
        return replayed(self.boxes, self._workings.of(self._pinned, self._assumed + suspect.edits))

    def _on_arithmetic(self, reach: int) -> Callable[[Suspect], Predictions]:
        plan, worked = bits(reach), self._arithmetic.worked
        reached = [(box, box.node) for box in self._seen if box.node is not None and reach >> box.node & 1]

        def predict(suspect: Suspect) -> Predictions:
            values = worked(suspect.changes, plan)
            return [(box, values[node] / box.scale) for box, node in reached]

        return predict

    def _tried(self, suspects: Sequence[Suspect], reach: int) -> Iterator[Suspect]:
        if suspects and reach & self._lost & ~self._unseen_lost:
            predict = self._on_arithmetic(reach)
            for suspect in suspects:
                if (found := fit(predict(suspect))) and found.explains:
                    suspect.fit = found
                    yield suspect

    def _wrong_formulas(self, place: Place) -> list[Suspect]:
        formulas = wrong_formulas(place.site.term) if place.kind == "operation" else ()
        return [
            Suspect([place], (Edit(place.site, each.change),), each.likelihood * place.likelihood, each)
            for each in formulas
        ]

    def _swaps(self) -> Iterator[Suspect]:
        data = [place for place in self._places if place.kind == "datum" and not (place.site.steps or place.twin)]
        for first, second in combinations(data, 2):
            one, other = first.site.term, second.site.term
            if one.unit is other.unit and one.si != other.si and one.si and other.si:
                alike = one.symbol[:1] == other.symbol[:1] or first.name == second.name
                edits = (
                    Edit(first.site, slips.times(other.si / one.si)),
                    Edit(second.site, slips.times(one.si / other.si)),
                )
                yield Suspect([first, second], edits, 1e-3 if alike else 1e-4)

    def _hidden_places(self) -> Iterator[Place]:
        """Givens and results that may reach a box through plain Python, less those that a right answer pins down."""
        everywhere = places(self._arithmetic, self._workings.variant.data, -1, [])
        shown = {place.site.given: place for place in everywhere if not place.twin}
        candidates = [shown.get(place.site.given, place) for place in given_places(self._workings.variant.data)]
        for name in self._unanswered:
            term, node = self._arithmetic.steps[name].expression, self._arithmetic.results.get(name)
            if term and node is not None and not self._arithmetic.steps[name].trials:
                candidates.append(result_place(name, term, [node], self._arithmetic.reach([node])))
        for place in candidates:
            predict = self._on_arithmetic(place.reach)
            if any(fit(predict(_scaled(place, times, 0))) for times in (0.97, 1.03)):
                yield place

    def _usual(self, place: Place) -> dict[float, float]:
        """The multiples of the right value that are likely slips in themselves, each with its share."""
        term = place.site.term
        if not term.si:
            return {}
        if place.kind in ("result", "operation"):
            return {2: 0.03, 0.5: 0.03, -1: 0.03} | dict.fromkeys(_UNIT_SLIPS, 0.01)
        givens = self._workings.variant.question.givens.declared
        draw = givens[place.name].draw if place.kind == "datum" and place.name else None
        own_range = [each for each in draw if isinstance(each, int | float)] if isinstance(draw, Sequence) else []
        others = [each.si / term.unit.scale for each in self._like(place) if each.dimension is term.dimension]
        if place.row:
            # Any column of the table may be read for another, whatever its unit.
            others += [each.value for each in place.row if 0.5 < each.value / term.value < 2]
        shares = usual_misreadings(term.value, own_range, others)
        if term.dimension is DIMENSIONLESS and term.value != 1:
            shares[1.0] = shares.get(1.0, 0) + (0.8 if place.kind == "constant" else 0.2)
        return {wrong / term.value: share for wrong, share in shares.items() if wrong}

    def _like(self, place: Place) -> Iterator[Term]:
        yield from place.row
        for node in self._arithmetic.nodes:
            if not node.term.args and node.term.symbol and bool(node.term.step) == (place.kind == "copy"):
                yield node.term

    def _wrong_values(self, place: Place, predict: Callable[[Suspect], Predictions]) -> Iterator[Suspect]:
        """The multiple of the place's value that the answers point to, and the recognisable values near it."""
        several = len({self._arithmetic.nodes[node].step for node in place.nodes}) > 1
        if place.kind == "operation" and not several:
            return
        start = predict(_scaled(place, 1.0, 0))
        anchors = [at for at, (box, _) in enumerate(start) if box.lost and box.scatter]
        suspects, solved = [], list[float]()
        for at in anchors:
            times = _solve(lambda times, at=at: predict(_scaled(place, times, 0))[at])  # type: ignore[misc]
            if times is None:
                continue
            if not any(math.isclose(times, each, rel_tol=0.03) for each in solved):
                suspects += self._near(place, *_refined(times, lambda times: predict(_scaled(place, times, 0))))
            solved.append(times)
            # A second anchor serves where the first is also spoilt by another slip.
            if len(solved) == 2 or len(anchors) < 3:
                break
        if not anchors and any(box.lost for box, _ in start):
            suspects = [_scaled(place, times, share) for times, share in self._usual(place).items()]
        for suspect in suspects:
            if (found := fit(predict(suspect))) and found.explains:
                suspect.fit = found
                yield suspect

    def _near(self, place: Place, times: float, scatter: float) -> list[Suspect]:
        if not scatter:
            return []
        term, shares, arbitrary = place.site.term, self._usual(place), 1.0
        if place.kind in ("datum", "constant"):
            for wrong, share in round_misreadings(term.value, term.value * times).items():
                usual = next((each for each in shares if math.isclose(each, wrong / term.value)), wrong / term.value)
                shares[usual] = shares.get(usual, 0) + share
            tabulated = place.kind == "datum" and (place.row or not place.name)
            arbitrary = _ARBITRARY_TABULATED if tabulated else _ARBITRARY_GIVEN
        elif place.kind == "result" and (node := place.nodes[0]) is not None:
            scale = self._arithmetic.steps[place.name].unit.scale
            right = self._arithmetic.values[node] / scale
            shares |= {significant(right, figures) / right: 0.1 for figures in (1, 2) if right}
        close = [(each, share) for each, share in shares.items() if abs(each / times - 1) < 5 * scatter and each != 1]
        share = arbitrary * spread(times) * min(scatter, 0.2) * math.sqrt(2 * math.pi)
        return [_scaled(place, times, share, True), *(_scaled(place, each, share) for each, share in close)]


def _solve(predict: Callable[[float], tuple[Observed, Value | None]]) -> float | None:
    """The multiple at which the prediction is the answer. Most vary as a power of it, or else in a straight line."""
    for start, as_power in ((1.0, True), (0.6, True), (1.6, True), (1.0, False)):

        def gap(x: float, as_power: bool = as_power) -> float:
            box, predicted = predict(math.exp(x) if as_power else x)
            if not (isinstance(predicted, float) and isinstance(box.value, float)):
                return math.nan
            return box.misfit(predicted) if as_power else (box.value - predicted) / (abs(box.value) or 1.0)

        a = math.log(start) if as_power else start
        b, gap_a = a + 0.05, gap(a)
        for _ in range(_FITTING_TRIALS):
            gap_b = gap(b)
            if abs(gap_b) < 3e-4:
                return math.exp(b) if as_power else b
            if not abs(gap_b - gap_a) > 1e-9:
                break
            a, gap_a, b = b, gap_b, b - gap_b * (b - a) / (gap_b - gap_a)
            if abs(b) > 25:
                break
    return None


def _refined(times: float, predict: Callable[[float], Predictions]) -> tuple[float, float]:
    """By least squares over the answers that it nearly fits. Returns the multiple, and its scatter as a share."""
    weight = pull = 0.0
    for (box, here), (_, beyond) in zip(predict(times), predict(times * 1.001), strict=True):
        if box.scatter and isinstance(here, float) and isinstance(beyond, float):
            misfit = box.misfit(here)
            slope = (misfit - box.misfit(beyond)) / 0.001
            if abs(misfit) < 3 * max(box.tolerance.share, 0.01) and math.isfinite(slope):
                weight += (slope / box.scatter) ** 2
                pull += slope * misfit / box.scatter**2
    return (times * math.exp(max(-0.1, min(0.1, pull / weight))), weight**-0.5) if weight else (times, 0.0)
