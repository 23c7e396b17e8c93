"""What a student put in one box, read as the kind of thing that the box asks for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from generator.render.maths import plain
from generator.render.working import value_markup
from generator.variant import Variant
from marking.reading.amounts import read_amount
from marking.reading.choices import is_designation, read_choice, read_letters
from marking.reading.expected import Expected
from marking.reading.formulas import read_formula, sample_points, stated_formula
from marking.reading.units import converted
from solvers.core import Formula
from solvers.core.numbers import EXACT, plain_number
from solvers.core.record import Step, Value


@dataclass(frozen=True)
class Entry:
    """One way to read a box. `value` is in the key's unit; a formula's is its values at the sample points."""

    value: float | str | tuple[float, ...]
    shown: str
    # The number as typed, before any conversion.
    number: float | None = None
    wrong_dimension: bool = False
    # Other numbers in the box, such as a limit, that were not taken for the answer.
    beside: Sequence[float] = ()


def _numbers(text: str, step: Step, expected: Expected) -> list[Entry]:
    amount, entries = read_amount(text, expected), []
    typed_in = amount.unit or step.unit
    wanted = next(
        (each for each in (step.unit, expected.strip_unit) if each and each.dimension is typed_in.dimension), None
    )
    for number, value in ((n, v) for n in amount.numbers for v in (converted(n, typed_in, wanted) if wanted else [n])):
        shown = f"{plain_number(number, EXACT)} {typed_in.pretty}".strip()
        if not math.isclose(value, number) or wanted not in (step.unit, None):
            shown += f" = {plain_number(value, 6)} {step.unit.pretty}".rstrip()
        if expected.magnitude and isinstance(step.value, float):
            value = math.copysign(value, step.value)
        entries.append(Entry(value, shown, math.copysign(number, value), wanted is None, amount.beside))
        if step.unit.text == "deg" and "phase" in expected.words and wanted and 180 < abs(value) <= 360:
            turned = value - math.copysign(360, value)
            entries.append(Entry(turned, f"{plain_number(turned, 6)} deg", turned))
    return entries


def formula_values(formula: Formula, symbols: tuple[str, ...]) -> tuple[float, ...]:
    return tuple(formula.at(point) for point in sample_points(symbols))


def _formulas(text: str, formula: Formula, expected: Expected) -> list[Entry]:
    stated = stated_formula(text, formula.symbols, expected)
    readings = read_formula(stated, formula.symbols)
    if expected.magnitude:
        readings += [[-value for value in reading] for reading in readings]
    return [Entry(tuple(reading), stated) for reading in readings]


def _coefficients(text: str, form: Formula, expected: Expected) -> list[Entry]:
    """The multiple of `form` that was typed. A bare number is taken to be that multiple."""
    entries, formulas = [], _formulas(text, form, expected)
    for formula in formulas:
        assert isinstance(formula.value, tuple)
        ratios = [value / base for value, base in zip(formula.value, formula_values(form, form.symbols), strict=True)]
        for each in (ratios, formula.value):
            if math.isfinite(each[0]) and all(math.isclose(value, each[0], rel_tol=1e-6) for value in each):
                entries.append(Entry(each[0], f"{plain_number(each[0])} × {plain(f'${form.latex}$')}"))
    return entries or [Entry(math.nan, formulas[0].shown)]


def read_entries(text: str, variant: Variant, name: str) -> list[Entry]:
    """Every fair reading of the text in the box for this step, the likeliest first. Raises Unreadable if none."""
    step = variant.steps[name]
    if step.lettered:
        letters = read_letters(text, list(step.lettered), step.several)
        return [Entry(letters, letters)]
    if step.kind == "choice":
        box = variant.question.boxes.get(name)
        choice = read_choice(text, step.options, plain(box.ask.prompt) if box else "")
        return [Entry(choice, choice.replace("x", "×") if is_designation(choice) else choice)]
    expected = Expected.of(variant, name)
    if isinstance(step.value, Formula):
        return _formulas(text, step.value, expected)
    return _coefficients(text, step.form, expected) if step.form else _numbers(text, step, expected)


def shown(step: Step, value: Value) -> str:
    """One of the solver's values, in plain text."""
    return plain(value_markup(step, value))
