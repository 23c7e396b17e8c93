"""Telling the kinds of workbook apart, and from a zip of other files."""

import io
import zipfile
from collections.abc import Sequence
from pathlib import Path

from marking.sheets.formats.cells import Tab
from marking.sheets.formats.ods import read_ods
from marking.sheets.formats.xlsx import read_xlsx
from marking.sheets.limits import check_unzipped
from solvers.core import TriposError

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_document(members: Sequence[str]) -> bool:
    """Whether a zip with these members is one Office or OpenDocument file."""
    return any(name in ("[Content_Types].xml", "content.xml") or name.startswith("xl/worksheets/") for name in members)


def _zipped(content: bytes, path: Path) -> list[Tab]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.namelist()
        if not is_document(members):
            raise TriposError(f"{path} is a zip of files, not a table. Unzip it, and name the table.")
        check_unzipped(path, sum(member.file_size for member in archive.infolist()))
    return read_ods(content, path) if "content.xml" in members else read_xlsx(content, path)


def read_workbook(content: bytes, path: Path) -> list[Tab] | None:
    """None if the file is no kind of workbook."""
    if content.startswith(b"%PDF"):
        raise TriposError(f"{path} is a PDF, not a table. Save the table as XLSX or CSV.")
    try:
        if content.startswith(_OLD_OFFICE):
            from marking.sheets.formats.xls import read_xls

            return read_xls(content, path)
        return _zipped(content, path) if content.startswith(_ZIP) else None
    except TriposError:
        raise
    except Exception:
        # A damaged workbook fails in many ways, deep inside zipfile, the XML parser or its library.
        if content.startswith(_OLD_OFFICE):
            raise TriposError(
                f"{path} is an old or locked Office file that cannot be read as a workbook. "
                "Save it as XLSX or CSV, with no password."
            ) from None
        raise TriposError(
            f"{path} cannot be read as an XLSX or ODS workbook, or a zip. Download it again, or save it as CSV."
        ) from None
