"""Finding a sheet in a picture, by its corner marks and its QR code, and straightening it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import cv2
import numpy
import zxingcpp
from numpy.typing import NDArray

from generator.sheet import CORNER_MARKS, MARK_RADII, PAGE, QR_CODE, PageCode, Rect
from marking.scans.files import Grey
from marking.scans.pictures import PIXELS_PER_MM

Points: TypeAlias = NDArray[Any]
# From millimetres on the page to pixels in the picture.
Homography: TypeAlias = NDArray[Any]

_MARKS = numpy.array(CORNER_MARKS, "float32")
_QR_CORNERS = numpy.array(
    [(QR_CODE.x, QR_CODE.y), (QR_CODE.right, QR_CODE.y), (QR_CODE.right, QR_CODE.bottom), (QR_CODE.x, QR_CODE.bottom)],
    "float32",
)
_QR_ONLY: Any = zxingcpp.BarcodeFormat.QRCode
_QUICK_LENGTH = 1000
# How far, in millimetres, a mark or the code may lie from where the others put it.
_AGREEMENT = 3.0


@dataclass(frozen=True)
class Found:
    code: PageCode | None = None
    homography: Homography | None = None
    # Anticlockwise, to put the picture upright.
    quarter_turns: int = 0
    # Whether the picture has more corner marks than one sheet would explain.
    crowded: bool = False


def shrunk(grey: Grey, length: float) -> Grey:
    # Averaging by any factor but two is slow.
    while max(grey.shape) >= 2 * length and min(grey.shape) > 1:
        height, width = grey.shape[0] // 2, grey.shape[1] // 2
        grey = cv2.resize(grey[: 2 * height, : 2 * width], (width, height), interpolation=cv2.INTER_AREA)
    scale = length / max(grey.shape)
    size = (max(1, round(grey.shape[1] * scale)), max(1, round(grey.shape[0] * scale)))
    return cv2.resize(grey, size, interpolation=cv2.INTER_LINEAR) if scale < 1 else grey


def _is_round(outline: Points) -> bool:
    """Unlike the squares in a QR code's corners."""
    hull = cv2.convexHull(outline)
    width, height = cv2.minAreaRect(hull)[1]
    return bool(0.68 < cv2.contourArea(hull) / (width * height or 1) < 0.87)


def corner_marks(grey: Grey, length: int) -> Points:
    """The centre of every ring with a dot in it."""
    small = shrunk(grey, length)
    side = max(small.shape)
    ink = cv2.adaptiveThreshold(small, 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, side // 60 * 2 + 3, 22)
    outlines = [each for each in cv2.findContours(ink, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0] if len(each) > 5]
    boxes = numpy.array([cv2.boundingRect(outline) for outline in outlines], float).reshape(-1, 4)
    sizes, centres = boxes[:, 2:], boxes[:, :2] + boxes[:, 2:] / 2
    plausible = (sizes.min(1) > side / 130) & (sizes.max(1) < side / 18) & (sizes.max(1) < 1.7 * sizes.min(1))
    found = []
    for ring in numpy.flatnonzero(plausible)[:3000]:
        near = numpy.flatnonzero(abs(centres[:, 0] - centres[ring, 0]) < 0.1 * sizes[ring, 0])
        near = near[abs(centres[near, 1] - centres[ring, 1]) < 0.1 * sizes[ring, 1]]
        if len(near) < 3:
            continue
        shares = sizes[near] / sizes[ring]
        dot, hole = ((abs(shares - radius / MARK_RADII[0]) < 0.15).all(1).any() for radius in MARK_RADII[:0:-1])
        if dot and hole and shares.max() <= 1 and _is_round(outlines[ring]):
            found.append(centres[near].mean(0))
    return numpy.array([centre * max(grey.shape) / side - 0.5 for centre in found], "float32").reshape(-1, 2)


def warped(grey: Grey, homography: Homography, part: Rect = PAGE, scale: float = PIXELS_PER_MM) -> Grey:
    to_page = numpy.array([[1 / scale, 0, part.x + 0.5 / scale], [0, 1 / scale, part.y + 0.5 / scale], [0, 0, 1]])
    size = (round(part.width * scale), round(part.height * scale))
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    return cv2.warpPerspective(grey, homography @ to_page, size, flags=flags, borderValue=(255,))


def _codes(grey: Grey) -> Iterator[tuple[PageCode, Points]]:
    for each in zxingcpp.read_barcodes(grey, _QR_ONLY, try_rotate=False):
        if code := PageCode.read(each.text):
            corners = (
                each.position.top_left,
                each.position.top_right,
                each.position.bottom_right,
                each.position.bottom_left,
            )
            yield code, numpy.array([(corner.x, corner.y) for corner in corners], "float32")


def _cleaned(grey: Grey) -> Iterator[Grey]:
    """As it is; then with its speckles smoothed, its edges sharpened, and its thickened or thinned ink restored."""
    yield grey
    smooth = cv2.GaussianBlur(grey, (0, 0), 1.0)
    yield smooth
    yield cv2.addWeighted(smooth, 3.0, cv2.GaussianBlur(grey, (0, 0), 2.5), -2.0, 0)
    for level in (70, 185):
        yield cv2.threshold(smooth, level, 255, cv2.THRESH_BINARY)[1]


def orientations(marks: Points) -> list[Homography]:
    """Each way in which four marks could be a page's corners, those that keep its shape first."""
    if len(marks) < 4 or len(outer := cv2.convexHull(marks, clockwise=False).reshape(-1, 2)) != 4:
        return []
    turns = [numpy.roll(outer, -start, 0) for start in range(4)]
    turns.sort(
        key=lambda corners: (
            numpy.linalg.norm(corners[1] - corners[0]) > numpy.linalg.norm(corners[3] - corners[0]),
            corners[0][1],
        )
    )
    return [cv2.getPerspectiveTransform(_MARKS, corners) for corners in turns]


def _by_marks(grey: Grey, marks: Points, thorough: bool) -> Found | None:
    around, scale = QR_CODE.grown(5), 8
    for homography in orientations(marks):
        patch = warped(grey, homography, around, scale)
        for attempt in _cleaned(patch) if thorough else [patch]:
            for code, corners in _codes(attempt):
                if code.page and abs(corners / scale + around[:2] - _QR_CORNERS).max() < _AGREEMENT:
                    return Found(code, homography)
    return None


def _by_code(corners: Points, marks: Points) -> Homography | None:
    """When a corner is torn, stapled or out of the picture, the code stands in for its mark."""
    if len(marks) < 2:
        return None
    rough = numpy.linalg.lstsq(numpy.c_[_QR_CORNERS, numpy.ones(4)], corners, rcond=None)[0]
    expected = numpy.c_[_MARKS, numpy.ones(4)] @ rough
    gaps = numpy.linalg.norm(expected[:, None] - marks[None], axis=2)
    # The further from the code, the less its own shape tells.
    reach = 0.3 * numpy.linalg.norm(expected - corners.mean(0), axis=1)
    seen = gaps.min(1) < reach
    if seen.sum() < 2 or not seen[2:].any():
        return None
    page, picture = numpy.r_[_QR_CORNERS, _MARKS[seen]], numpy.r_[corners, marks[gaps.argmin(1)[seen]]]
    flat = numpy.c_[page, numpy.ones(len(page))]
    affine = numpy.r_[numpy.linalg.lstsq(flat, picture, rcond=None)[0].T, [[0, 0, 1]]]
    # A scanner keeps lines parallel, and a fit that may not would bend to the errors in the code's corners.
    for homography, allowed in ((affine, 0.5), (cv2.findHomography(page, picture)[0], _AGREEMENT)):
        if homography is not None and abs(numpy.linalg.det(homography)) > 1e-9:
            back = cv2.perspectiveTransform(picture[None], numpy.linalg.inv(homography))[0]
            if abs(back - page).max() < allowed:
                return homography
    return None


def _from_code(code: PageCode, corners: Points, marks: Points) -> Found:
    across, down = corners[1] - corners[0]
    turns = round(numpy.arctan2(down, across) / (numpy.pi / 2)) % 4
    crowded = len(marks) > (len(_MARKS) if code.page else 1)
    return Found(code, _by_code(corners, marks) if code.page else None, turns, crowded)


def locate(grey: Grey, thorough: bool = False) -> Found:
    """The quick way serves nearly every page."""
    marks = corner_marks(grey, max(grey.shape) if thorough else _QUICK_LENGTH)
    if found := _by_marks(grey, marks, thorough):
        return replace(found, crowded=len(marks) > len(_MARKS))
    for attempt in _cleaned(grey) if thorough else [grey]:
        for code, corners in _codes(attempt):
            if not code.page or thorough:
                return _from_code(code, corners, marks)
    return Found()


def locate_all(grey: Grey) -> list[Found]:
    """For pages that lie side by side. A sheet whose code cannot be read is found with none, for a person to place."""
    marks, seen = corner_marks(grey, max(grey.shape)), dict[PageCode, Points]()
    for attempt in _cleaned(grey):
        seen = dict(_codes(attempt)) | seen
        if len(marks) <= len(_MARKS) * sum(code.page > 0 for code in seen):
            break
    found = [_from_code(code, corners, marks) for code, corners in seen.items()]
    spare = len(marks) - len(_MARKS) * sum(code.page > 0 for code in seen)
    return [*found, Found()] if spare >= len(_MARKS) - 1 else found
