"""Solving and marking single variants from Python. docs/reference.md describes every name."""

from collections.abc import Mapping

from generator.givens import Raw
from generator.variant import variant_for
from marking.judging import Mark, mark_answers
from solvers.core import TriposError
from tripos.library import named_question

__all__ = ["Mark", "TriposError", "mark", "solve"]


def solve(question: str, *, seed: int | None = None, givens: Mapping[str, Raw] | None = None) -> dict[str, float | str]:
    """Every step's value, in that step's unit. With no seed, the reference data are used."""
    steps = variant_for(named_question(question), seed, givens or {}).steps
    return {name: step.value if isinstance(step.value, float) else str(step.value) for name, step in steps.items()}


def mark(
    question: str, answers: Mapping[str, str], *, seed: int | None = None, givens: Mapping[str, Raw] | None = None
) -> dict[str, Mark]:
    """A mark for every box, from the text typed for each step's name."""
    return mark_answers(variant_for(named_question(question), seed, givens or {}), answers)
