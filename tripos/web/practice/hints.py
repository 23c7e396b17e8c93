"""Hints: what to find next and why, then its formula. Neither holds the step's result."""

import math
import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

from generator.render.blocks import Working
from generator.render.wording import options_to_tick
from generator.variant import Variant
from solvers.core import Comparison
from solvers.core.notation import formula
from solvers.core.record import Check, Line, Note, Step

_RELATIONS = {"<=": r"\le", ">=": r"\ge"}
# After the first step, the rest of a part is given in about this many presses.
_PRESSES = 4
# A caption that opens with one of these may have no verb, so it is joined to the sentence before.
_JOINED = re.compile(r"(The|Its|Their|One|Each|An?|At|In)\b ")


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


def _whole_sentences(text: str) -> str:
    """Without a last one that is only finished by the result."""
    ends = [found.end() for found in re.finditer(r"[.?!](?=\s|$)", text.strip())]
    return text.strip()[: ends[-1]] if ends else ""


def step_idea(variant: Variant, step: Step, alone: bool = True) -> str:
    """Whole sentences that say what to do in a step. Unless they stand `alone`, its name has just been given."""
    box, caption = variant.question.boxes.get(step.name), step.sentence.strip()
    if step.kind == "choice":
        if caption == _whole_sentences(caption) != "":
            return caption
        options = " or ".join(f"“{each}”" for each in options_to_tick(step))
        return (
            f"Decide{f' on {options}' if options else ''}{f' for {box.place}' if box else ''} from what you have found."
        )
    # The author of a short caption may leave off its full stop.
    caption = _whole_sentences(caption) or (f"{caption.rstrip(':,')}." if caption else "")
    if not (alone and step.symbol):
        return caption
    task = f"Find ${step.symbol}$" + (f" in {step.unit.pretty}" if step.unit.pretty else "")
    return f"{task}: {caption[0].lower()}{caption[1:]}" if _JOINED.match(caption) else f"{task}. {caption}".strip()


def _introduces(note: Note, before: Sequence[Line], after: Sequence[Line]) -> bool:
    """Whether a remark prepares for the next step. One with a value in it, or after a check, may hold a result."""
    is_conclusion = r"\(" in note.text or any(isinstance(entry, Check) for entry in before[-1:])
    return not is_conclusion and any(isinstance(entry, Step) for entry in after[:1])


def hints_for(variant: Variant, letter: str, entries: Sequence[Line]) -> list[Hint]:
    """One for each step, check and line of derivation in a part's working."""
    hints = []
    for index, entry in enumerate(entries):
        if isinstance(entry, Step):
            hints.append(Hint(entry.name, step_idea(variant, entry), _formula(entry)))
        elif isinstance(entry, Check):
            idea = _whole_sentences(entry.sentence) or "Check whether this requirement is met."
            hints.append(Hint(f"({letter}) {index}", idea, _requirement(entry.comparison)))
        elif isinstance(entry, Note) and entry.equation:
            idea = _whole_sentences(entry.text) or "Work towards this equation."
            hints.append(Hint(f"({letter}) {index}", idea, [entry.equation]))
        elif isinstance(entry, Note) and _introduces(entry, entries[:index], entries[index + 1 :]):
            hints.append(Hint(f"({letter}) {index}", _whole_sentences(entry.text), []))
    return [hint for hint in hints if hint.idea]


def wanted_hints(hints: Sequence[Hint], boxes: Container[str], solved: Container[str]) -> list[Hint]:
    """Without the steps that lead to an answer which the student already has."""
    wanted: list[Hint] = []
    leading: list[Hint] = []
    for hint in hints:
        leading.append(hint)
        if hint.key in boxes:
            wanted += [] if hint.key in solved else leading
            leading = []
    return wanted + leading


def next_hints(wanted: Sequence[Hint], shown: Mapping[str, int]) -> dict[str, int]:
    """The stage that one more press shows of each hint. The first comes by itself, and without its formula."""
    left = [hint for hint in wanted if shown.get(hint.key, 0) < hint.stages]
    if left and (left[0] is wanted[0] or left[0].key in shown):
        return {left[0].key: shown.get(left[0].key, 0) + 1}
    return {hint.key: hint.stages for hint in left[: math.ceil((len(wanted) - 1) / _PRESSES)]}
