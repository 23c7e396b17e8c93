"""A variant's question, worded: the text with its data filled in, the figure and the data tables."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from jinja2 import Environment, StrictUndefined, Template, TemplateError, meta

from generator.givens import Order
from generator.question import Part
from generator.render.blocks import Block, Bullets, Paragraph
from generator.render.markup import require_raw, spans
from generator.variant import Variant
from solvers.core import Table, Term, TriposError
from solvers.core.record import FEW_OPTIONS, Step
from solvers.steel.sections import Section

# The output is markup, which each medium escapes for itself. LaTeX may hold '{#'.
_JINJA = Environment(undefined=StrictUndefined, comment_start_string="<#--", comment_end_string="--#>")
_SHORT_TABLE = 8
_BLANK_LINE = re.compile(r"\n\s*\n")


def _printed(value: object) -> object:
    if type(value) is list:
        return ", ".join(map(str, value))
    return value.name if isinstance(value, Section) else value


_JINJA.finalize = _printed


@dataclass(frozen=True)
class WordedPart:
    letter: str
    part: Part
    text: str
    points: list[str]


@dataclass(frozen=True)
class Wording:
    opening: list[Block]
    parts: list[WordedPart]
    # The givens that the text does not state, and the rules to use.
    data: list[Block]
    tables: list[Table]

    @property
    def recap(self) -> list[Block]:
        """What a solution repeats before its working: all but the parts and the long tables."""
        return [*self.opening, *self.data, *(table for table in self.tables if len(table.rows) <= _SHORT_TABLE)]


class _Watched:
    """A term that notes when it is printed."""

    def __init__(self, term: Term) -> None:
        self._term = term
        self.printed = False

    def __str__(self) -> str:
        self.printed = True
        return str(self._term)

    def __getattr__(self, name: str) -> Any:
        self.printed |= name in ("eq", "tex")
        return getattr(self._term, name)


class _WatchedList(list[_Watched]):
    def __str__(self) -> str:
        return ", ".join(map(str, self))

    @property
    def eq(self) -> str:
        return ", ".join(term.eq for term in self)


@lru_cache(maxsize=2048)
def _compiled(source: str) -> tuple[Template, set[str]]:
    require_raw(source)
    # A condition that comes out empty leaves a blank line, which must not start a paragraph.
    source = _BLANK_LINE.sub("\0", source.strip())
    return _JINJA.from_string(source), meta.find_undeclared_variables(_JINJA.parse(source))


def _fill(source: str, context: Mapping[str, object], origin: str) -> str:
    try:
        text = _compiled(source)[0].render(context)
        paragraphs = [" ".join(paragraph.split()) for paragraph in text.split("\0") if paragraph.strip()]
        for paragraph in paragraphs:
            spans(paragraph)
    except (TemplateError, TriposError) as error:
        raise TriposError(f"{origin}, in the text '{' '.join(source.split())[:50]}…': {error}") from None
    return "\n\n".join(paragraphs)


def _watch(value: object) -> object:
    if isinstance(value, tuple):
        return _WatchedList(map(_Watched, value))
    return _Watched(value) if isinstance(value, Term) else value


def _data_rows(variant: Variant, context: Mapping[str, object], sources: Iterable[str]) -> list[list[str]]:
    mentioned = {name for source in sources for name in _compiled(source)[1]}
    rows = []
    for name, given in variant.question.givens.declared.items():
        value, shown = context[name], ""
        if isinstance(value, _Watched):
            shown = "" if value.printed else value.eq if given.symbol else str(value)
        elif isinstance(value, list):
            shown = "" if all(term.printed for term in value) else ", ".join(term.eq for term in value)
        elif name not in mentioned and not isinstance(value, Order):
            shown = value.name if isinstance(value, Section) else str(value)
        if shown:
            rows.append([given.meaning[:1].upper() + given.meaning[1:], shown])
    return rows


def _options(variant: Variant, part: Part) -> str:
    """Each as a paragraph, under its box's prompt if the part has other boxes."""
    lines = []
    for ask in part.asks:
        if options := variant.steps[ask.name].lettered:
            lines += [f"({variant.question.boxes[ask.name].numeral}) {ask.prompt}"] * (len(part.asks) > 1)
            lines += [f"**{letter}**\u00a0\u00a0{option.text}" for letter, option in options.items()]
    return "".join(f"\n\n{line}" for line in lines)


def word(variant: Variant) -> Wording:
    question = variant.question
    context = {name: _watch(value) for name, value in vars(variant.data).items()}
    opening: list[Block] = [
        Paragraph(text) for text in _fill(question.intro, context, question.origin).split("\n\n") if text
    ]
    if question.figure:
        opening.append(question.figure(variant.data))
    texts = [_fill(part.text, context, part.origin) + _options(variant, part) for part in question.parts]
    rules = [text for rule in question.rules if (text := _fill(rule, context, question.origin))]
    rows = _data_rows(variant, context, [question.intro, *(part.text for part in question.parts), *question.rules])
    data: list[Block] = []
    if rows:
        narrow = max(len(row[0]) for row in rows) <= 32 and not any(", \\(" in row[1] for row in rows)
        data.append(Table((), rows, blocks=2 if narrow and len(rows) > 3 else 1))
    if rules:
        data.append(Bullets("", rules))
    # Marking points are for the solution alone, so only they may see the branches.
    marker = context | {"branches": variant.record.branches}
    parts = [
        WordedPart(
            letter, part, text, [filled for point in part.points if (filled := _fill(point, marker, part.origin))]
        )
        for (letter, part), text in zip(question.lettered.items(), texts, strict=True)
    ]
    return Wording(opening, parts, data, list(question.tables(variant.data)) if question.tables else [])


def options_to_tick(step: Step) -> Sequence[str]:
    """A choice's options, if they are few enough to be offered."""
    return step.options if step.kind == "choice" and not step.several and len(step.options) <= FEW_OPTIONS else ()


def expected_entry(step: Step, magnitude: bool = False) -> str:
    """What stands beside an answer box: its unit, or the kind of thing to write."""
    formula = step.form or step.value
    if not isinstance(formula, float | str):
        return "formula in " + ", ".join(formula.symbols)
    if step.several:
        return "all the letters that apply"
    if step.kind == "choice":
        return " / ".join(options_to_tick(step)) or "designation"
    unit = "whole number" if step.kind == "count" else step.unit.pretty or "no unit"
    return f"{unit} (magnitude)" if magnitude else unit
