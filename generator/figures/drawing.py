"""Drawing a structure: members, supports, loads and dimensions."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, get_args

from generator.figures.shapes import (
    Circle,
    Fill,
    Label,
    Path,
    Pen,
    Point,
    Shape,
    Side,
    bearing,
    hatching,
    moved,
    overlap,
    text_width,
)
from solvers.core.errors import TriposError, did_you_mean

if TYPE_CHECKING:
    from generator.figures.picture import Picture

MOST_SHAPES = 10_000
_HEAD = 1.8
_GAP = 0.9


def _side_towards(angle: float) -> Side:
    sides: tuple[Side, ...] = ("right", "above", "left", "below")
    return sides[round(angle / 90) % 4]


class Drawing:
    """One view. Points are in the structure's own units; offsets and symbols are in millimetres on the page.

    A structure of `extent` (width, height) is scaled to fit `size`, in proportion unless `stretch` is set.
    Labels and loads stick out beyond that, and the page is 150 mm wide. Angles are degrees anticlockwise
    from the x axis. Labels are marked-up text, or terms.
    """

    def __init__(self, extent: Point, size: Point = (110, 55), caption: str = "", stretch: bool = False) -> None:
        x_scale, y_scale = (room / span if span else math.inf for room, span in zip(size, extent, strict=True))
        self.scale = x_scale if stretch else min(x_scale, y_scale)
        self._y_scale = y_scale if stretch else self.scale
        self.caption = caption
        self.shapes: list[Shape] = []

    def shifted(self, point: Point, right: float = 0, up: float = 0) -> Point:
        """The point so many millimetres away on the page."""
        return point[0] + right / self.scale, point[1] + up / self._y_scale

    def line(self, *points: Point, pen: Pen = "line") -> None:
        self.shapes.append(Path([self._page(point) for point in points], pen))

    def member(self, *points: Point) -> None:
        self.line(*points, pen="thick")

    def polygon(self, points: Sequence[Point], fill: Fill = "none", pen: Pen = "line", hatch: bool = False) -> None:
        outline = [self._page(point) for point in points]
        self.shapes.append(Path(outline, pen, fill, closed=True))
        if hatch:
            self.shapes += hatching(outline, 1.5, 45)

    def rectangle(
        self, corner: Point, opposite: Point, fill: Fill = "none", pen: Pen = "line", hatch: bool = False
    ) -> None:
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], fill, pen, hatch)

    def circle(self, centre: Point, radius: float, fill: Fill = "none", pen: Pen = "line") -> None:
        self.shapes.append(Circle(self._page(centre), radius * self.scale, pen, fill))

    def dot(self, at: Point, radius: float = 0.6) -> None:
        self.shapes.append(Circle(self._page(at), radius, "none", "black"))

    def hinge(self, at: Point) -> None:
        self.shapes.append(Circle(self._page(at), 0.9, "line", "white"))

    def text(self, at: Point, label: object, side: Side = "centre", upright: bool = False) -> None:
        """A label on one side of a point. It moves further out if it would cover an earlier label."""
        if side not in get_args(Side):
            raise TriposError(f"There is no side '{side}'. {did_you_mean(side, get_args(Side))}")
        self._label(self._page(at), label, side, upright)

    def leader(self, at: Point, label: object, right: float, up: float) -> None:
        """A label at a distance, with a line to what it names."""
        start = self._page(at)
        end = (start[0] + right, start[1] + up)
        self.shapes.append(Path([start, end], "thin"))
        self._label(end, label, ("right" if right > 0 else "left") if right else _side_towards(bearing(start, end)))

    def arrow(self, start: Point, end: Point, pen: Pen = "line", both_ends: bool = False) -> None:
        self._arrow(self._page(start), self._page(end), pen)
        if both_ends:
            self._head(self._page(start), bearing(self._page(end), self._page(start)))

    def force(self, at: Point, label: object = "", angle: float = -90, length: float = 10, pull: bool = False) -> None:
        """An arrow pointing along `angle` that ends at the point, or starts there if `pull` is set."""
        point = self._page(at)
        far = moved(point, angle, length if pull else -length)
        self._arrow(*((point, far) if pull else (far, point)), "line", 1.4 * _HEAD)
        self._label(far, label, _side_towards(angle if pull else angle + 180))

    def line_load(
        self, start: Point, end: Point, label: object = "", heights: Point = (5, 5), angle: float = -90
    ) -> None:
        """Arrows pointing along `angle` on to a line. `heights` are their lengths at its two ends."""
        a, b = self._page(start), self._page(end)
        count = max(2, round(math.dist(a, b) / 5))
        tails = []
        for share in (index / count for index in range(count + 1)):
            tip = (a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]))
            height = heights[0] + share * (heights[1] - heights[0])
            tails.append(moved(tip, angle, -height))
            if height > _HEAD:
                self._arrow(tails[-1], tip, "thin", 0.8 * _HEAD)
        self.shapes.append(Path([tails[0], tails[-1]], "thin"))
        middle = moved(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), angle, -max(heights))
        self._label(middle, label, _side_towards(angle + 180))

    def moment(self, at: Point, label: object = "", clockwise: bool = True, radius: float = 5) -> None:
        """A curved arrow over the point."""
        angles = range(170, 0, -20) if clockwise else range(10, 180, 20)
        arc = [moved(self._page(at), angle, radius) for angle in angles]
        self.shapes.append(Path(arc))
        self._head(arc[-1], bearing(arc[-2], arc[-1]))
        self._label(moved(self._page(at), 30, radius), label, "above right")

    def support(self, at: Point, kind: Literal["pin", "roller", "fixed"] = "pin", angle: float = -90) -> None:
        """`angle` points from the structure towards the ground."""
        point = self._page(at)
        depth = {"pin": 3.2, "roller": 4.4, "fixed": 0.0}[kind]
        if kind != "fixed":
            corners = [point, moved(point, angle, 3.2, 2), moved(point, angle, 3.2, -2)]
            self.shapes.append(Path(corners, "line", "white", closed=True))
        if kind == "roller":
            self.shapes += [Circle(moved(point, angle, 3.8, aside), 0.6, "thin") for aside in (-1.1, 1.1)]
        self._ground(moved(point, angle, depth, -3.5), moved(point, angle, depth, 3.5))

    def ground(self, start: Point, end: Point) -> None:
        """A line, hatched on its right-hand side: beneath, if it runs from left to right."""
        self._ground(self._page(start), self._page(end))

    def dimension(self, start: Point, end: Point, label: object, offset: float = -8) -> None:
        """A dimension line `offset` to the left of start → end: above, if it runs from left to right."""
        a, b = self._page(start), self._page(end)
        angle, outward = bearing(a, b), math.copysign(1, offset)
        ends = [moved(point, angle, 0, offset) for point in (a, b)]
        self.shapes.append(Path(ends, "thin"))
        for point, tip in zip((a, b), ends, strict=True):
            if abs(offset) > 1.5:
                self.shapes.append(Path([moved(point, angle, 0, outward), moved(tip, angle, 0, outward)], "thin"))
            self.shapes.append(Path([moved(tip, angle + 45, -0.9), moved(tip, angle + 45, 0.9)], "line"))
        middle = moved(ends[0], angle, math.dist(a, b) / 2)
        side = _side_towards(angle + 90 * outward)
        vertical = side in ("left", "right")
        if vertical and math.dist(a, b) > text_width(str(label)) + 1:
            self._label(middle, label, "above" if side == "left" else "below", upright=True)
        elif abs(math.sin(math.radians(2 * angle))) > 0.2:
            slanted: dict[tuple[bool, bool], Side] = {
                (True, True): "above right",
                (False, True): "above left",
                (True, False): "below right",
                (False, False): "below left",
            }
            x, y = moved((0, 0), angle, 0, outward)
            self._label(middle, label, slanted[x > 0, y > 0])
        else:
            self._label(middle, label, side)

    def _page(self, point: Point) -> Point:
        if len(self.shapes) > MOST_SHAPES:
            raise TriposError(f"These data need a figure of over {MOST_SHAPES} shapes. Check the givens' units.")
        return point[0] * self.scale, point[1] * self._y_scale

    def _head(self, tip: Point, angle: float, size: float = _HEAD) -> None:
        barbs = [moved(tip, angle, -size, aside * size) for aside in (0.27, -0.27)]
        self.shapes.append(Path([tip, *barbs], "none", "black", closed=True))

    def _arrow(self, start: Point, end: Point, pen: Pen, head: float = _HEAD) -> None:
        angle = bearing(start, end)
        self.shapes.append(Path([start, moved(end, angle, -0.8 * head)], pen))
        self._head(end, angle, head)

    def _ground(self, start: Point, end: Point) -> None:
        angle = bearing(start, end)
        self.shapes.append(Path([start, end]))
        for index in range(1, int(math.dist(start, end) / 1.39) + 1):
            top = moved(start, angle, 1.39 * index)
            self.shapes.append(Path([top, moved(top, angle, -1.2, -1.2)], "thin"))

    def _label(self, at: Point, text: object, side: Side, upright: bool = False) -> None:
        if not str(text):
            return
        across, up = ("right" in side) - ("left" in side), ("above" in side) - ("below" in side)
        turn = 90 if upright else 0
        label = Label(moved(at, turn, _GAP * across, _GAP * up), str(text), across, up, upright)
        earlier = [shape.bounds for shape in self.shapes if isinstance(shape, Label)]
        while any(overlap(label.bounds, box) for box in earlier):
            label.at = moved(label.at, turn, 0, 0.5 * (up or 1))
        self.shapes.append(label)


class Figure:
    """Drawings and pictures that stand side by side where they fit. `description` is read out in their place."""

    def __init__(self, description: str, *panels: "Drawing | Picture") -> None:
        if not (isinstance(description, str) and all(hasattr(panel, "caption") for panel in panels)):
            raise TriposError('A Figure takes a description, then drawings or pictures: Figure("A beam", drawing).')
        self.description = description
        self.panels = panels
        self.drawings = tuple(panel for panel in panels if isinstance(panel, Drawing))
