"""HTML: the tables that student-record systems export as '.xls', and the text typed into a Moodle assignment."""

import re
from html.parser import HTMLParser
from pathlib import Path

from marking.sheets.formats.cells import Tab, filled_rows
from marking.sheets.limits import MOST_COLUMNS, MOST_ROWS, check_size
from solvers.core import TriposError

_BREAKS = ("br", "p", "div", "li", "h1", "h2", "h3", "h4")
_UNSEEN = ("script", "style", "title")


def is_webpage(text: str, path: Path) -> bool:
    start = text[:1000].lstrip()
    if start.startswith("MIME-Version:") or (start.startswith("<?xml") and "<html" not in start):
        raise TriposError(f"{path} is XML or a web archive, not a table. Open it, and save it as XLSX or CSV.")
    return start.startswith("<") and bool(re.search(r"<(html|body|table|div|p)[\s>]", text, re.I))


class _Table:
    def __init__(self) -> None:
        self.rows: list[list[list[str]]] = []
        # By column, the last row that a cell from above reaches into.
        self._covered: dict[int, int] = {}

    def new_cell(self, columns: int, rows: int) -> list[str]:
        if not self.rows:
            self.rows.append([])
        row, cell = self.rows[-1], list[str]()
        while self._covered.get(len(row), 0) >= len(self.rows):
            row.append([])
        if rows > 1:
            self._covered |= dict.fromkeys(range(len(row), len(row) + columns), len(self.rows) + rows - 1)
        row += [cell, *([] for _ in range(columns - 1))]
        return cell


def _span(text: str | None, most: int) -> int:
    return max(1, min(int(text), most)) if text and re.fullmatch("[0-9]{1,9}", text) else 1


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path
        self.tables: list[_Table] = []
        self.outside: list[str] = []
        self._open: list[_Table] = []
        self._text = self.outside
        self._cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif tag == "tr" and self._open:
            self._open[-1].rows.append([])
        elif tag in ("td", "th") and self._open:
            table, spans = self._open[-1], dict(attrs)
            before = len(table.rows[-1]) if table.rows else 0
            self._text = table.new_cell(
                _span(spans.get("colspan"), MOST_COLUMNS), _span(spans.get("rowspan"), MOST_ROWS)
            )
            self._cells += len(table.rows[-1]) - before
            # Spans make many cells from few bytes.
            check_size(self.path, max(len(table.rows), self._cells // 50), len(table.rows[-1]))
        elif tag in _UNSEEN:
            self._text = []
        elif tag in _BREAKS:
            self._text.append("\n")
        elif tag == "sup":
            # Otherwise 10⁶ would be 106.
            self._text.append("^")

    def handle_endtag(self, tag: str) -> None:
        if tag == "table" and self._open:
            self._open.pop()
        if tag in ("table", "td", "th", *_UNSEEN):
            self._text = self.outside
        elif tag in _BREAKS:
            self._text.append("\n")

    def handle_data(self, data: str) -> None:
        self._text.append(re.sub(r"\s+", " ", data))


def read_webpage(text: str, path: Path) -> tuple[list[Tab], str]:
    """Its tables, and the text outside them."""
    page = _Page(path)
    page.feed(text)
    page.close()
    tabs = []
    for number, table in enumerate(page.tables, 1):
        rows = ([" ".join("".join(cell).split()) for cell in row] for row in table.rows)
        tabs.append(Tab(f"table {number}", filled_rows(enumerate(rows, 1), path)))
    return tabs, "".join(page.outside)
