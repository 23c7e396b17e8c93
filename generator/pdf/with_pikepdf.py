"""Splitting and joining PDFs with pikepdf."""

import io
from collections.abc import Mapping, Sequence
from pathlib import Path

import pikepdf


def split(batch: Path, parts: Mapping[Path, slice]) -> None:
    """Write each run of pages to its own file, with the form fields that stand on them."""
    with pikepdf.open(batch) as whole:
        pages, form = list(whole.pages), whole.Root.get("/AcroForm")
        if form is not None:
            del form.Fields
            form = whole.make_indirect(form)
        for path, part in parts.items():
            with pikepdf.new() as single:
                for page in pages[part]:
                    single.pages.append(page)
                widgets = [widget for page in single.pages for widget in page.obj.get("/Annots", ())]
                fields = {each.objgen: each for w in widgets if "/FT" in (each := w.get("/Parent", w))}
                if form is not None and fields:
                    single.Root.AcroForm = single.copy_foreign(form)
                    single.Root.AcroForm.Fields = pikepdf.Array(fields.values())
                single.save(path, stream_decode_level=pikepdf.StreamDecodeLevel.none, deterministic_id=True)


def print_ready(papers: Sequence[Path]) -> bytes:
    """One PDF in which each paper starts on a fresh sheet when printed on both sides."""
    fonts: dict[str, pikepdf.Object] = {}
    pictures: dict[str, pikepdf.Object] = {}
    with pikepdf.new() as whole:
        for path in papers:
            start = len(whole.pages)
            with pikepdf.open(path) as single:
                for page in single.pages:
                    # Every paper's fields have the same names, so what was typed in one would show in all.
                    if "/Annots" in page.obj:
                        del page.obj["/Annots"]
                    whole.pages.append(page)
            for page in whole.pages[start:]:
                # Papers from one run embed the same subsets, which pdfTeX names by their content.
                used = page.resources.get("/Font", pikepdf.Dictionary())
                for name, font in list(used.items()):
                    used[name] = fonts.setdefault(f"{name}{font.get('/BaseFont', font.objgen)}", font)
                forms = page.resources.get("/XObject", pikepdf.Dictionary())
                for name, form in list(forms.items()):
                    # So are our pictures.
                    if (content := str(form.get("/Name", ""))).startswith("/picture"):
                        forms[name] = pictures.setdefault(content, form)
            if len(whole.pages) % 2:
                box = pikepdf.Rectangle(whole.pages[-1].mediabox)
                whole.add_blank_page(page_size=(box.width, box.height))
        buffer = io.BytesIO()
        whole.save(buffer)
    return buffer.getvalue()
