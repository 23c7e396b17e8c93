"""What is written in a box, and when a person must look at it."""

from random import Random

import numpy
import pytest

pytest.importorskip("zxingcpp")

from benchmarks.paper_class import cross_out, real_digits
from generator.sheet import Rect
from marking.scans.ink import read_regions
from marking.scans.readings import Reading
from marking.scans.simulation import fill_box, pen, printed_pages, write_at

NUMBER, TICKS = "Q1(e)(i)", "Q1(e)(ii)"


@pytest.fixture
def page(hall):
    """The second page of a sheet, as it is once straightened."""
    return printed_pages(hall.paper("C1"), 6 * 25.4, 1)[0]


@pytest.fixture
def read(hall):
    return lambda page, label=NUMBER: read_regions(page, [hall.regions[label]])[label]


@pytest.fixture
def write(hall):
    def on(page, text, across=4, down=2.5, height=6, seed=1):
        frame, chance = hall.regions[NUMBER].frame, Random(seed)
        return write_at(page, text, Rect(frame.x + across, frame.y + down, 0, height), pen(chance), chance)

    return on


@pytest.mark.parametrize("text", ["201.6", "-0.0375", "7", "1100", "406x178x54"])
def test_tidy_writing_is_read_with_confidence(page, read, write, text):
    write(page, text)
    assert read(page) == Reading(text)


def test_real_handwritten_digits_are_mostly_read_exactly(hall, page, read):
    pytest.importorskip("mlxtend")
    chance, exact = Random(3), 0
    for _ in range(50):
        text, copy = f"{chance.uniform(1, 999):.4g}", page.copy()
        fill_box(copy, hall.regions[NUMBER], text, real_digits(chance), chance)
        exact += read(copy).text == text
    assert exact >= 44


def test_dust_is_no_ink_but_faint_pencil_and_a_lone_stroke_are(hall, page, read, write):
    dusty = page.copy()
    frame = hall.regions[NUMBER].frame
    dusty[round(6 * frame.y) + 30 : round(6 * frame.y) + 33, 700:703] = 0
    assert read(dusty) == Reading()
    for text in ("201.6", "1"):
        inked = page.copy()
        write(inked, text)
        faint = numpy.minimum(page, 255 - (255 - inked) // 4)
        assert read(faint) != Reading()


@pytest.mark.parametrize("seed", range(10))
def test_what_is_crossed_out_waits(page, read, write, seed):
    cross_out(page, write(page, ("201.6", "35")[seed % 2], seed=seed), Random(seed))
    assert read(page).doubt == "crossed_out"


@pytest.mark.parametrize(("across", "down"), [(4, 8), (4, -4), (46, 2.5), (-3, 2.5), (76, 2.5)])
def test_writing_that_strays_from_its_box_or_stands_beside_it_waits(page, read, write, across, down):
    write(page, "201.6", across, down)
    assert read(page).doubt == "strays"


def test_ticks(hall, page, read):
    region, chance = hall.regions[TICKS], Random(1)
    assert read(page, TICKS) == Reading()
    inked_over = page.copy()
    x, y = (round(6 * edge) for edge in region.ticks[0].square[:2])
    inked_over[y : y + 30, x : x + 30] = 20
    assert read(inked_over, TICKS).doubt == "crossed_out"
    fill_box(page, region, "too small", pen(chance), chance)
    assert read(page, TICKS) == Reading("too small")
    fill_box(page, region, "adequate", pen(chance), chance)
    assert read(page, TICKS).doubt == "ticks"
