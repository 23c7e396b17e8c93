"""An XLSX workbook's cells as text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from marking.sheets.limits import LARGEST_FILE, MOST_COLUMNS, Row, check_size
from solvers.core import TriposError

_EXCEL_ROWS = 1_048_576


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # An ID may be a number that only its format pads with zeros.
    padded = re.fullmatch(r"0{2,}", cell.number_format or "")
    return f"{value:.15g}".zfill(len(padded[0]) if padded else 0)


def _rows(sheet: Any, path: Path) -> Iterator[Row]:
    sheet.reset_dimensions()
    rows = cells = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        rows, cells = rows + bool(row), cells + len(row)
        if number > _EXCEL_ROWS or len(row) > MOST_COLUMNS or cells > LARGEST_FILE // 2:
            raise TriposError(f"{path}, row {number}: the sheet is too large. Copy the table to a new workbook.")
        if row and any(texts := [_text(cell) for cell in row]):
            check_size(path, rows, len(texts))
            yield Row(number, texts)
        else:
            rows -= bool(row)


def _sheets(content: bytes, path: Path, computed: bool) -> dict[str, list[Row]]:
    import openpyxl

    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions, which have no bearing on the cells.
        warnings.simplefilter("ignore")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=computed)
        return {sheet.title: list(_rows(sheet, path)) for sheet in book.worksheets}


def read_workbook(content: bytes, path: Path) -> dict[str, list[Row]]:
    """The rows of each sheet. A formula gives its stored result, or its own text if it has none."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_FILE:
                raise TriposError(f"{path} unzips to over {LARGEST_FILE // 10**6} MB. Split it, or save it as CSV.")
            names = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
            has_formulas = any(re.search(rb"<(\w+:)?f[ >]", archive.read(name)) for name in names)
        sheets = _sheets(content, path, computed=False)
        for title, rows in _sheets(content, path, computed=True).items() if has_formulas else ():
            results = {row.number: row.cells for row in rows}
            for row in sheets[title]:
                for column, result in enumerate(results.get(row.number, ())):
                    row.cells[column] = result or row.cells[column]
    except TriposError:
        raise
    except Exception:
        # A damaged archive fails in many ways, deep inside zipfile, the XML parser or openpyxl.
        raise TriposError(f"{path} cannot be read as an XLSX workbook. Save it again as XLSX or CSV.") from None
    return sheets
