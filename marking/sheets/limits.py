"""A row of a table, and how large a table may be."""

from dataclasses import dataclass
from pathlib import Path

from solvers.core import TriposError

LARGEST_FILE = 50_000_000
MOST_ROWS = 100_000
MOST_COLUMNS = 5_000
HEADER_WITHIN = 50


@dataclass(slots=True)
class Row:
    number: int
    cells: list[str]

    def __getitem__(self, column: int | None) -> str:
        """Trimmed, and without the ="…" or apostrophe that makes a spreadsheet keep a cell as text."""
        text = self.cells[column].strip() if column is not None and column < len(self.cells) else ""
        if text.startswith('="') and text.endswith('"'):
            return text[2:-1].strip()
        return text[1:] if text[:1] == "'" and text[1:2] in tuple("=+-@0123456789") else text


def check_size(path: Path, rows: int, columns: int) -> None:
    if rows > MOST_ROWS + 1 or columns > MOST_COLUMNS:
        raise TriposError(f"{path} has over {MOST_ROWS} rows or {MOST_COLUMNS} columns. Split it into smaller files.")


def check_unzipped(path: Path, size: int) -> None:
    if size > LARGEST_FILE:
        raise TriposError(f"{path} unzips to over {LARGEST_FILE // 10**6} MB. Split it, or save it as CSV.")
