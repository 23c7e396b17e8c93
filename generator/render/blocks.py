"""The blocks that a document is made of, whatever its medium. All text is marked up."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from generator.figures import Figure
from solvers.core import Table
from solvers.core.record import Heading


@dataclass(slots=True)
class Paragraph:
    text: str


@dataclass(slots=True)
class Bullets:
    title: str
    items: Sequence[str]


@dataclass(slots=True)
class Working:
    """A sentence and its line of LaTeX, in pieces between which the line may break."""

    sentence: str
    pieces: Sequence[str]
    conclusion: str = ""
    # The step shown, if any, and its answer box such as '(b)(ii)' if it is asked for.
    name: str = ""
    box: str = ""


Block: TypeAlias = Paragraph | Bullets | Working | Heading | Table | Figure


def laid_out(table: Table) -> tuple[list[str], list[list[str]], list[bool]]:
    """The header and rows as text, with blocks side by side, and whether each column holds only numbers."""
    rows = [[f"${cell:.10g}$" if isinstance(cell, int | float) else str(cell) for cell in row] for row in table.rows]
    width = len(rows[0]) if rows else len(table.header)
    numeric = [all(row[i][:1] in ("$", "\\", "") and "=" not in row[i] for row in rows) for i in range(width)]
    depth = -(-len(rows) // table.blocks)
    rows += [[""] * width] * (depth * table.blocks - len(rows))
    merged = [[cell for row in rows[index::depth] for cell in row] for index in range(depth)]
    return list(table.header) * table.blocks, merged, numeric * table.blocks
