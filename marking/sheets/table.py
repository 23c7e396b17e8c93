"""The one table reader: CSV, TSV or XLSX, with the header found by what it says."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import TypeAlias

from marking.sheets.decoding import decode
from marking.sheets.limits import LARGEST_FILE, MOST_ROWS, Row, check_size
from marking.sheets.workbook import read_workbook
from solvers.core import TriposError

SEPARATORS = ",;\t|"
_HEADER_WITHIN = 50

# How surely a row of cells is the header: 0 if it is not.
HeaderScore: TypeAlias = Callable[[Sequence[str]], int]


def squashed(text: str) -> str:
    """Without case, spaces or punctuation, for comparing headers."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text[:500]).casefold())


@dataclass
class Sheet:
    """`header` is empty if none was found. `above` holds any title rows."""

    path: Path
    above: list[Row]
    header: list[str]
    rows: list[Row]
    separator: str = ""

    def where(self, row: Row) -> str:
        return f"{self.path}, row {row.number}"

    def column(self, name: str) -> int:
        """The column that a user has named."""
        found = [index for index, cell in enumerate(self.header) if squashed(cell) == squashed(name)]
        if len(found) != 1:
            problem = "several columns" if found else "no column"
            raise TriposError(f"{self.path} has {problem} headed '{name}'. Its headers are: {self.listing()}.")
        return found[0]

    def listing(self) -> str:
        cells = [cell[:40] for cell in self.header or (self.rows[0].cells if self.rows else []) if cell.strip()]
        return ", ".join(cells[:12]) + ", …" * (len(cells) > 12)

    def overflowing(self) -> dict[int, str]:
        """By row number, a message for each row whose cells cannot be matched to the columns."""
        if not self.separator:
            return {}
        width = len(self.header)
        # Some programs end every row with a separator; one row that does so has probably been shifted.
        lengths = {len(row.cells) for row in self.rows}
        trailing = len(lengths) == 1 and len(self.rows) > 1
        return {
            row.number: f"{self.where(row)} has more cells than the header, so its columns are in doubt. "
            f"Put quotes round any value that holds {self.separator!r}."
            for row in self.rows
            if len(row.cells) > width and (not trailing or any(cell.strip() for cell in row.cells[width:]))
        }


def _records(lines: list[str], separator: str) -> Iterator[Row]:
    """A quote that is never properly closed is kept as text, and cannot swallow the rows after it."""
    start = 0
    while start < len(lines):
        following = (lines[index] for index in range(start, min(start + 200, len(lines))))
        reader = csv.reader(following, delimiter=separator, strict=True, skipinitialspace=True)
        try:
            cells, used = next(reader), reader.line_num
        except csv.Error:
            cells, used = [_unquoted(cell) for cell in lines[start].rstrip("\n").split(separator)], 1
        if any(cell.strip() for cell in cells):
            # Canvas indents its 'Points Possible' row, and wants it back as it was.
            cells[0] = lines[start][: len(lines[start]) - len(lines[start].lstrip(" "))] + cells[0].lstrip(" ")
            yield Row(start + 1, cells)
        start += used


def _unquoted(cell: str) -> str:
    text = cell.strip()
    return text[1:-1].replace('""', '"') if len(text) > 1 and text[0] == text[-1] == '"' else cell


def _best_header(rows: Sequence[Row], score: HeaderScore) -> tuple[int, int]:
    """The highest score, and the position of the first row that has it."""
    scores = [score([row[i] for i in range(len(row.cells))]) for row in rows[:_HEADER_WITHIN]]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def _text_rows(text: str, path: Path, score: HeaderScore) -> tuple[list[Row], str]:
    text = re.sub(r"\r+\n|\r", "\n", text)
    if text.count("\n") > 10 * MOST_ROWS:
        check_size(path, text.count("\n"), 0)
    lines = [line + "\n" for line in text.split("\n")]
    stated = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.I)
    if stated:
        lines[0] = "\n"

    def merit(separator: str) -> tuple[int, int, int]:
        rows = list(islice(_records(lines, separator), _HEADER_WITHIN))
        best, position = _best_header(rows, score)
        width = len(rows[position].cells) if rows else 0
        return best, -position, sum(len(row.cells) == width > 1 for row in rows)

    separator = stated[1] if stated else max(SEPARATORS, key=merit)
    rows = list(islice(_records(lines, separator), MOST_ROWS + 2))
    check_size(path, len(rows), max((len(row.cells) for row in rows), default=0))
    return rows, separator


def read_sheet(path: Path, score: HeaderScore, notes: list[str], encoding: str | None = None) -> Sheet:
    if not path.is_file():
        raise TriposError(f"{path} is not a file. Check the path.")
    if path.stat().st_size > LARGEST_FILE:
        raise TriposError(f"{path} is over {LARGEST_FILE // 10**6} MB. Split it into smaller files.")
    content, separator = path.read_bytes(), ""
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise TriposError(
            f"{path} is a PDF, or an old or locked Office file. Save it as XLSX or CSV, with no password."
        )
    if content.startswith(b"PK\x03\x04"):
        sheets = {title: rows for title, rows in read_workbook(content, path).items() if rows}
        title = max(sheets, key=lambda title: _best_header(sheets[title], score)[0], default="")
        rows = sheets.pop(title, [])
        if sheets:
            notes.append(f"{path}: only the sheet '{title}' was read, not {', '.join(map(repr, sheets))}.")
    else:
        rows, separator = _text_rows(decode(content, path, encoding, notes), path, score)
    if not rows:
        raise TriposError(f"{path} is empty.")
    best, position = _best_header(rows, score)
    if not best:
        return Sheet(path, [], [], rows, separator)
    header = [" ".join(rows[position][index].split()) for index in range(len(rows[position].cells))]
    # A long export may repeat its header.
    body = [row for row in rows[position + 1 :] if row.cells != rows[position].cells]
    return Sheet(path, rows[:position], header, body, separator)
