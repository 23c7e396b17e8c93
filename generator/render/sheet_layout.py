"""Laying a paper's boxes and spaces out on the pages of its answer sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from generator.question import hand_label
from generator.render.maths import plain
from generator.render.wording import expected_entry, options_to_tick
from generator.sheet import Layout, Rect, Region, Tick
from generator.variant import Variant

LEFT, RIGHT = 22.0, 188.0
PROMPT_LEFT, PROMPT_WIDTH = 42.0, 52.0
INSTRUCTIONS_TOP = 42.0
_FIRST_TOP, _TOP, _BOTTOM = 54.0, 42.0, 270.0
_HEADING = 8.0
_BOX_LEFT, _BOX_WIDTH, _BOX_HEIGHT = 99.0, 58.0, 11.0
# Clear paper around each frame, in which writing that strays can be seen.
_CLEAR = 2.0
_SPACE_TITLE = 5.0
_SQUARE = 5.0
# Upper bounds for small type, by which room is left for it.
_LETTER, _LINE = 1.8, 4.0


@dataclass(frozen=True)
class Row:
    """What is asked, before it has a place. `prompt` is marked up; `hint` and `options` are plain."""

    label: str
    kind: Literal["number", "text", "ticks", "space"]
    prompt: str = ""
    hint: str = ""
    options: tuple[str, ...] = ()
    marks: float = 0
    is_wide: bool = False


@dataclass(frozen=True)
class Heading:
    number: int
    title: str
    continued: bool = False


@dataclass(frozen=True)
class SheetPage:
    # Each with its top.
    headings: tuple[tuple[Heading, float], ...]
    rows: tuple[tuple[Row, Region], ...]


@dataclass(frozen=True, eq=False)
class Plan:
    pages: tuple[SheetPage, ...]
    layout: Layout


def _rows(variant: Variant, number: int) -> Iterator[Row]:
    for letter, part in variant.question.lettered.items():
        for ask in part.asks:
            step, label = variant.steps[ask.name], variant.question.boxes[ask.name].label(number)
            hint = expected_entry(step, ask.magnitude)
            if options := options_to_tick(step):
                yield Row(label, "ticks", ask.prompt, options=tuple(options))
            elif step.form or step.kind == "formula":
                yield Row(label, "text", f"{ask.prompt}, as a {hint}", is_wide=True)
            else:
                yield Row(label, "text" if step.kind == "choice" else "number", ask.prompt, hint)
        if part.hand_marks:
            yield Row(hand_label(number, letter), "space", marks=part.hand_marks)


def _extent(text: str, widest: float) -> tuple[float, float]:
    """The width and height that are left for a line of small type, which wraps if it must."""
    width = round(_LETTER * len(text) + 4)
    return min(width, widest), _LINE * -(-width // widest) + 1


def _tick_grid(row: Row) -> tuple[int, int, float, float]:
    """Columns and lines of options, and the width and height of each."""
    longest = max(row.options, key=len)
    most = len(row.options) if len(longest) == 1 else 3
    columns = max(1, min(most, int((RIGHT - _BOX_LEFT) / (_SQUARE + 4 + _extent(longest, RIGHT)[0]))))
    width = (RIGHT - _BOX_LEFT) // columns
    return columns, -(-len(row.options) // columns), width, _extent(longest, width - _SQUARE - 4)[1] + 2


def _height(row: Row) -> float:
    if row.kind == "space":
        return _SPACE_TITLE + min(20 + 10 * row.marks, 120) + 2 * _CLEAR
    _, lines, _, pitch = _tick_grid(row) if row.options else (0, 0, 0, 0)
    return max(_BOX_HEIGHT, lines * pitch, _extent(plain(row.prompt), PROMPT_WIDTH)[1]) + 2 * _CLEAR


def _ticks(row: Row, band: Rect) -> Region:
    columns, lines, width, pitch = _tick_grid(row)
    ticks, printed = [], []
    for index, option in enumerate(row.options):
        x = _BOX_LEFT + width * (index % columns)
        middle = band.y + band.height / 2 + pitch * (index // columns - (lines - 1) / 2)
        ticks.append(Tick(option=option, square=Rect(x, middle - _SQUARE / 2, _SQUARE, _SQUARE)))
        printed.append(_beside(ticks[-1].square, option, width - _SQUARE - 4))
    frame = band.grown(-4, -_CLEAR)
    return Region(label=row.label, kind="ticks", frame=frame, row=band, ticks=tuple(ticks), printed=tuple(printed))


def _beside(frame: Rect, text: str, widest: float) -> Rect:
    width, height = _extent(text, widest)
    return Rect(frame.right + 2.5, frame.y + (frame.height - height) / 2, width, height)


def _region(row: Row, top: float, height: float) -> Region:
    if row.kind == "space":
        band = Rect(LEFT - 4, top + _SPACE_TITLE, RIGHT - LEFT + 8, height - _SPACE_TITLE)
        return Region(label=row.label, kind="space", frame=band.grown(-4, -_CLEAR), row=band)
    band = Rect(_BOX_LEFT - 4, top, RIGHT - _BOX_LEFT + 8, height)
    if row.kind == "ticks":
        return _ticks(row, band)
    width = RIGHT - _BOX_LEFT if row.is_wide else _BOX_WIDTH
    frame = Rect(_BOX_LEFT, top + (height - _BOX_HEIGHT) / 2, width, _BOX_HEIGHT)
    printed = (_beside(frame, row.hint, RIGHT - frame.right),) if row.hint else ()
    return Region(label=row.label, kind=row.kind, frame=frame, row=band, printed=printed)


def _paginated(questions: Sequence[tuple[Heading, Sequence[Row]]]) -> list[list[Heading | Row]]:
    pages: list[list[Heading | Row]] = [[]]
    room = _BOTTOM - _FIRST_TOP
    for heading, rows in questions:
        for index, row in enumerate(rows):
            if pages[-1] and _height(row) + (0 if index else _HEADING) > room:
                pages.append([])
                room = _BOTTOM - _TOP
            if not (index and pages[-1]):
                pages[-1].append(replace(heading, continued=index > 0))
                room -= _HEADING
            pages[-1].append(row)
            room -= _height(row)
    return pages


def _placed(items: Sequence[Heading | Row], top: float) -> SheetPage:
    """The spaces share out what is left of the page."""
    spaces = sum(isinstance(item, Row) and item.kind == "space" for item in items)
    spare = _BOTTOM - top - sum(_height(item) if isinstance(item, Row) else _HEADING for item in items)
    extra = min(max(spare, 0) // spaces, 60) if spaces else 0
    headings, rows = [], []
    for item in items:
        if isinstance(item, Heading):
            headings.append((item, top))
            top += _HEADING
        else:
            height = _height(item) + (extra if item.kind == "space" else 0)
            rows.append((item, _region(item, top, height)))
            top += height
    return SheetPage(tuple(headings), tuple(rows))


@lru_cache(maxsize=64)
def _planned(questions: tuple[tuple[Heading, tuple[Row, ...]], ...]) -> Plan:
    pages = tuple(_placed(items, _TOP if index else _FIRST_TOP) for index, items in enumerate(_paginated(questions)))
    return Plan(pages, Layout(pages=tuple(tuple(region for _, region in page.rows) for page in pages)))


def plan_for(variants: Sequence[Variant]) -> Plan:
    return _planned(
        tuple(
            (Heading(number, variant.question.title), tuple(_rows(variant, number)))
            for number, variant in enumerate(variants, 1)
        )
    )
