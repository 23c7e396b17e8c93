"""Answers typed into the form fields of a paper's PDF."""

import io
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from generator.sheet import Sheets, codes_in
from solvers.core import TriposError

MOST_PAGES = 1_000


@dataclass(frozen=True)
class FormPage:
    index: int
    # Every field on the page, filled in or not, by its name.
    fields: dict[str, str]
    # The papers' codes that are printed on it.
    codes: list[str]
    is_drawn_on: bool


def is_pdf(content: bytes) -> bool:
    return re.search(rb"(?:^|[\r\n])(?:\xef\xbb\xbf)?\s*%PDF-\d", content[:1024]) is not None


def _text(field: Any, widget: Any) -> str:
    value = field.get("/V", widget.get("/V", widget.get("/AS", "")))
    value = value.get_object() if hasattr(value, "get_object") else value
    if hasattr(value, "get_data"):
        value = value.get_data()
    if isinstance(value, bytes):
        value = value.decode("utf-16" if value.startswith(b"\xfe\xff") else "utf-8", "replace")
    if not isinstance(value, str):
        return str(value) if isinstance(value, int | float) else ""
    if field.get("/FT") == "/Btn":
        # Some programs tick the square, and leave the field's own value as it was.
        ticked = widget.get("/AS", "/Off") if value in ("/Off", "") else value
        return "" if ticked == "/Off" else str(ticked).removeprefix("/").strip()
    return value.replace("\r\n", "\n").replace("\r", "\n").strip()


def _pages(reader: Any, with_codes: bool) -> Iterator[FormPage]:
    for index, page in enumerate(reader.pages):
        notes, fields = [each.get_object() for each in page.get("/Annots") or ()], dict[str, str]()
        for widget in (each for each in notes if each.get("/Subtype") == "/Widget"):
            field = widget if "/T" in widget else widget.get("/Parent", widget).get_object()
            name = str(field.get("/T", ""))
            fields[name] = fields.get(name) or _text(field, widget)
        if fields:
            drawn_on = any(each.get("/Subtype") in ("/Ink", "/FreeText", "/Stamp") for each in notes)
            yield FormPage(index, fields, codes_in(page.extract_text()) if with_codes else [], drawn_on)


def form_pages(path: Path, content: bytes | None = None, with_codes: bool = True) -> list[FormPage]:
    """The pages that have fields."""
    from pypdf import PdfReader
    from pypdf.errors import DependencyError, FileNotDecryptedError

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        with io.BytesIO(content) if content is not None else path.open("rb") as file:
            reader = PdfReader(file)
            if with_codes and len(reader.pages) > MOST_PAGES:
                raise TriposError(f"{path} has over {MOST_PAGES} pages. If it is a scan, give it to 'tripos scan'.")
            return list(_pages(reader, with_codes))
    except TriposError:
        raise
    except (FileNotDecryptedError, DependencyError):
        raise TriposError(f"{path} is locked with a password. Ask for a copy without one.") from None
    except Exception:
        # pypdf fails on damaged files in every way.
        raise TriposError(f"{path} is a damaged PDF. Ask for it again.") from None


def read_form(path: Path, content: bytes, sheets: Sheets, notes: list[str]) -> tuple[str, dict[str, str]]:
    """Whose paper it is, and the text in each of its fields by label."""
    pages = form_pages(path, content)
    if not any(text for page in pages for text in page.fields.values()):
        raise TriposError(
            f"{path} has nothing typed in its boxes. If it is handwritten or a picture, use 'tripos scan'."
        )
    codes = {code for page in pages for code in page.codes}
    owners = sorted({sheets.papers[code].candidate for code in codes if code in sheets.papers})
    if len(owners) > 1:
        raise TriposError(f"{path} holds the papers of {' and '.join(owners[:2])}. Split it, or use 'tripos scan'.")
    if not owners or not codes <= sheets.papers.keys():
        raise TriposError(f"{path} is not a paper of this exam. Ask for the right one.")
    fields = {name: text for page in pages for name, text in page.fields.items()}
    labels = [region.label for code in codes for page in sheets.layout(code).pages for region in page]
    if lost := [label for label in labels if label not in fields]:
        notes.append(f"{path} has lost {len(lost)} of its boxes, from {lost[0]}, which count as blank. Look at it.")
    if any(page.is_drawn_on for page in pages):
        notes.append(f"{path} has also been written or drawn on. Give it to 'tripos scan' to have that read.")
    return owners[0], {label: fields[label] for label in labels if label in fields}
