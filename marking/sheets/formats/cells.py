"""What every kind of workbook shares: its sheets, and a number as its cell means it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from marking.sheets.limits import LARGEST_FILE, MOST_COLUMNS, Row, check_size
from solvers.core import TriposError

_EXCEL_ROWS = 1_048_576
# In a number format: quoted, escaped, padding or bracketed text, where a % scales nothing.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


@dataclass(frozen=True)
class Tab:
    """One sheet of a workbook."""

    title: str
    rows: list[Row]
    hidden: bool = False
    # Cells, such as 'B2', with a formula whose result the file does not hold.
    uncalculated: Sequence[str] = ()


def number_text(value: float, number_format: str = "") -> str:
    if "%" in _LITERAL.sub("", number_format):
        # The cell shows 1.25%, and stores 0.0125.
        return f"{value * 100:.14g}%"
    # An ID may be a number that only its format pads with zeros.
    return f"{value:.15g}".zfill(len(number_format) if re.fullmatch("0{2,}", number_format) else 0)


def filled_rows(numbered: Iterable[tuple[int, list[str]]], path: Path) -> list[Row]:
    """Those that hold anything, within the limits."""
    rows: list[Row] = []
    cells = 0
    for number, texts in numbered:
        cells += len(texts)
        if number > _EXCEL_ROWS or len(texts) > MOST_COLUMNS or cells > LARGEST_FILE // 2:
            raise TriposError(f"{path}, row {number}: the sheet is too large. Copy the table to a new workbook.")
        if any(text.strip() for text in texts):
            rows.append(Row(number, texts))
            check_size(path, len(rows), len(texts))
    return rows
