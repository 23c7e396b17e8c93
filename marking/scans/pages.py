"""One picture to one scanned page: whose it is, what is in its boxes, and the picture to keep."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import cv2
import numpy

from generator.files import write_atomically
from generator.sheet import PAGE, Region, Sheets
from marking.scans.files import Grey
from marking.scans.ink import frames_found, is_empty_page, read_regions, whitened
from marking.scans.locating import Homography, corner_marks, locate, orientations, shrunk, warped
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


def read_page(load: Callable[[int], Grey], page: ScannedPage, sheets: Sheets, folder: Path) -> ScannedPage:
    """`load` gives the picture at about a length. `page` says where it came from."""
    grey = load(_USUAL_LENGTH)
    found = locate(grey)
    if found.code is None:
        if (
            min(grey.shape) > 100
            and grey[::8, ::8].mean() > 100
            and is_empty_page(whitened(shrunk(grey, _KEPT_LENGTH)))
        ):
            _keep(folder, page.id, shrunk(grey, _KEPT_LENGTH))
            return replace(page, kind="blank")
        found = locate(grey, thorough=True)
        if found.code is None or (found.code.page and found.homography is None):
            closer = load(_CLOSE_LENGTH)
            if closer.shape != grey.shape and (again := locate(closer, thorough=True)).code:
                grey, found = closer, again
    code = found.code
    pages = sheets.layout(code.paper).pages if code and code.paper in sheets.papers else None
    if code is None or pages is None or code.page > len(pages):
        page = replace(page, kind="foreign" if code else "unplaced")
    else:
        page = replace(page, kind="placed", paper=code.paper, page=code.page)
        if code.page and found.homography is not None:
            white = _straightened(grey, found.homography)
            _keep(folder, page.id, white)
            return replace(page, straight=True, readings=read_regions(white, pages[code.page - 1]))
        page = replace(page, readings=unread(pages[code.page - 1]) if code.page else {})
    _keep(folder, page.id, numpy.rot90(shrunk(grey, _KEPT_LENGTH), found.quarter_turns))
    return page


def read_as(page: ScannedPage, regions: tuple[Region, ...], folder: Path) -> ScannedPage:
    """A page that a person has placed, read from its stored picture. The way up is that in which the frames fit."""
    grey = cv2.imdecode(numpy.frombuffer(picture_path(folder, page.id).read_bytes(), "uint8"), cv2.IMREAD_GRAYSCALE)
    assert grey is not None
    tries = [_straightened(grey, each) for each in orientations(corner_marks(grey, max(grey.shape)))]
    white = max(tries, key=lambda each: frames_found(each, regions), default=None)
    if white is None or frames_found(white, regions) < 0.8 * len(regions):
        return replace(page, straight=False, readings=unread(regions))
    picture = f"{page.id}-as-{page.paper}-{page.page}"
    _keep(folder, picture, white)
    return replace(page, picture=picture, straight=True, readings=read_regions(white, regions))
