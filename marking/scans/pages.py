"""One picture to one scanned page: whose it is, what is in its boxes, and the picture to keep."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import cv2
import numpy

from generator.documents import document_path
from generator.files import write_atomically
from generator.sheet import PAGE, Sheets
from marking.scans.blanks import second_look
from marking.scans.files import Grey
from marking.scans.ink import frames_found, is_empty_page, read_regions, whitened
from marking.scans.locating import Found, Homography, corner_marks, locate, locate_all, orientations, shrunk, warped
from marking.scans.pictures import PIXELS_PER_MM, picture_path
from marking.scans.readings import ScannedPage, unread

# Pixels along the longer side: 150 dpi is enough, but a sheet that is small in a photograph needs a closer look.
_USUAL_LENGTH, _CLOSE_LENGTH = 1650, 3000
_KEPT_LENGTH = 2000


def _keep(folder: Path, page_id: str, grey: Grey) -> None:
    content = cv2.imencode(".jpg", grey, [cv2.IMWRITE_JPEG_QUALITY, 70])[1]
    write_atomically(picture_path(folder, page_id), content.tobytes(), durable=True)


def _straightened(grey: Grey, homography: Homography) -> Grey:
    top, bottom = cv2.perspectiveTransform(numpy.array([[(105, 0), (105, PAGE.height)]], "float32"), homography)[0]
    excess = float(numpy.linalg.norm(bottom - top)) / (PAGE.height * PIXELS_PER_MM)
    # Taking every other pixel would break thin strokes.
    return whitened(warped(cv2.blur(grey, (round(excess),) * 2) if excess > 1.5 else grey, homography))


def _read_straight(page: ScannedPage, white: Grey, sheets: Sheets, folder: Path) -> ScannedPage:
    pages = sheets.layout(page.paper).pages
    # Papers with one layout have the same print beside their boxes, so one is drawn for them all.
    first = next(each for code, each in sheets.papers.items() if sheets.layout(code).pages is pages)
    paper, regions = document_path(folder.parent, "papers", first.candidate, ".pdf"), pages[page.page - 1]
    _keep(folder, page.picture, white)
    readings = second_look(white, regions, read_regions(white, regions), paper, len(pages) + 1 - page.page)
    return replace(page, straight=True, readings=readings)


def _read_found(grey: Grey, found: Found, page: ScannedPage, sheets: Sheets, folder: Path) -> ScannedPage:
    code = found.code
    pages = sheets.layout(code.paper).pages if code and code.paper in sheets.papers else None
    if code is None or pages is None or code.page > len(pages):
        page = replace(page, kind="foreign" if code else "unplaced")
    else:
        page = replace(page, kind="placed", paper=code.paper, page=code.page)
        if code.page and found.homography is not None:
            return _read_straight(page, _straightened(grey, found.homography), sheets, folder)
        page = replace(page, readings=unread(pages[code.page - 1]) if code.page else {})
    _keep(folder, page.id, numpy.rot90(shrunk(grey, _KEPT_LENGTH), found.quarter_turns))
    return page


def read_picture(load: Callable[[int], Grey], page: ScannedPage, sheets: Sheets, folder: Path) -> list[ScannedPage]:
    """Each page in it: nearly always one. `load` gives it at about a length, and `page` says where it came from."""
    grey = load(_USUAL_LENGTH)
    found = locate(grey)
    if found.code is None:
        if (
            min(grey.shape) > 100
            and grey[::8, ::8].mean() > 100
            and is_empty_page(whitened(shrunk(grey, _KEPT_LENGTH)))
        ):
            _keep(folder, page.id, shrunk(grey, _KEPT_LENGTH))
            return [replace(page, kind="blank")]
        found = locate(grey, thorough=True)
        if found.code is None or (found.code.page and found.homography is None):
            closer = load(_CLOSE_LENGTH)
            if closer.shape != grey.shape and (again := locate(closer, thorough=True)).code:
                grey, found = closer, again
    if found.crowded and len(several := locate_all(closer := load(_CLOSE_LENGTH))) > 1:
        names = [page.id, *(f"{page.id}-{number}" for number in range(2, len(several) + 1))]
        return [
            _read_found(closer, each, replace(page, id=name, picture=name), sheets, folder)
            for name, each in zip(names, several, strict=True)
        ]
    return [_read_found(grey, found, page, sheets, folder)]


def read_as(page: ScannedPage, sheets: Sheets, folder: Path) -> ScannedPage:
    """A page that a person has placed, read from its stored picture. The way up is that in which the frames fit."""
    regions = sheets.layout(page.paper).pages[page.page - 1]
    grey = cv2.imdecode(numpy.frombuffer(picture_path(folder, page.id).read_bytes(), "uint8"), cv2.IMREAD_GRAYSCALE)
    assert grey is not None
    tries = [_straightened(grey, each) for each in orientations(corner_marks(grey, max(grey.shape)))]
    white = max(tries, key=lambda each: frames_found(each, regions), default=None)
    if white is None or frames_found(white, regions) < 0.8 * len(regions):
        return replace(page, straight=False, readings=unread(regions))
    return _read_straight(replace(page, picture=f"{page.id}-as-{page.paper}-{page.page}"), white, sheets, folder)
