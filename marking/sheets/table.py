"""The one table reader: any format, with the header found by what it says or by the rows below it."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

from marking.labels import label_key
from marking.sheets.formats.cells import Tab
from marking.sheets.formats.decoding import decode
from marking.sheets.formats.delimited import read_delimited
from marking.sheets.formats.webpage import is_webpage, read_webpage
from marking.sheets.formats.workbook import read_workbook
from marking.sheets.limits import HEADER_WITHIN, LARGEST_FILE, Row
from solvers.core import TriposError

# A header scores this much for a column that says who a row is about.
IDENTIFIES = 10
# Enough to know a header by, however wide it is.
_SCORED_COLUMNS = 300


def squashed(text: str) -> str:
    """Without case, spaces or punctuation, for comparing headers."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text[:500]).casefold())


@dataclass
class Sheet:
    """`header` is empty if none was found. `above` holds any title rows, and `every_row` the header's too."""

    path: Path
    every_row: list[Row]
    above: list[Row] = field(default_factory=list)
    header: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    # These two are empty unless the file is delimited text.
    separator: str = ""
    encoding: str = ""

    def where(self, row: Row) -> str:
        return f"{self.path}, row {row.number}"

    def column(self, name: str) -> int:
        """The column that a user has named."""
        found = [index for index, cell in enumerate(self.header) if squashed(cell) == squashed(name)]
        if len(found) != 1:
            problem = "several columns" if found else "no column"
            raise TriposError(f"{self.path} has {problem} headed '{name}'. Its headers are: {self.listing()}.")
        return found[0]

    def first(self, names: Sequence[str]) -> int | None:
        return first_headed(self.header, names)

    def values(self, column: int) -> list[str]:
        """What a column holds, without the dashes that stand for nothing."""
        return [text for row in self.rows if (text := row[column]) not in ("", "-")]

    def mostly(self, column: int, fits: Callable[[str], object]) -> bool:
        """Whether at least half of a sample of the column fits."""
        sample = [text for row in self.rows[:200] if (text := row[column][:300]) not in ("", "-")]
        return 2 * sum(bool(fits(text)) for text in sample) >= len(sample) > 0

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


def first_headed(header: Sequence[str], names: Sequence[str]) -> int | None:
    """The column with the earliest of these squashed names."""
    keys = [squashed(cell) for cell in header]
    return next((keys.index(name) for name in names if name in keys), None)


def _texts(row: Row, most: int | None = None) -> list[str]:
    return [" ".join(row[index].split()) for index in range(len(row.cells[:most]))]


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """Two rows as one header, where 'Question 1' may span '1a' and '1b', or '(a)' and '(b)'."""
    header, spanning = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        spanning = top or spanning
        if label_key(bottom):
            header.append(bottom)
        elif bottom and re.fullmatch(r"\D*\d+\W*", spanning) and label_key(f"{spanning} {bottom}"):
            header.append(f"{spanning} {bottom}")
        else:
            header.append(f"{top} {bottom}".strip())
    return header


@dataclass(frozen=True)
class _Found:
    score: int = 0
    position: int = 0
    depth: int = 1


@dataclass(frozen=True)
class HeaderFinder:
    # How surely a row of cells is the header: 0 if it is not.
    score: Callable[[Sequence[str]], int]
    # Whether a cell says who someone is, which puts its row below the header in any language.
    is_person: Callable[[str], object] = lambda text: False

    def find(self, rows: Sequence[Row]) -> _Found:
        top = [_texts(row, _SCORED_COLUMNS) for row in rows[:HEADER_WITHIN]]
        options = [_Found(self.score(cells), position) for position, cells in enumerate(top)]
        people = next((index for index, cells in enumerate(top) if any(map(self.is_person, cells))), None)
        for position in range(len(top[:people]) - 1):
            upper, lower = top[position : position + 2]
            # A cell that is merged downwards leaves a gap below it.
            if any(above and not below for above, below in zip_longest(upper, lower)):
                options.append(_Found(self.score(_stacked(upper, lower)), position, depth=2))
        best = max(options, key=lambda option: option.score, default=_Found())
        if best.score < IDENTIFIES and people:
            widths = [sum(map(bool, cells)) for cells in top[:people]]
            if max(widths) > 1:
                position = widths.index(max(widths))
                return _Found(max(1, options[position].score), position)
        return best

    def merit(self, rows: Sequence[Row]) -> tuple[int, int]:
        found = self.find(rows)
        return found.score, found.position


def read_bytes(path: Path) -> bytes:
    if not path.is_file():
        raise TriposError(f"{path} is not a file. Check the path.")
    if path.stat().st_size > LARGEST_FILE:
        raise TriposError(f"{path} is over {LARGEST_FILE // 10**6} MB. Split it into smaller files.")
    return path.read_bytes()


def _rows_of(tab: Tab, path: Path, notes: list[str]) -> list[Row]:
    if cells := tab.uncalculated:
        notes.append(
            f"{path}: the formulas in {', '.join(cells[:8])}{', …' * (len(cells) > 8)} have no stored result, and "
            "were read as typed. Open the workbook, recalculate it and save it."
        )
    return tab.rows


def _chosen_rows(tabs: list[Tab], path: Path, finder: HeaderFinder, title: str | None, notes: list[str]) -> list[Row]:
    def titles(listed: list[Tab]) -> str:
        return ", ".join(f"'{tab.title}'" + (" (hidden)" if tab.hidden else "") for tab in listed)

    if title is not None:
        for tab in tabs:
            if tab.title.strip().casefold() == title.strip().casefold():
                return _rows_of(tab, path, notes)
        raise TriposError(f"{path} has no sheet '{title}'. Give --sheet one of: {titles(tabs)}.")
    filled = [tab for tab in tabs if tab.rows]
    if not filled:
        return []
    if all(tab.hidden for tab in filled):
        raise TriposError(f"{path} holds nothing but on hidden sheets. To read one, give --sheet: {titles(filled)}.")
    chosen = max((tab for tab in filled if not tab.hidden), key=lambda tab: finder.find(tab.rows).score)
    if others := [tab for tab in filled if tab is not chosen]:
        notes.append(f"{path}: only the sheet '{chosen.title}' was read, not {titles(others)}. --sheet picks another.")
    return _rows_of(chosen, path, notes)


def read_sheet(
    path: Path,
    finder: HeaderFinder,
    notes: list[str],
    encoding: str | None = None,
    title: str | None = None,
    content: bytes | None = None,
) -> Sheet:
    """`title` picks a sheet if the file is a workbook. `content` stands for the file, as when it lies in a zip."""
    content = read_bytes(path) if content is None else content
    tabs, text, used = read_workbook(content, path), "", ""
    if tabs is None:
        text, used = decode(content, path, encoding, notes)
        if is_webpage(text, path):
            tables, text = read_webpage(text, path)
            tabs, used = tables or None, ""
    if tabs is None:
        rows, separator = read_delimited(text, path, finder.merit)
    else:
        rows, separator = _chosen_rows(tabs, path, finder, title, notes), ""
    if not rows:
        raise TriposError(f"{path} is empty.")
    found = finder.find(rows)
    if not found.score:
        return Sheet(path, rows, [], [], rows, separator, used)
    heading = rows[found.position : found.position + found.depth]
    header = _texts(heading[0]) if found.depth == 1 else _stacked(*map(_texts, heading))
    # A long export may repeat its header.
    repeats = [row.cells for row in heading]
    body = [row for row in rows[found.position + found.depth :] if row.cells not in repeats]
    return Sheet(path, rows, rows[: found.position], header, body, separator, used)
