"""A question with its data, and drawing such data at random."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from generator.givens import NothingToPick, Raw
from generator.question import TOLERANCE, Question
from solvers.core import Alternative, Calculation, OutOfRange, TriposError
from solvers.core.errors import did_you_mean
from solvers.core.numbers import EXACT, plain_number
from solvers.core.quick import QuickCalculation
from solvers.core.record import Record, Replay, Step

TRIES = 5000
STUDENT_FIGURES = 3
PARITIES = (None, 0, 1)
# Students round at other places than our steps, so allow a little more than the replays show.
ROUNDING_HEADROOM = 1.25
WIDEST_ALLOWANCE = 0.05
ZERO_FLOOR = 0.005
_TINY = 1e-7
# Some mistakes lie near the right answer in most variants, so the draw only looks so far for a clear one.
COLLISION_TRIES = 4

Branches = Mapping[str, str]


class Variant:
    """One set of data for a question, solved."""

    def __init__(self, question: Question, values: Mapping[str, Raw]) -> None:
        self.question = question
        self.values = dict(values)
        self.data = question.givens(values)
        calc = Calculation()
        question.solve(calc, self.data)
        self.record = calc.record
        self.steps = self.record.steps
        for name, box in question.boxes.items():
            if name not in self.steps:
                hint = did_you_mean(name, self.steps)
                raise TriposError(
                    f"{box.ask.origin}: '{name}' is asked for, but with these data no step has that name. {hint}"
                )
        self._sweep_dust()

    def _sweep_dust(self) -> None:
        """Make nought of an answer that is only what plain floats left of a cancellation. Terms leave none.

        A true value, however small, barely moves with the data; dust jumps about, or vanishes.
        """
        steps = [self.steps[name] for name in self.question.boxes]
        tiny = [step for step in steps if isinstance(step.value, float) and 0 < abs(step.value) < _TINY]
        if tiny:
            moved = self.question.work(self.data.nudged(), QuickCalculation(Replay(), self.record)).steps
            for step in tiny:
                if step.name in moved and not math.isclose(moved[step.name].value, step.value, rel_tol=1e-4):  # type: ignore[arg-type]
                    step.value = step.computed = 0.0

    @classmethod
    def reference(cls, question: Question) -> Variant:
        return cls(question, question.givens.reference_values())

    @classmethod
    def restored(cls, question: Question, stored: Mapping[str, Raw]) -> Variant:
        """From givens stored earlier. One that the question has since gained takes its reference value."""
        return cls(question, {name: stored.get(name, g.reference) for name, g in question.givens.declared.items()})

    def replay(self, replay: Replay) -> Record:
        return self.question.work(self.data, QuickCalculation(replay, self.record))

    @property
    def branches(self) -> dict[str, str]:
        return {name: taken for name, taken in self.record.branches.items() if name in self.question.branches}

    @cached_property
    def has_alternatives(self) -> bool:
        return any(isinstance(each, Alternative) for step in self.steps.values() for each in step.mistakes)

    @cached_property
    def rounded(self) -> list[Record]:
        """The working of students who keep three figures: at every step, and at alternate steps."""
        return [self.replay(Replay(figures=STUDENT_FIGURES, parity=parity)) for parity in PARITIES]

    def allowance(self, name: str) -> float:
        """How far honest rounding moves a numeric answer, its own last figure included."""
        return drift(self.steps[name], self.rounded, carried=True)

    def stated_tolerance(self, name: str) -> float:
        """The question's own tolerance on an answer, in its unit. Counts, sizes and choices have none."""
        step, ask = self.steps[name], self.question.boxes[name].ask
        if step.kind != "number" or not isinstance(step.value, float):
            return 0.0
        if step.value == 0:
            return ask.floor or ZERO_FLOOR
        return max((TOLERANCE if ask.tolerance is None else ask.tolerance) * abs(step.value), ask.floor)

    @cached_property
    def tolerances(self) -> dict[str, float]:
        """The stated tolerances, widened where rounding needs it. A stored key may replace these."""
        stated = {name: self.stated_tolerance(name) for name in self.question.boxes}
        return {
            name: max(tolerance, self.allowance(name)) if self.steps[name].kind == "number" else 0.0
            for name, tolerance in stated.items()
        }

    def collisions(self) -> list[str]:
        """Mistakes that apply to these data, yet land within tolerance of the right answer."""
        return [
            mistake.name
            for name, tolerance in self.tolerances.items()
            if tolerance and isinstance(key := self.steps[name].value, float)
            for mistake in self.steps[name].mistakes
            if not isinstance(mistake, Alternative)
            and isinstance(wrong := self.steps[name].outcome(mistake), float)
            and not math.isclose(wrong, key)
            and abs(wrong - key) <= tolerance
        ]


def drift(step: Step, rounded: Sequence[Record], carried: bool = False) -> float:
    """The allowance that some rounded replays call for: in what the step works out, or in what it carries on."""
    values = [each.value if carried else each.computed for record in rounded if (each := record.steps.get(step.name))]
    gaps = [abs(v - step.computed) for v in values if isinstance(v, float) and isinstance(step.computed, float)]
    return ROUNDING_HEADROOM * max(gaps, default=0.0)


def model_answer(step: Step) -> str:
    """What a perfect script would type, to four figures."""
    if not isinstance(step.value, float):
        return str(step.value)
    if step.form:
        return f"{plain_number(step.value)}*({step.form.text})"
    return plain_number(step.value) if step.kind == "number" else plain_number(step.value, EXACT)


def model_script(variant: Variant) -> dict[str, str]:
    return {name: model_answer(variant.steps[name]) for name in variant.question.boxes}


def variant_for(question: Question, seed: int | None, changes: Mapping[str, Raw]) -> Variant:
    """A seed's variant, or with no seed the reference data, with some givens changed."""
    values = question.givens.reference_values() if seed is None else draw_variant(question, seed).values
    return Variant(question, {**values, **changes})


def _rounding_objection(variant: Variant) -> str | None:
    for name in variant.question.boxes:
        step = variant.steps[name]
        if any(name not in record.steps for record in variant.rounded):
            return f"rounding to three figures must still lead to {name}"
        if step.kind != "number":
            steady = all(record.steps[name].value == step.value for record in variant.rounded)
        else:
            assert isinstance(step.value, float)
            widest = max(WIDEST_ALLOWANCE * abs(step.value), variant.stated_tolerance(name))
            steady = variant.allowance(name) <= widest
        if not steady:
            return f"rounding to three figures must barely change {name}"
    return None


def fingerprint(values: Mapping[str, Raw]) -> str:
    """Equal for equal data, however they were stored."""
    return repr([
        (name, value if isinstance(value, str) else [float(x) for x in _numbers(value)])
        for name, value in sorted(values.items())
    ])  # fmt: skip


def _numbers(value: Raw) -> list[float]:
    return [value] if isinstance(value, int | float) else [float(x) for x in value]


@dataclass
class Tally:
    """What happened on the way to one or more variants."""

    tries: int = 0
    usable: int = 0
    rejections: Counter[str] = field(default_factory=Counter)
    # Summed over usable tries. Divided by `tries`, it estimates how many usable variants exist (Knuth).
    ways: int = 0


def draw_variant(
    question: Question,
    seed: int | str,
    branches: Branches | None = None,
    taken: Container[str] = (),
    tally: Tally | None = None,
) -> Variant:
    """The variant for this seed: on the named branches if any, and with a fingerprint not yet taken."""
    tally = tally or Tally()
    usable: list[tuple[int, Variant]] = []
    for attempt in range(TRIES):
        tally.tries += 1
        try:
            values, ways = question.givens.drawn(f"{seed}|{question.id}|{attempt}", question.ranges)
            variant = Variant(question, values)
        except (OutOfRange, NothingToPick) as error:
            tally.rejections[str(error)] += 1
            continue
        objection = _objection(variant, branches or {}, taken)
        if objection:
            tally.rejections[objection] += 1
            continue
        tally.usable += 1
        tally.ways += ways
        usable.append((len(variant.collisions()), variant))
        if usable[-1][0] == 0 or len(usable) == COLLISION_TRIES:
            break
    if not usable:
        constraint, failures = tally.rejections.most_common(1)[0]
        raise TriposError(
            f"{question.id}: no usable data in {TRIES} tries. The constraint that failed most "
            f"({failures} times) was '{constraint}'. Widen the ranges that bear on it."
        )
    return min(usable, key=lambda found: found[0])[1]


def _objection(variant: Variant, branches: Branches, taken: Container[str]) -> str | None:
    if variant.record.objections:
        return variant.record.objections[0]
    for name, wanted in branches.items():
        if variant.record.branches.get(name) != wanted:
            return f"the branch '{name}' is '{wanted}'"
    if fingerprint(variant.values) in taken:
        return "no two candidates have the same data"
    return _rounding_objection(variant)
