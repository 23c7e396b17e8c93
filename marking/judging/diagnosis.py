"""Telling a student what went wrong. A cause is named only when it stands out: a false one is worse than none."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from generator.render.maths import plain
from generator.variant import Variant
from marking.judging.arithmetic import Arithmetic
from marking.judging.evidence import Observed
from marking.judging.places import Place
from marking.judging.suspects import Suspect
from solvers.core import Term
from solvers.core.notation import formula
from solvers.core.numbers import EXACT, plain_number
from solvers.core.record import Step
from solvers.core.units import Unit

# A cause stands out if it has this share of all the odds, and a description if it has this share of its cause's.
_STANDS_OUT, _DESCRIBES = 0.88, 0.6
_UNKNOWN = 0.12
_LONGEST_FORMULA = 30
_MOST_STEPS_NAMED = 3


@dataclass(frozen=True)
class Diagnosis:
    # For the student.
    told: str
    # For the examiner's report: the same for all who make this slip.
    summary: str
    # The given or step at fault, if one stands out.
    cause: str = ""
    # The step at which the working most likely went astray.
    origin: str = ""


def step_called(variant: Variant, step: Step) -> str:
    """As the worked solution shows it: by its symbol, or else by its box."""
    box = variant.question.boxes.get(step.name)
    return plain(f"${step.symbol}$") if step.symbol else box.place if box else step.name


def _amount(value: float, unit: Unit, figures: int = EXACT) -> str:
    return f"{plain_number(value, min(figures, 6))}{'°' if unit.text == 'deg' else f' {unit.pretty}'}".rstrip()


def _written(term: Term) -> str:
    text = plain(f"${' '.join(formula(term))}$")
    return text if len(text) <= _LONGEST_FORMULA else "one term"


class _Wording:
    def __init__(self, variant: Variant, arithmetic: Arithmetic, box: Observed) -> None:
        self._variant, self._arithmetic, self._box = variant, arithmetic, box
        node = arithmetic.results.get(box.name)
        self._upstream = -1 if node is None else arithmetic.nodes[node].inputs

    def origin(self, suspect: Suspect) -> str:
        """The first step on the way to the box in which the slip is made."""
        nodes = [node for place in suspect.places for node in place.nodes]
        nodes = [node for node in nodes if self._upstream >> node & 1] or nodes
        return self._arithmetic.nodes[min(nodes)].step if nodes else self._box.name

    def cause(self, suspect: Suspect) -> str:
        place = suspect.places[0]
        # A datum that is a hundred times out was not misread, but wrongly converted or left out.
        misread = 0.05 < abs(suspect.times) < 20 and not (suspect.formula or self._dropped(suspect))
        if place.kind == "datum" and place.name and misread:
            return place.name
        return place.name if place.kind in ("result", "copy") else self.origin(suspect)

    def called(self, name: str) -> str:
        return step_called(self._variant, self._arithmetic.steps[name])

    def _dropped(self, suspect: Suspect) -> bool:
        term = suspect.places[0].site.term
        pure = suspect.places[0].kind != "result" and not term.args and not term.unit.pretty
        return pure and not suspect.fitted and math.isclose(term.value * suspect.times, 1)

    def _datum(self, place: Place) -> tuple[str, str]:
        """Its name for the student, and for the examiner."""
        given = self._variant.question.givens.declared.get(place.name)
        symbol = plain(f"${place.site.term.symbol}$") if place.site.term.symbol else ""
        meaning = plain(given.meaning) if given else ""
        if place.row:
            return (f"{symbol} of the {meaning}",) * 2
        return symbol or f"the {meaning}", f"{symbol} ({meaning})" if symbol and meaning else symbol or meaning

    def described(self, suspect: Suspect, exactly: bool) -> tuple[str, str]:
        """What completes 'It looks as if you…', and the summary."""
        place, where = suspect.places[0], self.called(self.origin(suspect))
        term, about = place.site.term, "" if exactly and not suspect.fitted else "about "
        if len(suspect.places) == 2:
            (one, full), (other, other_full) = map(self._datum, suspect.places)
            return f"swapped the values of {one} and {other}", f"Swapped {full} and {other_full}."
        if suspect.formula or self._dropped(suspect):
            said, terms = (suspect.formula.said, suspect.formula.terms) if suspect.formula else (_LEFT_OUT, [term])
            said = f"{said.format(*map(_written, terms))} when finding {where}"
            return said, f"{said[0].upper()}{said[1:]}.".replace(" your ", " the ")
        if place.kind == "datum":
            (name, full), wrong = self._datum(place), term.value * suspect.times
            taken = f"took {name} as {about}{_amount(wrong, term.unit, 3 if about else EXACT)}"
            source = "the paper gives" if place.name else "it should be"
            return f"{taken}; {source} {_amount(term.value, term.unit)}", f"Misread {full}."
        if place.kind == "constant":
            used = _amount(term.value * suspect.times, term.unit, 3)
            said = f"used {about}{used} in place of {_written(term)} when finding {where}"
            return said, f"Used a wrong value for {_written(term)} when finding {where}."
        step, name = self._arithmetic.steps[place.name], self.called(place.name)
        value = _amount(self._arithmetic.values[place.nodes[0]] / step.unit.scale * suspect.times, step.unit, 3)
        if place.kind == "copy":
            return f"took {name} as about {value} when finding {where}", f"Miscopied {name} when finding {where}."
        return f"took {name} to be about {value}: check that step", f"Slipped in finding {name}."


_LEFT_OUT = "left out the factor {}"


def diagnose(
    variant: Variant,
    arithmetic: Arithmetic,
    box: Observed,
    rivals: Sequence[Suspect],
    best: Suspect | None,
) -> Diagnosis:
    """For a wrong answer, from all the suspects that explain it. `best` is the one being followed through."""
    wording = _Wording(variant, arithmetic, best.fit.explains[0] if best else box)
    rivals = [*rivals, best] if best and best not in rivals else rivals
    # Odds of 1 stand for a slip of no kind that we know, most likely in the box's own step.
    total = 1.0 + sum(each.odds for each in rivals)
    # Whatever a fitted value explains, some slip that we have not thought of could explain too.
    total += _UNKNOWN * max((each.as_unknown * each.fit.support for each in rivals), default=0.0)
    by_cause: dict[str, list[Suspect]] = defaultdict(list)
    by_origin: dict[str, float] = defaultdict(float, {box.name: 1.0})
    for suspect in rivals:
        if suspect.formula or suspect.places[0].kind != "operation":
            by_cause[wording.cause(suspect)].append(suspect)
        by_origin[wording.origin(suspect)] += suspect.odds
    origins = sorted(by_origin, key=lambda name: -by_origin[name])

    for cause, group in by_cause.items():
        odds = sum(each.odds for each in group)
        if box.scatter and odds >= _STANDS_OUT * total:
            alike: dict[str, list[Suspect]] = defaultdict(list)
            for suspect in sorted(group, key=lambda each: -each.odds):
                if suspect.odds > 0.01 * odds:
                    alike[wording.described(suspect, False)[1]].append(suspect)
            likeliest = max(alike.values(), key=lambda those: sum(each.odds for each in those), default=group)
            share, first = sum(each.odds for each in likeliest), likeliest[0]
            if share >= _DESCRIBES * odds:
                exact = sum(each.odds for each in likeliest if math.isclose(each.times, first.times, rel_tol=1e-6))
                said, summary = wording.described(first, exact >= _STANDS_OUT * share)
                return Diagnosis(f"It looks as if you {said}.", summary, cause, wording.origin(first))
            if cause in arithmetic.steps:
                where = wording.called(cause)
                return Diagnosis(
                    f"The slip looks to be in finding {where}.", f"Slipped in finding {where}.", cause, cause
                )

    likely, covered = [], 0.0
    for name in origins:
        if covered < _STANDS_OUT * total:
            likely.append(name)
            covered += by_origin[name]
    summary = f"Slipped on the way to {wording.called(box.name)}."
    if len(likely) > _MOST_STEPS_NAMED:
        return Diagnosis(f"Check the data and the steps that lead to {wording.called(box.name)}.", summary)
    names = list(dict.fromkeys(wording.called(name) for name in arithmetic.steps if name in likely))
    listed = f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
    told = f"Check your working for {listed}, and the data that go into {'them' if len(names) > 1 else 'it'}."
    return Diagnosis(told, summary, origin=likely[0] if len(likely) == 1 else "")
