"""Made-up writing on a printed paper, for the demo, the benchmark and the tests."""

import io
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from random import Random
from typing import TypeAlias

import cv2
import numpy
import pypdfium2
from PIL import Image

from generator.sheet import Layout, Rect, Region
from marking.scans.files import Grey

# Given a character and a height in pixels, its darkness: that tall, and as wide as it needs.
Hand: TypeAlias = Callable[[str, int], Grey]

# Strokes on a grid 6 wide and 10 tall, as pairs of digits with 'a' for 10.
_STROKES = {
    "0": "30 11 05 19 3a 59 65 51 30 21",
    "1": "20 25 2a",
    "2": "02 10 30 52 45 18 0a 0a 39 6a",
    "3": "01 30 52 34 25 25 45 67 49 2a 09",
    "4": "30 14 06 06 36 66,53 56 5a",
    "5": "60 30 10 10 04 04 34 56 48 2a 09",
    "6": "50 22 06 19 3a 58 46 26 07",
    "7": "00 30 60 60 45 2a",
    "8": "51 30 11 13 35 57 59 3a 19 17 35 53 51",
    "9": "51 30 11 03 25 44 51 51 55 4a",
    "-": "05 25 45",
    "x": "04 26 59,54 37 09",
    ".": "19 19",
    "✓": "06 2a 2a 45 90",
}


def pen(chance: Random) -> Hand:
    """A steady hand with a ballpoint."""

    def write(char: str, height: int) -> Grey:
        glyph, unit = numpy.zeros((height, 2 * height), "uint8"), height / 13
        for stroke in _STROKES[char].split(","):
            points = numpy.array([[int(digit, 11) + chance.gauss(0, 0.13) for digit in xy] for xy in stroke.split()])
            for _ in range(3):
                cut = [0.75 * points[:-1] + 0.25 * points[1:], 0.25 * points[:-1] + 0.75 * points[1:]]
                points = numpy.r_[points[:1], numpy.stack(cut, 1).reshape(-1, 2), points[-1:]]
            points[:, 0] += 0.15 * (10 - points[:, 1])
            width = max(2, round(unit * (1.5 if char == "." else 0.8)))
            cv2.polylines(glyph, [((points + 1.5) * unit).astype("int32")], False, (215,), width, cv2.LINE_AA)
        used = numpy.flatnonzero(glyph.any(0))
        return glyph[:, used[0] : used[-1] + 1]

    return write


def printed_pages(paper: Path, dots_per_inch: float, last: int) -> list[Grey]:
    """So many pages from the end of the paper, which is where its answer sheet is."""
    with closing(pypdfium2.PdfDocument(paper)) as document:
        pages = [document[index] for index in range(len(document) - last, len(document))]
        return [numpy.array(page.render(dots_per_inch / 72, grayscale=True).to_pil().convert("L")) for page in pages]


def write_at(page: Grey, text: str, place: Rect, hand: Hand, chance: Random) -> Rect:
    """From the left of `place`, and as tall. Returns where the writing stands."""
    scale = page.shape[1] / 210
    x = place.x * scale
    for char in text:
        glyph = hand(char, round(place.height * scale * chance.uniform(0.94, 1.06)))
        top, left = round((place.y + chance.gauss(0, 0.2)) * scale), round(x)
        under = page[top : top + glyph.shape[0], left : left + glyph.shape[1]]
        under[:] = numpy.minimum(under, 255 - glyph[:, : under.shape[1]])
        x += glyph.shape[1] + chance.uniform(0.08, 0.22) * place.height * scale
    return place._replace(width=x / scale - place.x)


def fill_box(page: Grey, region: Region, text: str, hand: Hand, chance: Random) -> Rect:
    for tick in region.ticks:
        if tick.option == text:
            return write_at(page, "✓", tick.square.grown(0.3), pen(chance), chance)
    frame = region.frame
    height = min(chance.uniform(5.5, 7.5), (frame.width - 8) / (0.95 * len(text) or 1))
    slack = max(0.0, frame.width - 8 - 0.95 * height * len(text))
    left, top = frame.x + 3 + chance.random() * min(slack, 14), frame.y + (frame.height - height) / 2
    return write_at(page, text, Rect(left, top + chance.uniform(-0.6, 0.6), 0, height), hand, chance)


def sketch(page: Grey, frame: Rect, chance: Random) -> None:
    """A bending moment diagram, freehand."""
    along, scale = numpy.linspace(0, 1, 30), page.shape[1] / 210
    left, top, width, depth = frame.x + 15, frame.y + 8, chance.uniform(70, 100), min(frame.height - 14, 24)
    for curve in (0 * along, 4 * along * (1 - along)):
        wobble = numpy.cumsum([chance.gauss(0, 0.06) for _ in along])
        points = numpy.c_[left + width * along, top + depth * curve + wobble] * scale
        cv2.polylines(page, [points.astype("int32")], False, (40,), max(2, round(0.4 * scale)), cv2.LINE_AA)


def filled_sheet(
    paper: Path, layout: Layout, answers: Mapping[str, str], hand: Hand, chance: Random, dots_per_inch: float = 200
) -> list[Grey]:
    """A space that has any answer gets a sketch."""
    pages = printed_pages(paper, dots_per_inch, len(layout.pages))
    for page, regions in zip(pages, layout.pages, strict=True):
        for region in regions:
            if region.kind == "space" and answers.get(region.label):
                sketch(page, region.frame, chance)
            elif answers.get(region.label):
                fill_box(page, region, answers[region.label], hand, chance)
    return pages


def pdf_of(pages: Sequence[Grey], dots_per_inch: float = 200) -> bytes:
    """The same pages give the same bytes."""
    buffer, (first, *rest) = io.BytesIO(), map(Image.fromarray, pages)
    first.save(
        buffer, "PDF", save_all=True, append_images=rest, resolution=dots_per_inch, creationDate=None, modDate=None
    )
    return buffer.getvalue()
