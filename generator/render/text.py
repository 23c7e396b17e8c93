"""Blocks as plain text, for a terminal."""

import textwrap
from collections.abc import Iterable, Iterator

from generator.figures import Figure, Picture
from generator.render.blocks import Block, Bullets, Paragraph, Working, laid_out
from generator.render.maths import plain
from generator.render.wording import word
from generator.render.working import worked_parts
from generator.variant import Variant
from solvers.core import Table
from solvers.core.numbers import plain_number

WIDTH = 100


def _wrapped(text: str, first: str = "", rest: str = "") -> str:
    return textwrap.fill(text, WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)


def _table(table: Table) -> Iterator[str]:
    header, rows, _ = laid_out(Table(table.header, table.rows))
    cells = [[plain(cell) for cell in row] for row in ([header] if header else []) + rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    if table.caption:
        yield plain(table.caption)
    for row in cells:
        yield "    " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()


def _lines(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Working):
            if block.sentence:
                yield _wrapped(plain(block.sentence))
            line = plain(f"${' '.join(block.pieces)}$") if block.pieces else ""
            parts = (line, plain(block.conclusion), f"← {block.box}" if block.box else "")
            yield _wrapped("   ".join(filter(None, parts)), "    ", "      ")
        elif isinstance(block, Table):
            yield from _table(block)
        elif isinstance(block, Figure):
            yield _wrapped(f"[Figure: {plain(block.description)}]")
            for panel in block.panels:
                if isinstance(panel, Picture) and panel is not block:
                    yield _wrapped(f"[Picture: {plain(panel.description)}]")
        elif isinstance(block, Bullets):
            yield from [f"{block.title}:"] * bool(block.title)
            yield from (_wrapped(plain(item), "  - ", "    ") for item in block.items)
        else:
            yield _wrapped(plain(block.text), "" if isinstance(block, Paragraph) else "== ")


def worked_text(variant: Variant) -> str:
    """The question, with each part followed by its solution."""
    wording, worked = word(variant), worked_parts(variant)
    lines = [plain(variant.question.title), "", *_lines(wording.recap)]
    for part in wording.parts:
        text = f"{plain(part.text)} [{plain_number(part.part.marks)}]"
        points = [Bullets("Marking points", part.points)] * bool(part.points)
        lines += [
            "",
            _wrapped(text, f"({part.letter}) ", "    "),
            "",
            *_lines([*worked[part.letter], *points]),
        ]
    return "\n".join(lines)
