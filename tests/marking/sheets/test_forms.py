import zipfile

import pytest
from pypdf import PdfWriter


@pytest.fixture
def filled(hall, tmp_path):
    def fill(candidate, changes=None, name="answers.pdf", password=None):
        values = hall.model[candidate] | (changes or {})
        writer = PdfWriter(clone_from=hall.paper(candidate))
        writer.update_page_form_field_values(None, values | {"Q1(e)(ii)": f"/{values['Q1(e)(ii)']}"})
        if password:
            writer.encrypt(password)
        (tmp_path / name).parent.mkdir(exist_ok=True)
        writer.write(tmp_path / name)
        return tmp_path / name

    return fill


def test_a_filled_paper_is_marked_as_its_own_candidates_whatever_it_is_called(hall, filled, cli):
    paper = filled("C4", {"Q1(e)(i)": "", "Q1(d) hand": "It is <b>not</b> comparable.\r\nSee above."})
    marked = cli("mark", hall.folder, paper, "--json").json["candidates"]
    assert list(marked) == ["C4"]
    assert {label: each["verdict"] for label, each in marked["C4"]["answers"].items()} == {
        label: "blank" if label == "Q1(e)(i)" else "correct" for label in hall.model["C4"]
    }
    assert not marked["C4"]["provisional"]
    assert "It is &lt;b&gt;not&lt;/b&gt; comparable.\nSee above." in (hall.folder / "marks/feedback/C4.html").read_text(
        "utf-8"
    )


def test_a_bad_pdf_is_named_and_the_rest_of_the_zip_is_read(hall, filled, cli, tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.write(filled("C1"), "Student A_11_assignsubmission_file/mine.pdf")
        archive.write(filled("C1"), "Student B_12_assignsubmission_file/borrowed.pdf")
        archive.write(filled("C3", password="x"), "locked.pdf")
        archive.write(hall.paper("C4"), "untouched.pdf")
        archive.writestr("cut.pdf", filled("C5").read_bytes()[:3000])
    marked = cli("mark", hall.folder, "all.zip", "--json").json
    assert list(marked["candidates"]) == ["C1"]
    for name, why in (("borrowed", "C2"), ("locked", "password"), ("untouched", "tripos scan"), ("cut", "damaged")):
        assert any(f"{name}.pdf" in note and why in note for note in marked["notes"]), name


def test_a_paper_of_another_exam_is_refused(hall, filled, cli):
    cli("generate", "-q", "pad-footing-axial", "--seed", 2, "--no-pdf", "--out", "other")
    assert "not a paper of this exam" in cli("mark", "other", filled("C1")).error


def test_scan_takes_what_is_typed_in_the_fields(hall, filled, cli):
    pytest.importorskip("zxingcpp")
    read = cli("scan", hall.folder, filled("C2", {"Q1(a)(i)": "99 m2"}), "--json").json["candidates"]["C2"]
    assert read["Q1(a)(i)"] == {"text": "99 m2", "sure": True}
    assert read["Q1(e)(ii)"] == {"text": hall.model["C2"]["Q1(e)(ii)"], "sure": True}
