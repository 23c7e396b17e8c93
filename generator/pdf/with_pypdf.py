"""Splitting and joining PDFs with pypdf."""

import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter


def split(batch: Path, parts: Mapping[Path, slice]) -> None:
    """Write each run of pages to its own file."""
    whole = PdfReader(batch)
    for path, part in parts.items():
        single = PdfWriter()
        single.pdf_header = whole.pdf_header
        for page in whole.pages[part]:
            single.add_page(page)
        single.write(path)


def print_ready(papers: Sequence[Path]) -> bytes:
    """One PDF in which each paper starts on a fresh sheet when printed on both sides."""
    whole = PdfWriter()
    fonts: dict[tuple[str, object], object] = {}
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
            whole.add_page(page)
        if len(whole.pages) % 2:
            whole.add_blank_page()
    buffer = io.BytesIO()
    whole.write(buffer)
    return buffer.getvalue()
