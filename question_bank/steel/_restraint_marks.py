"""The mark for a point at which a member is held against moving sideways and twisting."""

from generator.authoring import Drawing
from generator.figures.shapes import Point


def restraint(view: Drawing, at: Point) -> None:
    for up in (1.6, -1.6):
        view.line(view.shifted(at, -1.6, -up), view.shifted(at, 1.6, up))
