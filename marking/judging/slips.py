"""A slip as a change to the calculation, and replaying the solver with it."""

from __future__ import annotations

import copy
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from generator.givens import Givens
from generator.variant import PARITIES, STUDENT_FIGURES, Variant
from marking.judging.marks import Values
from solvers.core import Calculation, Term
from solvers.core.quick import QuickCalculation
from solvers.core.record import Record, Replay
from solvers.core.term import leaf, operation, rewritten

# A term's wrong value, from its right value and those of its operands, all in SI units.
Change: TypeAlias = Callable[[float, Sequence[float]], float]
# The same expression; the same formula in other quantities of the same kinds; the same form in any quantities.
Likeness: TypeAlias = Literal["exact", "formula", "form"]
Signatures: TypeAlias = dict[tuple[int, Likeness], Hashable]


def times(factor: float) -> Change:
    return lambda value, _: value * factor


def underlying(term: Term) -> Term:
    """The term itself, or what it is another name for."""
    while (source := term.source) and not term.step:
        term = source
    return term


def is_constant(term: Term) -> bool:
    if term.args:
        return False
    symbol, _, _, source, step = term.label
    return not (step or source) and (not symbol or term.op == "constant")


def signature(term: Term, likeness: Likeness, known: Signatures) -> Hashable:
    """Equal for terms that are so much alike."""
    found = known.get((id(term), likeness))
    if found is None:
        if term.args:
            found = hash((term.op, *[signature(arg, likeness, known) for arg in term.args]))
        elif likeness != "exact" and not is_constant(term):
            found = term.dimension if likeness == "formula" else "any"
        elif (named := underlying(term)) is not term:
            found = signature(named, likeness, known)
        else:
            found = term.step if term.step.strip() else (term.symbol, term.si, term.dimension)
        known[id(term), likeness] = found
    return found


@dataclass(eq=False, slots=True)
class Site:
    """Every use of an expression or a formula, in the named steps or in all. With no signature, a step's result."""

    term: Term
    likeness: Likeness
    signature: Hashable
    steps: frozenset[str] | None = None
    # For a given: its name, and its index if it is one of a list.
    given: tuple[str, int | None] | None = None


@dataclass(eq=False, slots=True)
class Edit:
    """A slip is one of these or, where two values are swapped, two."""

    site: Site
    change: Change


Edits: TypeAlias = tuple[Edit, ...]


def _misread(data: Givens, edits: Edits) -> Givens:
    """Givens are changed at their source, so that even a solver that works in plain numbers sees the change."""
    data = copy.copy(data)
    for edit in edits:
        if edit.site.given:
            (name, index), right = edit.site.given, edit.site.term
            wrong: object = leaf(edit.change(right.si, ()) / right.unit.scale, right.unit, right.symbol, source=right)
            if index is not None:
                wrong = tuple(wrong if at == index else each for at, each in enumerate(getattr(data, name)))
            setattr(data, name, wrong)
    return data


def _rework(edits: Edits) -> Callable[[Term, str], Term]:
    scopes = [edit.site.steps for edit in edits]
    affected = None if None in scopes else frozenset[str]().union(*filter(None, scopes))

    def rework(expression: Term, step: str) -> Term:
        if affected is not None and step not in affected:
            return expression
        here = [edit for edit in edits if edit.site.steps is None or step in edit.site.steps]
        known: Signatures = {}

        def change(written: Term, worked: Term) -> Term:
            for edit in here:
                site = edit.site
                if site.signature is None:
                    here_it_is = written is expression
                else:
                    alike = written.op == site.term.op and written.dimension is site.term.dimension
                    alike = alike and underlying(written) is written
                    here_it_is = alike and signature(written, site.likeness, known) == site.signature
                if here_it_is:
                    wrong = edit.change(worked.si, [arg.si for arg in worked.args])
                    # It keeps its operator, so that a count that was rounded up is still known for one.
                    return operation(worked.op, wrong, worked.dimension, worked.args or (worked,))
            return worked

        return rewritten(expression, change)

    return rework


class Workings:
    """Replays of one variant, each run once."""

    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self._records: dict[object, Record] = {(frozenset(), (), None, None, False, True): variant.record}

    def of(
        self,
        values: Values,
        edits: Edits = (),
        mistake: str | None = None,
        *,
        rounding: int | None = None,
        whole: bool = False,
        heedless: bool = False,
    ) -> Record:
        """The working from these values. Only a `whole` record has its expressions and declared mistakes."""
        key = (frozenset(values.items()), edits, mistake, rounding, heedless or bool(edits))
        record = self._records.get((*key, True)) or self._records.get((*key, whole))
        if record is None:
            variant, formulas = self.variant, tuple(edit for edit in edits if not edit.site.given)
            replay = Replay(dict(values), mistake, rework=_rework(formulas) if formulas else None, heedless=key[-1])
            if rounding is not None:
                replay.figures, replay.parity = STUDENT_FIGURES, PARITIES[rounding]
            calc = (Calculation if whole else QuickCalculation)(replay, variant.record)
            data = _misread(variant.data, edits) if len(formulas) < len(edits) else variant.data
            record = self._records[*key, whole] = variant.question.work(data, calc)
        return record

    def to_the_end(self, values: Values, edits: Edits = (), *, whole: bool = False) -> Record:
        """Past any rule that these values break, since a slip that is yet to be found may put that right."""
        record = self.of(values, edits, whole=whole)
        return self.of(values, edits, whole=whole, heedless=True) if record.stopped else record

    def rounded(self, values: Values, edits: Edits = ()) -> list[Record]:
        if not (values or edits):
            return self.variant.rounded
        return [self.of(values, edits, rounding=index) for index in range(len(PARITIES))]
