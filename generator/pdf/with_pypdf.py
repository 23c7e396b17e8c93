"""Splitting and joining PDFs with pypdf."""

import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, NameObject


def split(batch: Path, parts: Mapping[Path, slice]) -> None:
    """Write each run of pages to its own file, with the form fields that stand on them."""
    whole = PdfReader(batch)
    for path, part in parts.items():
        single = PdfWriter()
        single.pdf_header = whole.pdf_header
        for page in whole.pages[part]:
            single.add_page(page, excluded_keys=["/Annots"])
            if "/Annots" in page:
                single.pages[-1][NameObject("/Annots")] = page["/Annots"].clone(single)
        widgets: list[Any] = [each.get_object() for page in single.pages for each in page.get("/Annots", ())]
        owners = [widget.get("/Parent", widget).get_object() for widget in widgets]
        if fields := dict.fromkeys(owner.indirect_reference for owner in owners if "/FT" in owner):
            form: Any = whole.root_object["/AcroForm"].clone(single, ignore_fields=["/Fields"])
            form[NameObject("/Fields")] = ArrayObject(fields)
            single.root_object[NameObject("/AcroForm")] = form
        single.write(path)


def print_ready(papers: Sequence[Path]) -> bytes:
    """One PDF in which each paper starts on a fresh sheet when printed on both sides."""
    whole = PdfWriter()
    fonts: dict[tuple[str, object], object] = {}
    pictures: dict[str, object] = {}
    for path in papers:
        single = PdfReader(path)
        whole.pdf_header = single.pdf_header
        for page in single.pages:
            # Papers from one run embed the same subsets, which pdfTeX names by their content.
            used: Any = page["/Resources"].get_object().get("/Font", {})  # type: ignore[union-attr]
            for name in list(used):
                key = name, used[name].get("/BaseFont", path)
                if key not in fonts:
                    fonts[key] = used[name].clone(whole).indirect_reference
                used[name] = fonts[key]
            forms: Any = page["/Resources"].get_object().get("/XObject", {})  # type: ignore[union-attr]
            for name in list(forms):
                # So are our pictures.
                if (content := str(forms[name].get("/Name", ""))).startswith("/picture"):
                    if content not in pictures:
                        pictures[content] = forms[name].clone(whole).indirect_reference
                    forms[name] = pictures[content]
            # Every paper's fields have the same names, so what was typed in one would show in all.
            whole.add_page(page, excluded_keys=["/Annots"])
        if len(whole.pages) % 2:
            whole.add_blank_page()
    buffer = io.BytesIO()
    whole.write(buffer)
    return buffer.getvalue()
