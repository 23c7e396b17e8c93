"""Reading the boxes of a straightened page: where their frames are, what ink they hold, and whether it is tidy."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

import cv2
import numpy

from generator.sheet import Rect, Region
from marking.scans.files import Grey
from marking.scans.handwriting import CONFIDENT, read_line
from marking.scans.pictures import PIXELS_PER_MM as MM
from marking.scans.pictures import pixels
from marking.scans.readings import Doubt, Reading

# How far a frame may be from its place, as on paper that does not lie flat.
_SEARCH = 3 * MM
_SHIFTS, _WIDENING = numpy.arange(-_SEARCH, _SEARCH + 1), numpy.array([[0.5, 1, 0.5]], "float32")
# Half the width of the band in which a frame's line is taken to lie, and how far past it writing may reach.
_LINE, _LEEWAY = 0.55, 1.1
# Darkness is from 0 to 255. Faint pencil must count as ink, and print that shows through from the back should not.
_FAINT = 30
# The shortest mark that is more than dust.
_DUST = 1.5 * MM
_CROSS = cv2.getStructuringElement(cv2.MORPH_CROSS, (3, 3))


def whitened(grey: Grey) -> Grey:
    """With shadows and the tint of the paper taken out."""
    height, width = grey.shape
    small = cv2.resize(grey, (max(1, width // 12), max(1, height // 12)), interpolation=cv2.INTER_LINEAR)
    paper = cv2.morphologyEx(cv2.medianBlur(small, 3), cv2.MORPH_CLOSE, numpy.ones((7, 7), "uint8"))
    paper = cv2.resize(numpy.maximum(cv2.blur(paper, (3, 3)), 40), (width, height), interpolation=cv2.INTER_LINEAR)
    return cv2.divide(grey, paper, scale=255)


def faint_level(smooth: Grey) -> float:
    """Above the grain of the paper, as shown by the lighter half of the pixels."""
    levels = numpy.sort(smooth[::7, ::7], None, kind="stable")
    middle, upper = int(levels[len(levels) * 4 // 10]), int(levels[len(levels) * 7 // 10])
    return max(_FAINT, float(middle + 6 * (upper - middle)))


def patches(mask: Grey) -> Grey:
    """Left, top, width and height of each patch of ink that is more than dust."""
    outlines = cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]
    boxes = numpy.array([cv2.boundingRect(outline) for outline in outlines], int).reshape(-1, 4)
    return boxes.compress(boxes[:, 2:].max(1, initial=0) >= _DUST, axis=0)


def is_empty_page(white: Grey) -> bool:
    """Staples, punched holes and the scanner's own edges are all near the margin."""
    height, width = white.shape
    smooth = cv2.blur(255 - white[height // 20 : -height // 20, width // 12 : -width // 12], (3, 3))
    return not len(patches((smooth > faint_level(smooth)).astype("uint8")))


def _means(dark: Grey, axis: int) -> Grey:
    return cv2.reduce(dark, axis, cv2.REDUCE_AVG, dtype=cv2.CV_32F).ravel()


def _offsets(profiles: Grey, edges: Sequence[int]) -> tuple[Grey, Grey]:
    """For each profile, the shift at which there is a line at every edge, and the darkness of the faintest."""
    wide = cv2.filter2D(profiles, -1, _WIDENING, borderType=cv2.BORDER_CONSTANT)
    lines = wide.take(numpy.add.outer(edges, _SHIFTS), axis=1, mode="clip")
    faintest = lines.min(1)
    best = (faintest + lines.sum(1) / (4 * len(edges)) - abs(_SHIFTS) / 4).argmax(1)
    return _SHIFTS[best], faintest[range(len(best)), best]


@dataclass(frozen=True)
class Row:
    """The darkness of a region's row, moved so that its frames are where the layout has them."""

    region: Region
    dark: Grey
    ink: Grey

    def slices(self, part: Rect) -> tuple[slice, slice]:
        row = self.region.row
        left, top, right, bottom = (max(0, edge) for edge in pixels(part._replace(x=part.x - row.x, y=part.y - row.y)))
        return slice(top, bottom), slice(left, right)

    def ink_outside(self, parts: Sequence[Rect]) -> bool:
        rest = self.ink.copy()
        for part in parts:
            rest[self.slices(part)] = 0
        return bool(len(patches(rest)))


def _sag(dark: Grey, frame: tuple[int, int, int, int], tops: Sequence[int]) -> Grey | None:
    """How far the frame's top and bottom lie below their places, at several points along it: paper curls."""
    left, _, right, _ = frame
    span = min(right - left - 2, 8 * MM)
    count = max(1, min(7, (right - left) // (12 * MM)))
    starts = left + 1 + numpy.arange(count) * (right - span - left - 2) // max(1, count - 1)
    above = max(0, min(tops) - _SEARCH - 1)
    strip, edges = dark[above : max(tops) + _SEARCH + 2], [top - above for top in tops]
    shifts, darkness = _offsets(numpy.array([_means(strip[:, x : x + span], 1) for x in starts]), edges)
    # Writing may hide a line here and there, or pass for one.
    seen = (darkness >= _FAINT) & (abs(shifts - median(shifts.tolist())) <= 1.5 * MM)
    places, shifts = starts[seen] + span / 2, shifts[seen]
    if len(shifts) < 0.7 * count:
        return None
    if shifts.max() - shifts.min() > 1:
        return numpy.polyfit(places, shifts, min(2, len(shifts) - 1))
    return numpy.array([round(shifts.sum() / len(shifts))])


def aligned(dark: Grey, region: Region) -> Row | None:
    """None if the frames are not there."""
    frames = [pixels(frame) for frame in [tick.square for tick in region.ticks] or [region.frame]]
    left, top, right, bottom = frames[0]
    sides = [edge for frame in frames if frame[1] == top for edge in frame[0::2]]
    (across,), (side_darkness,) = _offsets(_means(dark[top + MM : bottom - MM], 0)[None], sides)
    tops = [edge for frame in frames if frame[0] == left for edge in frame[1::2]]
    sag = _sag(dark, (left + across, top, right + across, bottom), tops)
    if side_darkness < _FAINT or sag is None:
        return None
    x, y, x_end, y_end = pixels(region.row)
    if len(sag) == 1:
        row = dark[y + sag[0] : y_end + sag[0], x + across : x_end + across]
    else:
        columns = numpy.arange(x + across, x_end + across)
        down = numpy.polyval(sag, columns.clip(left - 10 * MM, right + 10 * MM))
        lines = numpy.add.outer(numpy.arange(y, y_end), down).astype("float32")
        row = cv2.remap(dark, numpy.tile(columns.astype("float32"), (len(lines), 1)), lines, cv2.INTER_LINEAR)
    smooth = cv2.GaussianBlur(row, (3, 3), 0)
    return Row(region, row, (smooth > faint_level(smooth)).view("uint8"))


def _is_crossed_out(strokes: Grey) -> bool:
    """Characters stand apart and are little wider than they are tall. A line or a scribble joins them up."""
    marks = patches(strokes)
    height = marks[:, 3].max(initial=0)
    for left, top, width, tall in marks[marks[:, 2] > 0.9 * height]:
        patch = strokes[top : top + tall, left : left + width]
        length = int(max(1.15 * height, 0.8 * width))
        lines = cv2.HoughLinesP(patch, 1, numpy.pi / 90, int(0.6 * length), minLineLength=length, maxLineGap=1)
        is_blot = tall > 0.7 * height and patch.mean() > 0.65
        if width > 1.9 * height or is_blot or (lines is not None and len(lines)):
            return True
    return False


def _without_edges(ink: Grey) -> Grey:
    """Without what is left of the frame's own line: slivers that lie along the edge."""
    clean, (height, width) = ink.copy(), ink.shape
    for x, y, across, down in patches(ink):
        if (down <= 3 and across > 2 * MM and (y == 0 or y + down == height)) or (
            across <= 2 and x in (0, width - across)
        ):
            clean[y : y + down, x : x + across] = 0
    return clean


def _line(dark: Grey, ink: Grey, marks: Grey) -> Grey:
    """The writing alone, black on white."""
    # A point may stand before the first digit.
    left, top = max(0, marks[:, 0].min() - 2 * MM), marks[:, 1].min()
    right, bottom = (marks[:, 0] + marks[:, 2]).max(), (marks[:, 1] + marks[:, 3]).max()
    count, numbered, sizes, _ = cv2.connectedComponentsWithStats(ink[top:bottom, left:right])
    dark, kept = dark[top:bottom, left:right], numpy.arange(count) > 0
    dark = cv2.convertScaleAbs(dark, alpha=255 / max(float(numpy.percentile(dark[numbered > 0], 90)), 1.0))
    strokes = (dark > 110).view("uint8")
    pen = 2 * strokes.sum() / max(1, (strokes - cv2.erode(strokes, _CROSS)).sum())
    # A speck that is above or within a character, or far finer than the pen, is no decimal point.
    for index in numpy.flatnonzero(sizes[:, 2:4].max(1) < _DUST):
        x, y, width, height, _ = sizes[index]
        inside = (marks[:, 0] + 0.2 * marks[:, 2] < left + x) & (left + x + width < marks[:, 0] + 0.7 * marks[:, 2])
        is_fine = dark[y : y + height, x : x + width].sum() / 255 < 0.35 * pen**2
        kept[index] = y + height > 0.4 * (bottom - top) and not inside.any() and not is_fine
    dark = dark * cv2.dilate(kept[numbered.astype(int)].view("uint8"), _CROSS)
    return cv2.bitwise_not(dark[:, dark.any(0).argmax() :])


def _written(row: Row) -> Reading:
    frame = row.region.frame
    inside = row.slices(frame.grown(-_LINE))
    ink = _without_edges(row.ink[inside])
    marks = patches(ink)
    strays = row.ink_outside([frame.grown(_LEEWAY), *(part.grown(0.6) for part in row.region.printed)])
    if not len(marks):
        return Reading("", "strays" if strays else "")
    if row.region.kind == "space":
        return Reading("", "unclear")
    # Writing that runs on into the printed unit cannot be seen there.
    strays |= bool((marks[:, 0] + marks[:, 2]).max() > ink.shape[1] - 1.2 * MM)
    line = _line(row.dark[inside], ink, marks)
    strokes = (line < 150).view("uint8")
    guess = read_line(line, int((patches(strokes)[:, 3] > 0.6 * line.shape[0]).sum()))
    doubt: Doubt = "crossed_out" if _is_crossed_out(strokes) else "" if guess.confidence >= CONFIDENT else "unclear"
    return Reading(guess.text, "strays" if strays else doubt)


def _ticked(row: Row) -> Reading:
    ticks = row.region.ticks
    shares = [row.ink[row.slices(tick.square.grown(-_LINE - 0.1))].mean() for tick in ticks]
    inked = [tick for tick, share in zip(ticks, shares, strict=True) if share > 0.03]
    # A tick's tail leaves its square.
    expected = [tick.square.grown(5 if tick in inked else _LEEWAY) for tick in ticks]
    strays = row.ink_outside([*expected, *(part.grown(0.4) for part in row.region.printed)])
    if len(inked) > 1:
        return Reading("", "ticks")
    if not inked:
        return Reading("", "strays" if strays else "")
    return Reading(inked[0].option, "crossed_out" if max(shares) > 0.7 else "strays" if strays else "")


def frames_found(white: Grey, regions: Sequence[Region]) -> int:
    dark = 255 - white
    return sum(aligned(dark, region) is not None for region in regions)


def read_regions(white: Grey, regions: Sequence[Region]) -> dict[str, Reading]:
    dark, readings = 255 - white, {}
    for region in regions:
        row = aligned(dark, region)
        read = _ticked if region.ticks else _written
        readings[region.label] = read(row) if row else Reading("", "no_frame")
    return readings
