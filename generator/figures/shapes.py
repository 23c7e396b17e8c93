"""The three things that every figure reduces to. Lengths are millimetres on the page, y upwards."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

Point: TypeAlias = tuple[float, float]
Bounds: TypeAlias = tuple[float, float, float, float]
Pen: TypeAlias = Literal["none", "thin", "line", "thick", "dashed", "centre"]
Fill: TypeAlias = Literal["none", "white", "light", "grey", "dark", "black"]
Side: TypeAlias = Literal[
    "centre", "above", "below", "left", "right", "above left", "above right", "below left", "below right"
]

# width, and the dash pattern if any
PENS: dict[Pen, tuple[float, tuple[float, ...]]] = {
    "thin": (0.15, ()),
    "line": (0.28, ()),
    "thick": (0.7, ()),
    "dashed": (0.2, (1.4, 0.9)),
    "centre": (0.15, (3.0, 0.8, 0.5, 0.8)),
}
LIGHTNESS: dict[Fill, float] = {"white": 1.0, "light": 0.92, "grey": 0.78, "dark": 0.45, "black": 0.0}
FONT_SIZE = 3.16
_LINE_HEIGHT = 3.4


@dataclass(slots=True)
class Path:
    points: Sequence[Point]
    pen: Pen = "line"
    fill: Fill = "none"
    closed: bool = False


@dataclass(slots=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen = "line"
    fill: Fill = "none"


@dataclass(slots=True)
class Label:
    """Marked-up text. `across` and `up` are -1, 0 or 1: the side of `at` on which it lies, before turning."""

    at: Point
    text: str
    across: int = 0
    up: int = 0
    upright: bool = False

    @property
    def bounds(self) -> Bounds:
        """An estimate, since only TeX or a browser knows the true width."""
        width = text_width(self.text)
        left, bottom = width * (self.across - 1) / 2, _LINE_HEIGHT * (self.up - 1) / 2
        x, y = self.at
        if self.upright:
            return x - bottom - _LINE_HEIGHT, y + left, x - bottom, y + left + width
        return x + left, y + bottom, x + left + width, y + bottom + _LINE_HEIGHT


Shape: TypeAlias = Path | Circle | Label


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    text = re.sub(r"\\(mathrm|text|bar|frac)|\\[(),]|[${}_^*]", "", text)
    text = re.sub(r"\\(max|min)\b", r"\1", text)
    text = re.sub(r"\\[A-Za-z]+", "n", text)
    return sum(
        0.95 if char in " .,;:'()iljtf" else 2.5 if char in "mwMW=+×" or char.isupper() else 1.65 for char in text
    )


def overlap(first: Bounds, second: Bounds) -> bool:
    return first[0] < second[2] and second[0] < first[2] and first[1] < second[3] and second[1] < first[3]


def bounds_of(shapes: Sequence[Shape], margin: float = 0.6) -> Bounds:
    points: list[Point] = []
    for shape in shapes:
        if isinstance(shape, Path):
            points += shape.points
        elif isinstance(shape, Circle):
            points += [(shape.centre[0] + r, shape.centre[1] + r) for r in (-shape.radius, shape.radius)]
        else:
            box = shape.bounds
            points += [box[:2], box[2:]]
    xs, ys = zip(*points, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


@lru_cache(maxsize=256)
def _direction(angle: float) -> Point:
    return math.cos(math.radians(angle)), math.sin(math.radians(angle))


def moved(point: Point, angle: float, along: float, aside: float = 0.0) -> Point:
    """`along` in the direction `angle` (degrees anticlockwise from the x axis) and `aside` to its left."""
    cos, sin = _direction(angle)
    return point[0] + along * cos - aside * sin, point[1] + along * sin + aside * cos


def bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def hatching(polygon: Sequence[Point], spacing: float, angle: float) -> Iterator[Path]:
    turned = [moved((0, 0), -angle, x, y) for x, y in polygon]
    heights = [y for _, y in turned]
    for index in range(math.ceil(min(heights) / spacing), math.floor(max(heights) / spacing) + 1):
        y = index * spacing
        crossings = sorted(
            x1 + (y - y1) * (x2 - x1) / (y2 - y1)
            for (x1, y1), (x2, y2) in zip(turned, [*turned[1:], turned[0]], strict=True)
            if (y1 <= y) != (y2 <= y)
        )
        for start, end in zip(crossings[::2], crossings[1::2], strict=True):
            yield Path([moved((0, 0), angle, start, y), moved((0, 0), angle, end, y)], "thin")
