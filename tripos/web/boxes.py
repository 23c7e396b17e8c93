"""Answer boxes as a page shows them. templates/boxes.html draws them, and static/boxes.js keeps 'read as' fresh."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.render.wording import expected_entry, options_to_tick
from generator.variant import Variant
from marking.judging import Mark
from marking.reading.entries import read_entries
from marking.reading.expected import Expected
from marking.reading.formulas import stated_formula
from marking.reading.text import Unreadable, is_blank
from solvers.core import Formula


@dataclass(frozen=True)
class Reading:
    """What the student is told before marking. It says nothing of whether the entry is right."""

    text: str = ""
    problem: bool = False


@dataclass(frozen=True)
class AnswerBox:
    """`field` names the form field, and is also its id. A box with `options` is a menu."""

    field: str
    numeral: str
    prompt: str
    expected: str
    marks: float
    options: Sequence[str]
    typed: str
    reading: Reading
    mark: Mark | None


def read_as(variant: Variant, name: str, text: str) -> Reading:
    if is_blank(text):
        return Reading()
    step = variant.steps[name]
    try:
        entries = read_entries(text, variant, name)
    except Unreadable as error:
        return Reading(str(error), problem=True)
    if step.form or step.kind == "formula":
        # The marker shows a coefficient times the key's own formula, which would give that away.
        formula = step.form or step.value
        assert isinstance(formula, Formula)
        return Reading(f"read as the formula {stated_formula(text, formula.symbols, Expected.of(variant, name))}")
    readings = list(dict.fromkeys(entry.shown for entry in entries))
    told = f"read as {' or '.join(readings)}" + ", whichever fits" * (len(readings) > 1)
    if all(entry.wrong_dimension for entry in entries):
        return Reading(f"{told}, but this box takes {step.unit.pretty or 'a pure number'}", problem=True)
    return Reading(told)


def answer_boxes(
    variant: Variant, typed: Mapping[str, str], marks: Mapping[str, Mark] | None = None, prefix: str = ""
) -> dict[str, list[AnswerBox]]:
    """Each part's boxes, by its letter. `typed` and `marks` go by step name, and a field is `prefix` + that name."""
    parts: dict[str, list[AnswerBox]] = {letter: [] for letter in variant.question.lettered}
    for name, box in variant.question.boxes.items():
        step, text = variant.steps[name], typed.get(name, "")
        parts[box.letter].append(
            AnswerBox(
                field=prefix + name,
                numeral=box.numeral,
                prompt=box.ask.prompt,
                expected=expected_entry(step, box.ask.magnitude),
                marks=box.ask.marks,
                options=options_to_tick(step),
                typed=text,
                reading=read_as(variant, name, text),
                mark=(marks or {}).get(name),
            )
        )
    return parts
