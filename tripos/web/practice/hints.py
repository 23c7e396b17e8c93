"""Hints: a step's idea, then its formula. Neither holds the step's result."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

from generator.render.blocks import Working
from solvers.core import Comparison
from solvers.core.notation import formula
from solvers.core.record import Check, Line, Note, Step

_RELATIONS = {"<=": r"\le", ">=": r"\ge"}


@dataclass(frozen=True)
class Hint:
    """`key` is the step's name, or else its place in the part. `formula` is in pieces, and may be empty."""

    key: str
    idea: str
    formula: Sequence[str]

    @property
    def stages(self) -> int:
        return 2 if self.formula else 1

    def block(self, stage: int) -> Working:
        return Working(self.idea, self.formula if stage > 1 else [])


def _related(left: Sequence[str], relation: str, right: Sequence[str]) -> list[str]:
    return [*left, f"{relation} {right[0]}", *right[1:]]


def _requirement(comparison: Comparison) -> list[str]:
    relation = _RELATIONS.get(comparison.relation, comparison.relation)
    return _related(formula(comparison.left), relation, formula(comparison.right))


def _formula(step: Step) -> list[str]:
    if step.trials:
        pieces: list[str] = []
        for comparison in step.trials[0][1]:
            if pieces:
                pieces[-1] += r",\quad"
            pieces += _requirement(comparison)
        return pieces
    if step.equation:
        return _related(formula(step.equation[0]), "=", formula(step.equation[1]))
    # A derived formula, or a value from a table, is itself the answer.
    if step.form or step.expression is None or not (step.expression.args or step.expression.symbol):
        return []
    written = formula(step.expression)
    return [] if written == [step.symbol] else _related([step.symbol], "=", written)


def hints_for(letter: str, entries: Sequence[Line]) -> list[Hint]:
    """One for each step, check and line of derivation in a part's working."""
    hints = []
    for index, entry in enumerate(entries):
        if isinstance(entry, Step):
            hints.append(Hint(entry.name, entry.sentence, _formula(entry)))
        elif isinstance(entry, Check):
            hints.append(Hint(f"({letter}) {index}", entry.sentence, _requirement(entry.comparison)))
        elif isinstance(entry, Note) and entry.equation:
            hints.append(Hint(f"({letter}) {index}", entry.text, [entry.equation]))
    return [hint for hint in hints if hint.idea or hint.formula]


def next_hint(
    hints: Sequence[Hint], shown: Mapping[str, int], boxes: Container[str], solved: Container[str]
) -> Hint | None:
    """The first with more to show, leaving out the steps that lead to an answer which the student already has."""
    wanted: list[Hint] = []
    leading: list[Hint] = []
    for hint in hints:
        leading.append(hint)
        if hint.key in boxes:
            wanted += [] if hint.key in solved else leading
            leading = []
    return next((hint for hint in wanted + leading if shown.get(hint.key, 0) < hint.stages), None)
