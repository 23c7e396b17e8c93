"""A second look at each box that seems empty, since a blank stands on the machine's word.

The writing may be too faint to read, or anywhere on the line: in a margin, over the print, or below the last box.
"""

from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from functools import lru_cache
from pathlib import Path

import cv2
import numpy
import pypdfium2

from generator.sheet import CORNER_MARKS, MARK_RADII, PAGE, Rect, Region
from marking.scans.files import Grey
from marking.scans.ink import aligned, faint_level, patches
from marking.scans.pictures import PIXELS_PER_MM as MM
from marking.scans.pictures import pixels
from marking.scans.readings import Reading

_FAINTEST = 6
_LEAST_STROKE = 2.6 * MM
_EDGE = 3.0
_FOOT = CORNER_MARKS[-1][1] - MARK_RADII[0] - 1
# Print is matched in strips this wide, each within a few millimetres of its place, as paper does not lie flat.
_STRIP, _SEARCH = 34 * MM, 3 * MM
_HALO = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (9, 7))


@lru_cache(maxsize=16)
def printed_page(paper: Path, from_end: int) -> Grey | None:
    """The darkness of a page as it was printed, or None if the paper's PDF has gone."""
    with suppress(OSError, pypdfium2.PdfiumError), closing(pypdfium2.PdfDocument(paper.read_bytes())) as document:
        with closing(document[len(document) - from_end]) as page:
            drawn = numpy.array(page.render(MM * 25.4 / 72, grayscale=True).to_pil().convert("L"))
        return 255 - cv2.resize(drawn, pixels(PAGE)[2:], interpolation=cv2.INTER_NEAREST)
    return None


def _halved(grey: Grey) -> Grey:
    height, width = grey.shape[0] // 2, grey.shape[1] // 2
    return cv2.resize(grey[: 2 * height, : 2 * width], (width, height), interpolation=cv2.INTER_AREA)


def _has_faint_ink(dark: Grey, region: Region) -> bool:
    """Blurring joins up the scattered dots that a one-bit scanner makes of pencil."""
    row = aligned(dark, region)
    assert row
    for frame in [tick.square for tick in region.ticks] or [region.frame]:
        smooth = cv2.GaussianBlur(_halved(row.dark[row.slices(frame.grown(-1.1))]).astype("float32"), (5, 5), 1)
        levels = numpy.sort(smooth[:: 1 + len(smooth) // 30, ::3], None)
        middle, low = levels[len(levels) // 2], levels[len(levels) // 6]
        inked = cv2.resize((smooth > middle + max(_FAINTEST, 7 * (middle - low))).view("uint8"), None, fx=2, fy=2)
        if patches(inked)[:, 2:].max(initial=0) >= min(_LEAST_STROKE, 0.8 * min(inked.shape)):
            return True
    return False


def _has_stray_ink(dark: Grey, printed: Grey, line: Rect) -> bool:
    left, top, right, bottom = pixels(line)
    smooth = cv2.GaussianBlur(dark[top:bottom, left:right], (3, 3), 0)
    ink = (smooth > faint_level(smooth)).view("uint8")
    for start in range(0, right - left, _STRIP):
        seen = smooth[:, start : start + _STRIP]
        x = left + start
        around = printed[top - _SEARCH : bottom + _SEARCH, x - _SEARCH : x + seen.shape[1] + _SEARCH]
        if around.max() > 100:
            fits = cv2.matchTemplate(_halved(around), _halved(seen), cv2.TM_CCORR)
            across, down = (2 * each for each in cv2.minMaxLoc(fits)[3])
            covered = cv2.dilate((around > 60).view("uint8"), _HALO)
            ink[:, start : start + _STRIP] &= 1 - covered[down : down + seen.shape[0], across : across + seen.shape[1]]
    _, _, widths, heights = patches(ink).T
    # The edge of the paper, or a streak from the scanner's glass, runs right through.
    return bool(((numpy.maximum(widths, heights) >= 2 * MM) & (heights < bottom - top)).any())


def _whole_line(region: Region, regions: Sequence[Region]) -> Rect:
    bottom = max(region.row.bottom, _FOOT) if region is regions[-1] else region.row.bottom
    return Rect(_EDGE, region.row.y, PAGE.width - 2 * _EDGE, bottom - region.row.y)


def second_look(
    white: Grey, regions: Sequence[Region], readings: Mapping[str, Reading], paper: Path, from_end: int
) -> dict[str, Reading]:
    """The readings, with a doubt on each blank that may not be one."""
    found = dict(readings)
    blanks = [region for region in regions if readings[region.label] == Reading()]
    if blanks:
        dark, printed = 255 - white, printed_page(paper, from_end)
        for region in blanks:
            if _has_faint_ink(dark, region):
                found[region.label] = Reading("", "unclear")
            elif region.kind == "space":
                continue
            elif printed is None or _has_stray_ink(dark, printed, _whole_line(region, regions)):
                found[region.label] = Reading("", "strays")
    return found
