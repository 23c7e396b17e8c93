"""CSV and its kin: finding the separator, reading the rows, and changing single cells."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, islice
from pathlib import Path

from marking.sheets.limits import HEADER_WITHIN, MOST_ROWS, Row, check_size

SEPARATORS = ",;\t|"
_LINE_END = re.compile(r"(\r+\n|\r|\n)")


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
        if "".join(cells).strip():
            yield Row(start + 1, cells)
        start += used


def _unquoted(cell: str) -> str:
    text = cell.strip()
    return text[1:-1].replace('""', '"') if len(text) > 1 and text[0] == text[-1] == '"' else cell


def _lines(text: str, path: Path) -> list[str]:
    text = re.sub(r"\r+\n?", lambda end: "\n" if end[0][-1] == "\n" else "\n" * len(end[0]), text)
    if text.count("\n") > 10 * MOST_ROWS:
        check_size(path, text.count("\n"), 0)
    return [line + "\n" for line in text.split("\n")]


def read_delimited(
    text: str, path: Path, best_header: Callable[[Sequence[Row]], tuple[int, int]]
) -> tuple[list[Row], str]:
    """The rows, and the separator. `best_header` gives the score and position of the likeliest header."""
    lines = _lines(text, path)
    stated = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.I)
    if stated:
        lines[0] = "\n"

    def merit(separator: str) -> tuple[int, int, int]:
        rows = list(islice(_records(lines, separator), HEADER_WITHIN))
        best, position = best_header(rows)
        width = len(rows[position].cells) if rows else 0
        return best, -position, sum(len(row.cells) == width > 1 for row in rows)

    separator = stated[1] if stated else max(SEPARATORS, key=merit)
    rows: list[Row] = []
    for row in _records(lines, separator):
        rows.append(row)
        check_size(path, len(rows), len(row.cells))
    return rows, separator


def with_column(text: str, separator: str, column: int, values: Mapping[int, str]) -> str:
    """The text with new values in one column, by row number. Every other character stays as it was."""
    starts = [0, *accumulate(map(len, _LINE_END.split(text)))][::2]
    ending = rf"{re.escape(separator)}\r\n"
    cell = re.compile(rf' *"(?:[^"]|"")*+"(?![^{ending}])|[^{ending}]*')
    pieces, done = [], 0
    for number, value in sorted(values.items()):
        found, missing = cell.match(text, starts[number - 1]), column
        assert found
        while missing and text.startswith(separator, found.end()):
            found, missing = cell.match(text, found.end() + 1), missing - 1
            assert found
        quoted = separator in value or (not missing and found[0].startswith('"'))
        # A short row is lengthened as far as the column.
        pieces += [text[done : found.end() if missing else found.start()], separator * missing]
        pieces.append(f'"{value}"' if quoted else value)
        done = found.end()
    return "".join(pieces) + text[done:]
