"""Shear force and bending moment diagrams, with their peak values."""

from itertools import pairwise

from generator.figures.drawing import Drawing, Figure
from generator.figures.shapes import Point, Side
from solvers.core.numbers import latex_number
from solvers.statics.beam import Beam

_SIZE = (118, 24)
_SAMPLES = 48
_MARGIN = 10


def _places(beam: Beam, start: float, end: float) -> list[float]:
    count = max(2, round(_SAMPLES * (end - start) / beam.length))
    return [start + (end - start) * index / count for index in range(count)] + [end]


def _diagram(beam: Beam, curve: list[Point], caption: str) -> Drawing:
    heights = [0.0, *(y for _, y in curve)]
    drawing = Drawing((beam.length, max(heights) - min(heights) or 1), _SIZE, caption, stretch=True)
    drawing.polygon([(0, 0), *curve, (beam.length, 0)], "light")
    drawing.member((0, 0), (beam.length, 0))
    # Equal margins keep one diagram above another in line, whatever labels stick out.
    drawing.line(drawing.shifted((0, 0), -_MARGIN), drawing.shifted((beam.length, 0), _MARGIN), pen="none")
    for x in beam.supports:
        drawing.hinge((x, 0))
    return drawing


def _label_place(x: float, value: float, inside: float, outside: float, at_end: bool) -> tuple[Point, Side]:
    """Clear of the curve, given the shear at the stretch's other end and just beyond this one."""
    if inside / value <= 1.001:
        return (x, value), "above" if value > 0 else "below"
    if outside / value <= 1.001:
        if value > 0:
            return (x, value), "above right" if at_end else "above left"
        return (x, value), "below right" if at_end else "below left"
    # The curve rises on both sides, so the only room is across the axis.
    return (x, 0), "below" if value > 0 else "above"


def shear_diagram(beam: Beam, unit: str = "kN") -> Drawing:
    curve = [
        (x, beam.shear(x, right=x < end)) for start, end in pairwise(beam.stations) for x in _places(beam, start, end)
    ]
    drawing = _diagram(beam, curve, f"Shear force ({unit})")
    noise = 1e-6 * beam.peak_shear()
    for start, end in pairwise(beam.stations):
        first, last = beam.shear(start), beam.shear(end, right=False)
        constant = abs(first - last) < noise
        for x, value in [((start + end) / 2, first)] if constant else [(start, first), (end, last)]:
            repeated = x == start and abs(beam.shear(start, right=False) - value) < noise
            if abs(value) > noise and not repeated:
                at_end = x == end
                at, side = _label_place(x, value, first if at_end else last, beam.shear(x, right=at_end), at_end)
                drawing.text(at, f"${latex_number(value)}$", side)
    return drawing


def moment_diagram(beam: Beam, unit: str = "kN m") -> Drawing:
    """On the tension side: sagging below the line."""
    curve = [(x, -beam.moment(x)) for start, end in pairwise(beam.stations) for x in _places(beam, start, end)]
    drawing = _diagram(beam, curve, f"Bending moment ({unit}), drawn on the tension side")
    noise = 1e-6 * max(abs(y) for _, y in curve)
    # The trough in a span that hogs throughout is no peak, and its label would crowd those at the supports.
    peaks = [x for x in beam.zero_shears if abs(beam.moment(x)) > abs(beam.moment(x + 1e-4 * beam.length))]
    for x in [*beam.stations, *peaks]:
        value = beam.moment(x)
        if abs(value) > noise:
            side: Side = "below" if value > 0 else "above"
            drawing.text((x, -value), f"${latex_number(abs(value))}$", side)
    return drawing


def beam_diagrams(beam: Beam, force_unit: str = "kN", moment_unit: str = "kN m") -> Figure:
    largest = max(abs(beam.peak_moment(sagging)[1]) for sagging in (True, False))
    return Figure(
        f"Shear force and bending moment diagrams. The largest shear is {beam.peak_shear():.4g} {force_unit} "
        f"and the largest moment is {largest:.4g} {moment_unit}.",
        shear_diagram(beam, force_unit),
        moment_diagram(beam, moment_unit),
    )
