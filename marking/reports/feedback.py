"""A student's feedback: each answer, its verdict and why, and the worked solution for their own data."""

from collections.abc import Sequence

from generator.key import Key
from generator.render.blocks import Bullets
from generator.render.wording import word
from generator.render.working import value_markup, worked_parts
from generator.variant import Variant
from marking.reports.pages import page
from marking.results import Result, full_marks


def feedback_page(key: Key, result: Result, variants: Sequence[Variant], worked: bool = True) -> str:
    questions = [
        {
            "variant": variant,
            "result": marks,
            "wording": word(variant) if worked else None,
            "worked": worked_parts(variant) if worked else None,
        }
        for variant, marks in zip(variants, result.questions, strict=True)
    ]
    return page(
        "feedback.html",
        exam=key.exam,
        result=result,
        out_of=full_marks(key),
        questions=questions,
        value_markup=value_markup,
        bullets=Bullets,
    )
