"""A box is taken for blank only if there is nothing on its line but the print."""

from random import Random

import numpy
import pytest
from PIL import Image
from pypdf import PdfWriter
from pypdf.annotations import FreeText

pytest.importorskip("zxingcpp")

from benchmarks.paper_class import fed, photographed
from generator.sheet import Rect
from marking.scans.simulation import pen, printed_pages, write_at

NUMBER, TICKS = "Q1(e)(i)", "Q1(e)(ii)"


@pytest.fixture
def page(hall):
    return printed_pages(hall.paper("C1"), 200, 1)[0]


@pytest.fixture
def doubted(hall, cli):
    """doubted(page) scans the second page of a sheet, and lists its boxes that are not sure to be blank."""

    def scan(page):
        path = hall.saved("page.png", page) if not isinstance(page, str) else page
        boxes = cli("scan", hall.folder, path, "--json").json["candidates"]["C1"]
        labels = [region.label for region in hall.layout.pages[1] if region.kind != "space"]
        return [label for label in labels if boxes[label] != {"text": "", "sure": True}]

    return scan


@pytest.mark.parametrize("spoil", [fed, photographed, lambda page, chance: fed(page, chance, one_bit=True)])
def test_an_empty_page_needs_nobody(page, doubted, spoil):
    assert doubted(spoil(page, Random(1))) == []


@pytest.mark.parametrize("across", [5, 45, 78, 193], ids=["left margin", "over the prompt", "left", "right margin"])
def test_an_answer_anywhere_on_its_line_waits(hall, page, doubted, across):
    chance = Random(1)
    write_at(page, "216", Rect(across, hall.regions[NUMBER].frame.y + 3, 0, 5), pen(chance), chance)
    assert doubted(fed(page, chance)) == [NUMBER]


def test_an_option_that_is_underlined_waits(hall, page, doubted):
    words, dots = hall.regions[TICKS].printed[0], 200 / 25.4
    line = round(dots * (words.y + words.height / 2 + 2.3))
    page[line : line + 3, round(dots * words.x) : round(dots * (words.x + 12))] = 40
    assert doubted(page) == [TICKS]


@pytest.mark.parametrize(("share", "dithered"), [(0.1, False), (0.22, True)])
def test_pencil_too_faint_to_read_waits(hall, page, doubted, share, dithered):
    inked, frame, chance = numpy.full_like(page, 255), hall.regions[NUMBER].frame, Random(1)
    write_at(inked, "201.6", Rect(frame.x + 4, frame.y + 2.5, 0, 6), pen(chance), chance)
    faint = Image.fromarray(numpy.minimum(page, (255 - (255 - inked) * share).astype("uint8")))
    assert doubted(faint.convert("1") if dithered else faint) == [NUMBER]


def test_text_typed_onto_the_pdf_is_seen_though_it_is_not_drawn(hall, doubted):
    writer, frame, points = PdfWriter(clone_from=hall.paper("C1")), hall.regions[NUMBER].frame, 72 / 25.4
    edges = (frame.x + 3, 297 - frame.y - 9, frame.x + 40, 297 - frame.y - 2)
    writer.add_annotation(len(writer.pages) - 1, FreeText(text="201.6", rect=[edge * points for edge in edges]))
    writer.write("typed.pdf")
    assert doubted("typed.pdf") == [NUMBER]


def test_without_the_paper_to_compare_no_blank_is_sure(hall, page, doubted):
    for paper in hall.folder.glob("papers/*.pdf"):
        paper.unlink()
    assert NUMBER in doubted(page)


def test_a_script_with_no_writing_at_all_is_pointed_out(hall, cli):
    path = hall.saved("pile.pdf", *printed_pages(hall.paper("C1"), 150, 2), *hall.written("C2"))
    assert "No writing was found for C1." in cli("scan", hall.folder, path).err
