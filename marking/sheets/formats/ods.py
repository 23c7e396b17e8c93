"""An OpenDocument spreadsheet's cells as text."""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from marking.sheets.formats.cells import Tab, filled_rows, number_text
from marking.sheets.limits import Row, check_size

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def _words(element: Element) -> str:
    inner = (_SPACES.get(child.tag, "") + _words(child) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)


def _text(cell: Element) -> str:
    # Only the cell's own paragraphs: a comment has others, deeper down.
    paragraphs = cell.findall(f"{_TEXT}p")
    shown, kind = "\n".join(map(_words, paragraphs)), cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "currency", "percentage") and not re.fullmatch(r"0\d+", shown):
        # What is shown may be rounded.
        return number_text(float(cell.attrib[f"{_OFFICE}value"]), "%" if kind == "percentage" else "")
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", shown).replace("T", " ")
    if kind is None and not paragraphs:
        return cell.get(f"{_TABLE}formula", "").removeprefix("of:")
    return shown or cell.get(f"{_OFFICE}string-value", "")


def _cells(row: Element, path: Path) -> list[str]:
    """Empty cells are repeated to the edge of the sheet, so they count only if something follows them."""
    cells: list[str] = []
    width = 0
    for cell in row:
        repeats = max(1, int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        if text := _text(cell):
            check_size(path, 0, width + repeats)
            cells += [""] * (width - len(cells)) + [text] * repeats
        width += repeats
    return cells


def _rows(table: Element, path: Path) -> list[Row]:
    def numbered() -> Iterator[tuple[int, list[str]]]:
        number = 1
        for row in table.iter(f"{_TABLE}table-row"):
            repeats = max(1, int(row.get(f"{_TABLE}number-rows-repeated", 1)))
            if cells := _cells(row, path):
                yield from ((number + repeat, cells) for repeat in range(repeats))
            number += repeats

    return filled_rows(numbered(), path)


def read_ods(content: bytes, path: Path) -> list[Tab]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        xml = archive.read("content.xml").decode("utf-8-sig").lstrip()
    if "<!ENTITY" in xml:
        raise ValueError("no spreadsheet declares entities, which can expand without limit")
    root = ElementTree.fromstring(xml)
    hidden = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if style.find(f"{_STYLE}table-properties[@{_TABLE}display='false']") is not None
    }
    return [
        Tab(table.get(f"{_TABLE}name", ""), _rows(table, path), table.get(f"{_TABLE}style-name") in hidden)
        for table in root.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    ]
