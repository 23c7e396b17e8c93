"""What copying would pay."""

from collections.abc import Iterable, Mapping

from generator.variant import Variant, model_script
from marking.judging import Verdict, mark_answers


def numeric_boxes(variant: Variant) -> list[str]:
    """Those that take a number; a derived formula or a choice is the same on many papers."""
    steps = variant.steps
    return [name for name in variant.question.boxes if isinstance(steps[name].value, float) and not steps[name].form]


def copying_pay(
    pairs: Iterable[tuple[Variant, Variant]], shares: Mapping[Verdict, float] | None = None, infer: bool = True
) -> dict[tuple[str, str], tuple[float, float]]:
    """By question and step: the marks that the first's model answers earn on the second's paper, and the most."""
    totals: dict[tuple[str, str], tuple[float, float]] = {}
    for source, copier in pairs:
        marks = mark_answers(copier, model_script(source), shares, infer)
        for name in numeric_boxes(copier):
            earned, most = totals.get((copier.question.id, name), (0.0, 0.0))
            totals[copier.question.id, name] = (earned + marks[name].score, most + marks[name].max)
    return totals


def overall_share(totals: Mapping[tuple[str, str], tuple[float, float]]) -> float:
    most = sum(most for _, most in totals.values())
    return sum(earned for earned, _ in totals.values()) / most if most else 0.0
