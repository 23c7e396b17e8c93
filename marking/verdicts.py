"""Marking one script against one variant. docs/marking-rules.md states the rules."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from generator.question import TOLERANCE
from generator.render.maths import plain
from generator.variant import Variant, drift
from marking.entries import Entry, formula_values, read_entries
from marking.typed import Unreadable, is_blank
from solvers.core import Alternative, Formula, Mistake, TriposError
from solvers.core.errors import did_you_mean
from solvers.core.record import FEW_OPTIONS, Record, Replay, Step, Value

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
MISTAKE_FOUND = "This matches a known mistake."
PLAUSIBLE_FACTOR = 10
_LARGEST_SLIP = 15
_FORMULA_TOLERANCE = 0.005
_FILLER_KINDS = 3
_NEAR_MISS = 0.1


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


@dataclass(frozen=True)
class _Finding:
    verdict: Verdict
    feedback: str
    # Every declared mistake that fits, the likeliest first.
    mistakes: Sequence[Mistake] = ()
    # What later answers may follow from, by step name.
    carried: Values | None = None
    # For a slip of units, the value that was meant.
    meant: float | None = None


def _plausible(value: object, reference: object) -> bool:
    if not (isinstance(value, float) and isinstance(reference, float)):
        return False
    return reference != 0 and 1 / PLAUSIBLE_FACTOR <= value / reference <= PLAUSIBLE_FACTOR


def _fillers(variant: Variant, entries: Mapping[str, list[Entry]]) -> set[str]:
    """Boxes that hold one number repeated for quantities of quite different kinds: a guess, not working."""
    kinds = defaultdict(set)
    for name, (entry, *_) in entries.items():
        if entry.number is not None:
            kinds[abs(entry.number)].add(variant.steps[name].unit.dimension)
    return {
        name
        for name, (entry, *_) in entries.items()
        if entry.number is not None and len(kinds[abs(entry.number)]) >= _FILLER_KINDS
    }


class _Marker:
    """Works down the answers in the solver's order, keeping two accounts of the student's working.

    `credited` holds their right answers, as they rounded them; `own` adds the wrong ones that may be
    followed. Both start with a guess for every box: a step depends only on those before it, so a guess
    changes no verdict, and a good one lets a single replay serve the whole script.
    """

    def __init__(self, variant: Variant, entries: Mapping[str, list[Entry]]) -> None:
        self.variant = variant
        self.credited: dict[str, Value] = {}
        self.own: dict[str, Value] = {}
        self.wrong: list[str] = []
        self.unfollowed: list[str] = []
        self.meant: dict[str, Value] = {}
        # Where each named mistake has already cost marks.
        self.charged: dict[str, str] = {}
        self.fillers = _fillers(variant, entries)
        self._records: dict[object, Record] = {(frozenset(), None): variant.record}
        for name, (entry, *_) in entries.items():
            key = variant.steps[name].value
            if self._fits(name, entry.value, key):
                self.credited |= self._carriable(name, entry)
            if self._fits(name, entry.value, key) or isinstance(key, str) or _plausible(entry.value, key):
                self.own |= self._carriable(name, entry)

    def mark(self, name: str, entries: list[Entry]) -> tuple[Entry, _Finding]:
        order = list(SHARES)
        found = []
        for entry in entries:
            found.append((entry, self._judge(name, entry)))
            if found[-1][1].verdict == "correct":
                break
        entry, finding = min(found, key=lambda pair: (order.index(pair[1].verdict), not pair[1].carried))
        carried = finding.carried or {}
        for account in (self.credited, self.own):
            account.pop(name, None)
        self.own |= carried
        if finding.verdict == "correct":
            self.credited |= carried
        else:
            self.wrong += carried
            self.unfollowed += [self.variant.question.boxes[name].place] * (not carried and entry.number is not None)
        for mistake in finding.mistakes:
            self.charged[mistake.name] = self.variant.question.boxes[name].place
        if finding.meant is not None:
            self.meant[name] = finding.meant
        return entry, finding

    def _carriable(self, name: str, entry: Entry) -> dict[str, Value]:
        if isinstance(entry.value, float) and math.isfinite(entry.value):
            return {name: entry.value}
        return (
            {name: entry.value}
            if entry.value in self.variant.steps[name].options and isinstance(entry.value, str)
            else {}
        )

    def _record(self, values: Values, mistake: str | None = None) -> Record:
        key = (frozenset(values.items()), mistake)
        if key not in self._records:
            self._records[key] = self.variant.replay(Replay(dict(values), mistake))
        return self._records[key]

    def _fits(self, name: str, value: object, target: Value | None) -> bool:
        key = self.variant.steps[name].value
        if isinstance(target, Formula) and isinstance(key, Formula) and isinstance(value, tuple):
            pairs = zip(value, formula_values(target, key.symbols), strict=True)
            return all(math.isclose(ours, theirs, rel_tol=_FORMULA_TOLERANCE) for ours, theirs in pairs)
        if not (isinstance(value, float) and isinstance(target, float) and isinstance(key, float)):
            return value == target
        ask, tolerance = self.variant.question.boxes[name].ask, self.variant.tolerances[name]
        if ask.magnitude:
            value, target = abs(value), abs(target)
        if target != key and self.variant.steps[name].kind == "number":
            # The same share of the student's own value as the tolerance is of the key.
            share = tolerance / abs(key) if key and tolerance > ask.floor else ask.tolerance or TOLERANCE
            tolerance = max(share * abs(target), ask.floor)
        return abs(value - target) <= tolerance + 1e-9 * abs(target)

    def _follows(self, name: str, entry: Entry, values: Values) -> bool:
        step = self._record(values).steps.get(name)
        return step is not None and self._fits(name, entry.value, step.computed)

    def _follows_with_rounding(self, name: str, entry: Entry) -> bool:
        """A student's own values may cancel more nearly than the key's, and so need a wider allowance."""
        step, right = self._record(self.own).steps.get(name), self._record(self.credited).steps.get(name)
        if not (step and right and step.kind == "number" and step.computed != right.computed):
            return False
        if not (isinstance(entry.value, float) and isinstance(step.computed, float)):
            return False
        gap = abs(entry.value - step.computed)
        return gap <= _NEAR_MISS * abs(step.computed) and gap <= drift(step, self.variant.rounded_replays(self.own))

    def _without(self, *names: str) -> Values:
        return {name: value for name, value in self.own.items() if name not in names}

    def _accounts(self, name: str) -> Iterator[Values]:
        """Each way in which the student may have carried their wrong answers forward."""
        if not self.wrong:
            return
        yield self.own
        if self.meant:
            yield self.own | self.meant
        if len(self.wrong) > 1:
            # One of them may have been miscopied into its box, or may have stopped the solver.
            yield from (self._without(wrong) for wrong in reversed(self.wrong))
            if name not in self._record(self.own).steps:
                yield from (self._without(*set(self.wrong) - {kept}) for kept in reversed(self.wrong))

    def _declared(self, name: str, entry: Entry, values: Values, accepted: bool) -> Iterator[tuple[Mistake, Values]]:
        """Each mistake or alternative that gives this entry, with its values at the unanswered steps before."""
        steps = self._record(values).steps
        target = steps.get(name) or self.variant.steps[name]
        for mistake in target.mistakes:
            if isinstance(mistake, Alternative) == accepted and self._fits(name, entry.value, target.outcome(mistake)):
                yield mistake, {}
        # A yes or a no fits too many stories to tell which is true.
        if not accepted and 0 < len(target.options) <= FEW_OPTIONS:
            return
        unanswered = [step for step in _before(steps, name) if step.name not in values]
        for step in reversed(unanswered):
            for mistake in step.mistakes:
                if isinstance(mistake, Alternative) != accepted:
                    continue
                erring = self._record(values, mistake.name).steps
                if name in erring and self._fits(name, entry.value, erring[name].computed):
                    made = [s for s in _before(erring, name) if any(m.name == mistake.name for m in s.mistakes)]
                    yield mistake, {s.name: s.computed for s in made if s.name not in values}

    def _mistaken(self, name: str, entry: Entry, values: Values, carried: Values) -> _Finding | None:
        matches = list(self._declared(name, entry, values, accepted=False))
        for mistake, earlier in matches:
            if mistake.name in self.charged:
                feedback = f"This repeats the mistake in {self.charged[mistake.name]}, which costs no more."
                return _Finding("follow_through", feedback, carried={**earlier, **carried})
        if not matches:
            return None
        (likeliest, earlier), *_ = matches
        feedback = f"{MISTAKE_FOUND} {plain(likeliest.feedback)}"
        return _Finding("mistake", feedback, [mistake for mistake, _ in matches], {**earlier, **carried})

    def _judge(self, name: str, entry: Entry) -> _Finding:
        key, carried = self.variant.steps[name], self._carriable(name, entry)
        own = self._record(self.own).steps.get(name) if self.wrong else None
        if not entry.wrong_dimension:
            if finding := self._right(name, entry, carried) or self._partly_right(name, entry, own, carried):
                return finding
            for values in (self.own, self.credited) if self.wrong else (self.credited,):
                if finding := self._mistaken(name, entry, values, carried):
                    return finding
        if name in self.fillers:
            return _Finding("wrong", self._why_wrong(key, entry))
        followable = isinstance(entry.value, str) or any(
            _plausible(entry.value, step.computed) for step in (key, own) if step
        )
        return _Finding("wrong", self._why_wrong(key, entry), carried=carried if followable else None)

    def _right(self, name: str, entry: Entry, carried: Values) -> _Finding | None:
        if self._fits(name, entry.value, self.variant.steps[name].value):
            return _Finding("correct", "Correct.", carried=carried)
        if self._follows(name, entry, self.credited):
            return _Finding("correct", "Correct, given how you rounded your earlier answers.", carried=carried)
        if declared := next(self._declared(name, entry, self.credited, accepted=True), None):
            return _Finding("correct", f"Correct. {plain(declared[0].feedback)}", carried={**declared[1], **carried})
        for values in self._accounts(name):
            if (
                self._follows(name, entry, values)
                or any(self._declared(name, entry, values, accepted=True))
                or (values is self.own and self._follows_with_rounding(name, entry))
            ):
                feedback = f"This follows correctly from {self._sources(name, values)}, so that slip costs no more."
                return _Finding("follow_through", feedback, carried=carried)
        return None

    def _sources(self, name: str, values: Values) -> str:
        """The earlier wrong answers on which this one rests."""
        own, boxes = self._record(values).steps.get(name), self.variant.question.boxes
        places = []
        for wrong in self.wrong:
            if wrong in values and wrong in boxes:
                step = self._record({key: value for key, value in values.items() if key != wrong}).steps.get(name)
                places += [boxes[wrong].place] * (step is None or own is None or step.computed != own.computed)
        return f"your answer to {' and '.join(places)}" if places else "your earlier working"

    def _partly_right(self, name: str, entry: Entry, own: Step | None, carried: Values) -> _Finding | None:
        if name in self.fillers:
            return None
        for step in filter(None, (self.variant.steps[name], own)):
            if step.adequate and carried and step.adequate(carried[name]):
                return _Finding("partial", "This is adequate, but not the most economical choice.", carried=carried)
            meant = self._unslipped(name, entry, step)
            if meant is not None:
                feedback = "The figures are right, but the size is not: check your units and powers of ten."
                return _Finding("partial", feedback, carried=carried, meant=meant)
        return None

    def _unslipped(self, name: str, entry: Entry, step: Step) -> float | None:
        """The right value, if the entry is that with a slip of units."""
        value, target = entry.value, step.computed
        if entry.number is None or step.kind == "count" or not (isinstance(value, float) and isinstance(target, float)):
            return None
        if not target or not 10.0**-_LARGEST_SLIP < value / target < 10.0**_LARGEST_SLIP:
            return None
        guesses = [value / 10.0 ** round(math.log10(value / target)), entry.number]
        guesses += [math.degrees(value)] * (step.unit.text == "deg")
        return next((guess for guess in guesses if self._fits(name, guess, target)), None)

    def _why_wrong(self, key: Step, entry: Entry) -> str:
        if entry.wrong_dimension:
            wanted = f"in {key.unit.pretty}" if key.unit.pretty else "a pure number"
            return f"The unit is of the wrong kind: this answer should be {wanted}."
        if isinstance(entry.value, float) and self._fits(key.name, -entry.value, key.value):
            return "The size is right but the sign is not: check the sign convention in the question."
        if key.trials and isinstance(entry.value, str):
            return "This does not meet the requirements." if entry.value in key.options else "This is not in the table."
        if key.form or key.kind == "formula":
            return "This is not equivalent to the correct formula."
        if self.unfollowed:
            return f"This is not correct. Your answer to {self.unfollowed[-1]} is too far out to be followed through."
        if self.wrong:
            return "This is not correct, and does not follow from your earlier answers."
        return "This is not correct."


def _before(steps: Mapping[str, Step], name: str) -> list[Step]:
    names = list(steps)
    return list(steps.values())[: names.index(name) if name in steps else None]


def mark_answers(
    variant: Variant, answers: Mapping[str, str], shares: Mapping[Verdict, float] | None = None
) -> dict[str, Mark]:
    """A mark for every box, in the order of the paper, from the text typed for each step name."""
    boxes, shares = variant.question.boxes, {**SHARES, **(shares or {})}
    for name in answers:
        if name not in boxes:
            raise TriposError(f"{variant.question.id} does not ask for '{name}'. {did_you_mean(name, boxes)}")
    entries: dict[str, list[Entry]] = {}
    marks: dict[str, Mark] = {}

    def mark(name: str, verdict: Verdict, feedback: str, credit: float = 0.0) -> Mark:
        most = boxes[name].ask.marks
        return Mark(verdict, most * max(shares[verdict], credit), most, feedback, answers.get(name, ""))

    for name in (name for name in variant.steps if name in boxes):
        try:
            if is_blank(answers.get(name, "")):
                marks[name] = mark(name, "blank", "No answer was given.")
            else:
                entries[name] = read_entries(answers[name], variant.steps[name], boxes[name].ask)
        except Unreadable as error:
            marks[name] = mark(name, "unreadable", str(error))
    marker = _Marker(variant, entries)
    for name, readings in entries.items():
        entry, finding = marker.mark(name, readings)
        ambiguous = len(readings) > 1 and entry.number is not None
        feedback = finding.feedback + f" The comma can be read two ways; it was read as {entry.shown}." * ambiguous
        given = mark(name, finding.verdict, feedback, finding.mistakes[0].credit if finding.mistakes else 0.0)
        marks[name] = replace(
            given,
            read_as=entry.shown,
            value=entry.value if isinstance(entry.value, float) and math.isfinite(entry.value) else None,
            mistake=finding.mistakes[0].name if finding.mistakes else "",
        )
    return {name: marks[name] for name in boxes}
