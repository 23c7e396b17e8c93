"""An XLSX workbook's cells as text."""

import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any

from marking.sheets.formats.cells import Tab, filled_rows, number_text


def _run(run: Any) -> str:
    """A piece of formatted text. Without its caret, a raised 6 would make 10⁶ into 106."""
    raised = not isinstance(run, str) and run.font.vertAlign == "superscript"
    return f"^{run}" if raised else str(run)


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, list):
        return "".join(map(_run, value))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    return number_text(value, cell.number_format or "")


def _result(written: Any, computed: Any) -> str:
    """A formula gives its stored result, or its own text if it was never calculated."""
    gave_empty_text = computed.value is None and computed.data_type == "str"
    return "" if gave_empty_text else _text(computed) or _text(written)


def _sheets(content: bytes, computed: bool) -> list[Any]:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=computed, rich_text=True)
    sheets: list[Any] = book.worksheets
    for sheet in sheets:
        sheet.reset_dimensions()
    return sheets


def read_xlsx(content: bytes, path: Path) -> list[Tab]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
        has_formulas = any(re.search(rb"<(\w+:)?f[ >]", archive.read(name)) for name in names)
    tabs = []
    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions, which have no bearing on the cells.
        warnings.simplefilter("ignore")
        results = _sheets(content, computed=True) if has_formulas else []
        for index, sheet in enumerate(_sheets(content, computed=False)):
            if has_formulas:
                pairs = zip(sheet.iter_rows(), results[index].iter_rows(), strict=True)
                rows = (list(map(_result, written, computed)) for written, computed in pairs)
            else:
                rows = (list(map(_text, row)) for row in sheet.iter_rows())
            tabs.append(Tab(sheet.title, filled_rows(enumerate(rows, 1), path), sheet.sheet_state != "visible"))
    return tabs
