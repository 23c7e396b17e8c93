"""The answers that can be foreseen for each box, marked alone, for a system that marks from a list."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from generator.exam import Exam
from generator.key import Paper
from generator.render.cloze import Listed
from generator.render.moodle import Scheme, gapped_boxes
from generator.variant import Variant
from marking.judging import Verdict, feedback, judge
from marking.judging.slips import Workings
from marking.judging.tolerance import PLAUSIBLE_FACTOR, Tolerance
from marking.results import shares_of
from solvers.core import Alternative
from solvers.core.record import Record, Replay, Step, Value

_FIGURES = 7
# Just inside a band, clear of the rounding of its edge.
_EDGE = 0.999


def _adequate(step: Step) -> list[float]:
    """Safe but wasteful counts and sizes. A step can only test them, so the round numbers near the key are tried."""
    if not (step.adequate and isinstance(step.value, float) and step.value > 0):
        return []
    decade = math.floor(math.log10(step.value))
    tried = (float(f"{digits}e{decade + shift}") for shift in (-4, -3, -2) for digits in range(1000, 10_000, 5))
    return [
        size for size in tried if 1 / PLAUSIBLE_FACTOR <= size / step.value <= PLAUSIBLE_FACTOR and step.accepts(size)
    ]


class _Foreseen:
    """One variant's. Only the values are proposed here: every share is the marker's."""

    def __init__(self, variant: Variant, shares: Mapping[Verdict, float] | None) -> None:
        self._variant, self._shares, self._replays = variant, shares, Workings(variant)
        declared = {mistake.name: mistake for step in variant.steps.values() for mistake in step.mistakes}
        self._workings: list[tuple[bool, Record]] = [
            (isinstance(mistake, Alternative), variant.replay(Replay(mistake=name)))
            for name, mistake in declared.items()
        ]

    def answers(self, name: str) -> list[Listed]:
        """In an order in which the first that matches each of them has the marker's share."""
        step = self._variant.steps[name]
        if isinstance(step.value, str):
            key = Listed(step.value, 0.0, 1.0, feedback.CORRECT)
            return [key if option == step.value else self._marked(name, option, 0.0) for option in step.options]
        listed: list[Listed] = []
        for value, width in dict.fromkeys(self._bands(name)):
            answer = self._marked(name, value, width) if listed else Listed(value, width, 1.0, feedback.CORRECT)
            earlier = next((each for each in listed if each.matches(value)), None)
            if earlier is None:
                listed.append(self._no_wider_than_earned(name, answer))
            elif earlier.share != answer.share:
                listed.insert(listed.index(earlier), replace(answer, width=0.0))
        return listed

    def _declared(self, step: Step, accepted: bool) -> list[Value | None]:
        here = [step.outcome(each) for each in step.mistakes if isinstance(each, Alternative) == accepted]
        workings = [working.steps for is_accepted, working in self._workings if is_accepted == accepted]
        return here + [steps[step.name].value for steps in workings if step.name in steps]

    def _bands(self, name: str) -> Iterator[tuple[float, float]]:
        """Values with their tolerances, the key first, in the order in which the marker tries them."""
        step, tolerance = self._variant.steps[name], Tolerance.of(self._variant, name)
        values: Sequence[Value | None] = [
            step.value,
            *self._declared(step, accepted=True),
            *_adequate(step),
            *self._declared(step, accepted=False),
        ]
        for value in values:
            if isinstance(value, float) and math.isfinite(value):
                width = tolerance.width if value == step.value else max(tolerance.share * abs(value), tolerance.floor)
                if width:
                    value, width = (float(f"{each:.{_FIGURES}g}") for each in (value, width))
                yield value, width
                if tolerance.magnitude and value:
                    yield -value, width

    def _marked(self, name: str, value: float | str, width: float) -> Listed:
        # An inferred slip needs two answers before it can change a mark.
        typed = value if isinstance(value, str) else f"{value:.12g}"
        mark = judge(self._variant, {name: typed}, self._shares, False, self._replays).marks[name]
        # Moodle says "Incorrect" itself, and a table of sections has a hundred options.
        told = "" if mark.verdict == "wrong" and isinstance(value, str) else mark.feedback
        return Listed(value, width, mark.score / mark.max, told)

    def _no_wider_than_earned(self, name: str, answer: Listed) -> Listed:
        """A mistake may land by chance at the rim of what earns marks, and must not carry them further."""
        if isinstance(answer.value, float) and answer.share and answer.width:
            edges = (answer.value + side * _EDGE * answer.width for side in (-1, 1))
            if any(self._marked(name, edge, 0.0).share < answer.share for edge in edges):
                return replace(answer, width=0.0)
        return answer


def scheme_for(variant: Variant, shares: Mapping[Verdict, float] | None = None) -> Scheme:
    foreseen = _Foreseen(variant, shares)
    return {box.ask.name: foreseen.answers(box.ask.name) for box in gapped_boxes(variant)}


def paper_schemes(exam: Exam, paper: Paper) -> list[Scheme]:
    return [scheme_for(variant, shares_of(exam.key)) for variant in exam.variants(paper)]
