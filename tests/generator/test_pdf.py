"""Both PDF libraries must do the same job, since each system installs only one."""

from importlib import import_module
from importlib.util import find_spec

import pytest
from pypdf import PdfReader

from generator.engine import run_tex
from generator.render import latex


@pytest.fixture(params=[name for name in ("pikepdf", "pypdf") if find_spec(name)])
def library(request):
    return import_module(f"generator.pdf.with_{request.param}")


@pytest.fixture(scope="module")
def batch(engine, tmp_path_factory):
    source = tmp_path_factory.mktemp("batch") / "batch.tex"
    source.write_text(latex.opening() + r"one\newpage two\newpage three" + latex.END)
    run_tex(engine, source)
    return source.with_suffix(".pdf")


def words(path):
    return [page.extract_text().split()[:1] for page in PdfReader(path, strict=True).pages]


def test_papers_are_split_the_same_each_time_and_joined_on_fresh_sheets(library, batch, tmp_path):
    first, second, again, whole = (tmp_path / f"Zoë, {name}.pdf" for name in "abcd")
    library.split(batch, {first: slice(0, 1), second: slice(1, 3), again: slice(1, 3)})
    assert (words(first), words(second)) == ([["one"]], [["two"], ["three"]])
    assert again.read_bytes() == second.read_bytes()
    assert first.read_bytes().count(b"/Contents") == 1
    whole.write_bytes(library.print_ready([first, second]))
    assert words(whole) == [["one"], [], ["two"], ["three"]]
    assert len({round(page.mediabox.height) for page in PdfReader(whole).pages}) == 1
    assert whole.read_bytes().count(b"/FontFile") == first.read_bytes().count(b"/FontFile") > 0
