"""An Excel 97–2003 workbook's cells as text."""

import io
from pathlib import Path
from typing import Any

import xlrd

from marking.sheets.formats.cells import Tab, filled_rows, number_text


def _text(book: Any, cell: Any) -> str:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return number_text(cell.value, (style and style.format_str) or "")
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    return str(cell.value)


def read_xls(content: bytes, path: Path) -> list[Tab]:
    # xlrd would print its warnings among our JSON.
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    tabs = []
    for sheet in book.sheets():
        rows = ([_text(book, cell) for cell in row] for row in sheet.get_rows())
        tabs.append(Tab(sheet.name, filled_rows(enumerate(rows, 1), path), hidden=bool(sheet.visibility)))
    return tabs
