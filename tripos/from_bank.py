"""A question of the bank with a lecturer's changes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from generator.givens import Given, Givens, Range
from generator.origins import declared_at
from generator.question import Part, Question
from question_bank import bank_question, question_ids
from solvers.core import TriposError
from solvers.core.errors import did_you_mean


def original(bank_id: str) -> Question:
    if bank_id not in question_ids():
        raise TriposError(f"There is no question '{bank_id}' in the bank. {did_you_mean(bank_id, question_ids())}")
    return bank_question(bank_id)


def _redrawn(givens: type[Givens], name: str, draw: Range | float | str) -> Given[Any]:
    declared = givens.lookup(name)
    if isinstance(draw, int | float | str):
        givens.build(name, draw)
        return replace(declared, reference=draw, draw=None)
    if not callable(draw):
        if not isinstance(draw, Sequence) or not draw:
            raise TriposError(f"The range of '{name}' has no values. Give a value, a list or between(low, high, step).")
        for value in draw:
            givens.build(name, value)
    return replace(declared, draw=draw)


def from_bank(
    bank_id: str,
    *,
    id: str,
    title: str | None = None,
    ranges: Mapping[str, Range | float | str] | None = None,
    intro: str | None = None,
    parts: Sequence[Part] | None = None,
    rules: Sequence[str] | None = None,
) -> Question:
    """What is left out stays as it is in the bank, as do the calculation, the figure and the tables.

    A range is anything that a given's `draw` may be, or one value, which also becomes the reference.
    """
    question = original(bank_id)
    redrawn = {name: _redrawn(question.givens, name, draw) for name, draw in (ranges or {}).items()}
    return replace(
        question,
        id=id,
        title=question.title if title is None else title,
        givens=type("Data", (question.givens,), redrawn),
        intro=question.intro if intro is None else intro,
        parts=question.parts if parts is None else parts,
        rules=question.rules if rules is None else rules,
        origin=declared_at(),
    )
