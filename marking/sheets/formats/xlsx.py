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


def _result(written: Any, computed: Any, stale: bool, uncalculated: list[str]) -> str:
    """A formula gives its stored result, or its own text if it was never calculated."""
    missing = computed.value is None and computed.data_type != "str"
    if written.data_type == "f" and (missing or (stale and computed.value == 0)):
        uncalculated.append(written.coordinate)
        return _text(written)
    return _text(computed)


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
        # A program that cannot calculate may store 0 for every formula, and ask Excel to work them out on opening.
        settings = archive.read("xl/workbook.xml") if "xl/workbook.xml" in archive.namelist() else b""
        stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', settings))
    tabs = []
    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions, which have no bearing on the cells.
        warnings.simplefilter("ignore")
        results = _sheets(content, computed=True) if has_formulas else []
        for index, sheet in enumerate(_sheets(content, computed=False)):
            uncalculated: list[str] = []
            if has_formulas:
                pairs = zip(sheet.iter_rows(), results[index].iter_rows(), strict=True)
                rows = ([_result(a, b, stale, uncalculated) for a, b in zip(*pair, strict=False)] for pair in pairs)
            else:
                rows = (list(map(_text, row)) for row in sheet.iter_rows())
            filled = filled_rows(enumerate(rows, 1), path)
            tabs.append(Tab(sheet.title, filled, sheet.sheet_state != "visible", uncalculated))
    return tabs
