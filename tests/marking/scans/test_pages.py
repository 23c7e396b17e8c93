"""Every page is placed or reported, however it comes."""

import json
import sqlite3
from contextlib import closing
from random import Random

import numpy
import pytest
from PIL import Image
from pypdf import PdfWriter

from marking.scans.extra import can_scan

pytestmark = pytest.mark.skipif(not can_scan(), reason="no tripos[scan]")


def texts(scan, candidate):
    return {label: box["text"] for label, box in scan["candidates"][candidate].items()}


def everything(hall):
    with closing(sqlite3.connect(hall.folder / "desk/desk.sqlite")) as database:
        return list(database.iterdump()), {path: path.read_bytes() for path in hall.folder.glob("desk/pages/*")}


def test_pages_are_read_in_any_order_any_way_up_and_in_any_kind_of_file(hall, cli):
    from benchmarks.paper_class import fed, photographed

    chance = Random(1)
    (a1, a2), (b1, b2), (c1, c2) = hall.written("C1"), hall.written("C2", dots=300), hall.written("C3", dots=250)
    sideways = Image.fromarray(numpy.rot90(photographed(c1, chance)))
    exif = sideways.getexif()
    exif[0x0112] = 6
    sideways.save(hall.folder.parent / "photo.jpeg", exif=exif)
    clear = Image.fromarray(numpy.dstack([0 * c2, 255 - c2]), "LA")
    files = [
        hall.saved("pile.pdf", numpy.rot90(a2, 2), fed(b1, chance)),
        hall.saved("fax.tif", *(Image.fromarray(fed(each, chance, one_bit=True)).convert("1") for each in (b2,))),
        hall.saved("deep.png", numpy.rot90(a1).astype("uint16") * 257),
        hall.saved("clear.png", clear),
    ]
    assert cli("scan", hall.folder, *files[:2]).code == 0
    scan = cli("scan", hall.folder, *files[2:], "photo.jpeg", "--json").json
    assert {who: texts(scan, who) for who in scan["candidates"]} == {who: hall.model[who] for who in ("C1", "C2", "C3")}
    assert scan["unplaced"] == []
    assert {each["candidate"] for each in scan["missing"]} == {"C4", "C5", "C6"}


def test_scanning_a_file_twice_changes_nothing_even_under_another_name(hall, cli):
    path = hall.saved("pile.pdf", *hall.written("C1"))
    first, before = cli("scan", hall.folder, path, "--json").json, everything(hall)
    assert cli("scan", hall.folder, path.rename(path.with_name("copy.pdf")), "--json").json == first
    assert everything(hall) == before


def test_missing_repeated_foreign_blank_and_codeless_pages_are_each_reported(hall, cli, engine):
    from marking.scans.simulation import printed_pages

    cli("generate", "-q", "pad-footing-axial", "--seed", 5, "--out", "other")
    (foreign,) = printed_pages(hall.folder.parent / "other/papers/C001.pdf", 150, 1)
    (first, _), (smudged, second) = hall.written("C1"), hall.written("C2")
    smudged[100:230, 990:1120] = 90
    questions = printed_pages(hall.paper("C1"), 200, 3)[0]
    path = hall.saved(
        "pile.pdf", first, foreign, smudged, second, numpy.full_like(first, 245), numpy.rot90(second, 2), questions
    )
    scan = cli("scan", hall.folder, path, "--json").json
    assert scan["unplaced"] == [
        {"file": "pile.pdf", "page": 2, "other_exam": True},
        {"file": "pile.pdf", "page": 3, "other_exam": False},
    ]
    assert scan["missing"][:2] == [{"candidate": "C1", "page": 2}, {"candidate": "C2", "page": 1}]
    assert [(each["candidate"], each["page"], len(each["copies"])) for each in scan["repeated"]] == [("C2", 2, 2)]
    assert scan["blank"] == [{"file": "pile.pdf", "page": 5}]
    assert len(list(hall.folder.glob("desk/pages/*"))) == 7
    assert scan["candidates"]["C1"]["Q1(e)(i)"] == {"text": "", "sure": False}
    assert scan["candidates"]["C2"]["Q1(e)(i)"]["sure"]


@pytest.mark.parametrize(
    "corner", [numpy.s_[:170, :130], numpy.s_[:170, -110:], numpy.s_[-170:, :130], numpy.s_[-170:, -130:]]
)
def test_a_sheet_with_a_corner_torn_off_is_still_read(hall, cli, corner):
    page = hall.written("C1")[0]
    page[corner] = 255
    read = texts(cli("scan", hall.folder, hall.saved("torn.png", page), "--json").json, "C1")
    assert read["Q1(d)"] == hall.model["C1"]["Q1(d)"]


def test_boxes_that_cannot_be_found_are_never_taken_for_blank(hall, cli):
    page = hall.written("C1")[0]
    page[420:] = 255
    boxes = cli("scan", hall.folder, hall.saved("jammed.png", page), "--json").json["candidates"]["C1"]
    assert not any(box["sure"] for box in boxes.values() if not box["text"])


def test_a_damaged_locked_or_oversized_file_is_named_and_the_rest_are_read(hall, cli, tmp_path, monkeypatch):
    good = hall.saved("good.pdf", *hall.written("C1"))
    (tmp_path / "cut.pdf").write_bytes(good.read_bytes()[:500])
    (tmp_path / "cut.jpg").write_bytes(hall.saved("whole.jpg", hall.written("C2")[0]).read_bytes()[:20_000])
    (tmp_path / "notes.png").write_text("not a picture")
    (tmp_path / "phone.jpg").write_bytes(b"\0\0\0\x18ftypheic" + bytes(100))
    writer = PdfWriter(clone_from=good)
    writer.encrypt("secret")
    writer.write(tmp_path / "locked.pdf")
    Image.new("1", (11_000, 11_000)).save(tmp_path / "huge.png")
    hall.saved("long.tif", *[numpy.zeros((9, 9), "uint8")] * 4)
    monkeypatch.setattr("marking.scans.files.MOST_PAGES", 3)
    reasons = {"cut.pdf": "damaged", "cut.jpg": "damaged", "notes.png": "not a PDF", "phone.jpg": "HEIC"}
    reasons |= {
        "locked.pdf": "password",
        "huge.png": "110 million",
        "long.tif": "4 pages",
        "absent.pdf": "Check the path",
    }
    scan = cli("scan", hall.folder, *reasons, good, "--json").json
    assert texts(scan, "C1") == hall.model["C1"]
    for name, reason in reasons.items():
        assert any(name in failure and reason in failure for failure in scan["failures"]), name
    assert "locked.pdf is locked" in cli("scan", hall.folder, "locked.pdf").error


def test_the_code_gives_away_no_seed(hall):
    import zxingcpp

    payloads = [zxingcpp.read_barcode(page).text for page in hall.written("C1")]
    assert payloads == [f"TRIPOS1:{hall.sheets.codes['C1']}:{page}" for page in (1, 2)]
    assert str(hall.key.seed) not in json.dumps(payloads) + (hall.folder / "sheets.json").read_text()


def test_without_the_extra_or_the_sheets_it_says_what_to_do(hall, cli, monkeypatch):
    path = hall.saved("page.png", hall.written("C1")[0])
    (hall.folder / "sheets.json").unlink()
    assert "tripos desk" in cli("scan", hall.folder, path).error
    cli("generate", "--add", "--out", hall.folder)
    assert list(cli("scan", hall.folder, path, "--json").json["candidates"]) == ["C1"]
    monkeypatch.setattr("marking.scans.extra.find_spec", lambda name: None)
    assert 'pip install ".[scan]"' in cli("scan", hall.folder, path).error


def test_sheets_side_by_side_are_each_read_or_reported(hall, cli):
    (a1, a2), (b1, b2) = hall.written("C1"), hall.written("C2")
    b2[100:230, 990:1120] = 90
    files = [hall.saved("one.png", numpy.hstack([a1, b1])), hall.saved("two.png", numpy.hstack([a2, b2]))]
    scan = cli("scan", hall.folder, *files, "--json").json
    assert texts(scan, "C1") == hall.model["C1"]
    assert texts(scan, "C2")["Q1(d)"] == hall.model["C2"]["Q1(d)"]
    assert [each["file"] for each in scan["unplaced"]] == ["two.png"]
