from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from itertools import combinations

import pytest
from pypdf import PdfReader

from generator.engine import compile_batch, explain, run_tex
from generator.question import Part
from generator.render import latex
from generator.render.sheet_layout import plan_for
from generator.sheet import codes_in, read_sheets
from generator.variant import Variant
from question_bank import bank_question, question_ids

MM = 72 / 25.4
LABELS = [
    *("Q1(a)(i)", "Q1(a)(ii)", "Q1(b)(i)", "Q1(b)(ii)", "Q1(b)(iii)", "Q1(b)(iv)", "Q1(c)(i)", "Q1(c)(ii)"),
    *("Q1(c) hand", "Q1(d)", "Q1(d) hand", "Q1(e)(i)", "Q1(e)(ii)", "Q1(e) hand"),
]


def test_each_box_is_a_form_field_with_its_label_where_the_layout_says(hall):
    reader = PdfReader(hall.paper("C2"))
    assert list(reader.get_fields()) == LABELS
    assert "/too thin and too small" in reader.get_fields()["Q1(e)(ii)"]["/_States_"]
    widget = reader.pages[-2]["/Annots"][0].get_object()
    x, y, width, height = hall.regions["Q1(a)(i)"].frame
    expected = [x * MM, (297 - y - height) * MM, (x + width) * MM, (297 - y) * MM]
    assert [float(edge) for edge in widget["/Rect"]] == pytest.approx(expected, abs=0.1)
    assert not PdfReader(hall.folder / "print.pdf").get_fields()


@pytest.mark.parametrize("library", [name for name in ("pikepdf", "pypdf") if find_spec(name)])
def test_either_library_keeps_each_paper_its_own_fields(library, engine, tmp_path, monkeypatch):
    monkeypatch.setattr("generator.pdf.split", import_module(f"generator.pdf.with_{library}").split)
    bodies = {
        tmp_path / f"{name}.pdf": latex.paper(latex.Cover("Test"), [Variant.reference(bank_question(name))]).written(
            True
        )
        for name in ("pad-footing-axial", "rc-beam-on-masonry")
    }
    assert not compile_batch(engine, latex.opening(), bodies).failures
    first, second = (PdfReader(path).get_fields() for path in bodies)
    assert list(first) == LABELS
    assert "Q1(a)" in second
    assert "Q1(a)(i)" not in second


def test_a_tex_file_alone_has_the_fields_too(hall, engine):
    source = hall.paper("C1").with_suffix(".tex")
    assert explain(run_tex(engine, source)) is None
    assert list(PdfReader(hall.paper("C1")).get_fields()) == LABELS


def test_no_two_rows_of_the_whole_bank_overlap_or_leave_a_page_of_us_letter():
    layout = plan_for([Variant.reference(bank_question(name)) for name in question_ids()]).layout
    for page in layout.pages:
        assert all(region.row.y >= 40 and region.row.bottom <= 270 for region in page)
        assert all(above.row.bottom <= below.row.y for above, below in combinations(page, 2))


def test_a_question_of_discussion_alone_has_its_spaces():
    question = replace(bank_question("pad-footing-axial"), parts=[Part("a", "Discuss.", hand_marks=20)])
    ((space,),) = plan_for([Variant.reference(question)]).layout.pages
    assert (space.label, space.kind) == ("Q1(a) hand", "space")


def test_codes_tell_papers_and_exams_apart_and_outlast_a_late_candidate(hall, cli):
    printed = codes_in(PdfReader(hall.paper("C3")).pages[-1].extract_text())
    assert printed == [hall.sheets.codes["C3"]]
    assert len(hall.sheets.papers) == 6
    cli("generate", "--add", "--count", 1, "--no-pdf", "--out", hall.folder)
    assert read_sheets(hall.folder).papers.items() > hall.sheets.papers.items()
    codes = []
    for seed in (1, 1, 2):
        cli("generate", "-q", "pad-footing-axial", "--seed", seed, "--no-pdf", "--out", "other", "--force")
        codes += read_sheets(hall.folder.parent / "other").papers
    assert codes[0] == codes[1] != codes[2]
