"""What a student put in one box, read as the kind of thing that the box asks for."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from generator.question import Ask
from generator.render.maths import plain
from generator.render.working import value_markup
from marking.reading.formulas import read_formula, sample_points
from marking.reading.numbers import read_number
from marking.reading.text import Unreadable, right_hand_side, tidy
from solvers.core import Formula
from solvers.core.numbers import EXACT, plain_number
from solvers.core.record import FEW_OPTIONS, Step, Value
from solvers.core.units import COMMON
from solvers.steel.sections import normal_designation

_SAME_MEANING = (
    {"yes", "y", "true"},
    {"no", "n", "false"},
    {"passes", "pass", "passed", "ok", "okay", "adequate", "safe", "satisfactory"},
    {"fails", "fail", "failed", "notok", "inadequate", "notadequate", "unsafe", "notsafe", "unsatisfactory"},
    {"toughened", "tempered"},
)


@dataclass(frozen=True)
class Entry:
    """One way to read a box. `value` is in the key's unit; a formula's is its values at the sample points."""

    value: float | str | tuple[float, ...]
    shown: str
    # The number as typed, before any conversion.
    number: float | None = None
    wrong_dimension: bool = False


def _words(text: str) -> str:
    text = re.sub(r"^(?:it is|it|the)\s+|\s+(?:governs|first)$", "", text.casefold().strip(" .!"))
    return re.sub(r"[\s_'’-]+", "", text.replace("&", "and"))


def _named_options(text: str, options: Sequence[str]) -> list[str]:
    said = _words(text)
    meanings = next((group for group in _SAME_MEANING if said in group), {said})
    return [each for each in options if _words(each) == said] or [each for each in options if _words(each) in meanings]


def _choice_in_words(text: str, options: Sequence[str]) -> Entry:
    """An option, perhaps with a noun after it ('turbulent flow') or a reason ('no, it fails')."""
    first, *reasons = re.split(r"[,;:(]| - ", text)
    without_noun = re.sub(r" (?:glass|flow|plate|leaves|axis)$", "", first.strip(), flags=re.I)
    found = _named_options(text, options) or _named_options(without_noun, options)
    others = {option for reason in reasons for option in _named_options(reason.strip(" )"), options)}
    hedged = re.search(r"\?|\bor\b", text, re.I) and not _named_options(text, options)
    if len(found) != 1 or others - set(found) or hedged:
        raise Unreadable(f"Give one of: {', '.join(options)}.")
    return Entry(found[0], found[0])


def _choice(text: str, step: Step) -> Entry:
    if len(step.options) <= FEW_OPTIONS:
        # A reason such as '(M = 12 > 10)' is no part of the choice.
        return _choice_in_words(right_hand_side(re.sub(r"\(.*\d.*\)", "", tidy(text))), step.options)
    text = right_hand_side(tidy(text))
    if named := _named_options(text, step.options):
        return Entry(named[0], re.sub(r"(?<=\d)x(?=\d)", "×", named[0]))
    designation = normal_designation(re.sub(r"\s*kg(/m)?\b|\s*\bS\d{3}\b|\.$", "", text, flags=re.I))
    designation = re.sub(r"(?<=\d)(?:uk?[bc]|[-/])(?=\d)", "x", designation)
    # The exact mass may stand in place of the rounded one.
    designation = re.sub(r"\d+\.\d$", lambda mass: str(int(float(mass[0]) + 0.5)), designation)
    if not re.fullmatch(r"\d+x\d+x\d+", designation):
        raise Unreadable("Give one entry from the table, such as 457x152x52.")
    return Entry(designation, designation.replace("x", "×"))


def _numbers(text: str, step: Step, ask: Ask) -> list[Entry]:
    entries = []
    for reading in read_number(text, step.unit, ask.magnitude, step.kind):
        typed_in = reading.unit or step.unit
        shown = f"{plain_number(reading.number, EXACT)} {typed_in.pretty}".strip()
        fits = typed_in.dimension == step.unit.dimension
        if not fits and any(name not in COMMON for name, _ in typed_in.factors):
            # In '2W' or '0.4L' the letter is more likely the question's symbol than watts or litres.
            raise Unreadable("Give the number alone, or with its unit, and no symbol.")
        value = reading.number * (typed_in.scale / step.unit.scale if fits else 1)
        if not math.isclose(value, reading.number):
            shown += f" = {plain_number(value, 6)} {step.unit.pretty}".rstrip()
        if ask.magnitude and isinstance(step.value, float):
            value = math.copysign(value, step.value)
        entries.append(Entry(value, shown, math.copysign(reading.number, value), not fits))
    return entries


def formula_values(formula: Formula, symbols: tuple[str, ...]) -> tuple[float, ...]:
    return tuple(formula.at(point) for point in sample_points(symbols))


def _formulas(text: str, formula: Formula, ask: Ask) -> list[tuple[float, ...]]:
    readings = read_formula(text, formula.symbols)
    readings += [[-value for value in reading] for reading in readings if ask.magnitude]
    return [tuple(reading) for reading in readings]


def _coefficients(text: str, step: Step, form: Formula, ask: Ask) -> list[Entry]:
    """The multiple of `form` that was typed. A bare number is taken to be that multiple."""
    entries = []
    for values in _formulas(text, form, ask):
        ratios = [value / base for value, base in zip(values, formula_values(form, form.symbols), strict=True)]
        for each in (ratios, values):
            if math.isfinite(each[0]) and all(math.isclose(value, each[0], rel_tol=1e-6) for value in each):
                entries.append(Entry(each[0], f"{plain_number(each[0])} × {plain(f'${form.latex}$')}"))
    return entries or [Entry(math.nan, tidy(text))]


def read_entries(text: str, step: Step, ask: Ask) -> list[Entry]:
    """Every fair reading, the likeliest first. Raises Unreadable if there is none."""
    if step.kind == "choice":
        return [_choice(text, step)]
    if isinstance(step.value, Formula):
        return [Entry(values, tidy(text)) for values in _formulas(text, step.value, ask)]
    return _coefficients(text, step, step.form, ask) if step.form else _numbers(text, step, ask)


def shown(step: Step, value: Value) -> str:
    """One of the solver's values, in plain text."""
    return plain(value_markup(step, value))
