"""The graph of a function."""

import math
from collections.abc import Callable, Mapping
from itertools import cycle, groupby
from typing import TypeAlias

from generator.figures.drawing import Drawing
from generator.figures.shapes import Pen, Point, text_width
from solvers.core import Term, TriposError

Function: TypeAlias = Callable[[float], float]

_SAMPLES = 240
_PENS: tuple[Pen, ...] = ("line", "dashed", "centre")


class _Axes(Drawing):
    """Points are in the graph's units, measured from its corner so that a far-off range stays within TeX's reach."""

    def __init__(self, low: Point, high: Point, size: Point, caption: str) -> None:
        super().__init__((high[0] - low[0], high[1] - low[1]), size, caption, stretch=True)
        self._low = low

    def _page(self, point: Point) -> Point:
        return super()._page((point[0] - self._low[0], point[1] - self._low[1]))


def _plain(value: object, what: str) -> float:
    if isinstance(value, Term):
        raise TriposError(f'plot() works in plain numbers, but {what} is a term. Give its unit, as in term.to("m").')
    try:
        return float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise TriposError(f"plot() needs a number for {what}, not {value!r}.") from None


def _height(function: Function, x: float) -> float:
    """Not a number where the function is undefined, which leaves a gap."""
    try:
        y = function(x)
    except (ArithmeticError, ValueError):
        return math.nan
    if isinstance(y, Term) and not any(y.dimension.powers):
        # The guide's sin and exp return terms, even of plain numbers.
        return y.si
    return math.nan if isinstance(y, complex) else _plain(y, "the function's result")


def _step(span: float) -> float:
    """1, 2 or 5 times a power of ten, giving at most seven intervals."""
    power = 10.0 ** math.floor(math.log10(span / 7))
    return next(multiple * power for multiple in (1, 2, 5, 10) if span / (multiple * power) <= 7 + 1e-9)


def _ticks(low: float, high: float, step: float) -> list[tuple[float, str]]:
    values = [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
    size = math.floor(math.log10(max(abs(low), abs(high))))
    power = 0 if -4 < size < 6 else size
    places = max(0, power - math.floor(math.log10(step) + 1e-9))
    times = rf"{{\times}}10^{{{power}}}" if power else ""
    return [(value, f"${value / 10.0**power:.{places}f}{times}$" if value else "$0$") for value in values]


def _draw_axes(axes: Drawing, low: Point, high: Point, y_step: float, x_label: str, y_label: str) -> None:
    (left, bottom), (right, top) = low, high
    axes.line((left, top), low, (right, bottom), pen="thin")
    if bottom < 0 < top:
        axes.line((left, 0), (right, 0), pen="thin")
    for x, text in _ticks(left, right, _step(right - left)):
        axes.line((x, bottom), end := axes.shifted((x, bottom), up=-1.2), pen="thin")
        axes.text(end, text, "below")
    y_ticks = _ticks(bottom, top, y_step)
    for y, text in y_ticks:
        axes.line((left, y), end := axes.shifted((left, y), -1.2), pen="thin")
        axes.text(end, text, "left")
    axes.text(axes.shifted(((left + right) / 2, bottom), up=-6), x_label, "below")
    clear = max(text_width(text) for _, text in y_ticks) + 4
    axes.text(axes.shifted((left, (bottom + top) / 2), -clear), y_label, "above", upright=True)


def plot(
    function: Function | Mapping[str, Function],
    start: float,
    end: float,
    x_label: str = "",
    y_label: str = "",
    caption: str = "",
    size: Point = (90, 50),
) -> Drawing:
    """A function of plain numbers, or several by their labels. The drawing can be added to, in the graph's units."""
    functions = function if isinstance(function, Mapping) else {"": function}
    if not (functions and all(map(callable, functions.values()))):
        raise TriposError("plot() needs a function first, as in plot(lambda x: x**2, 0, 5).")
    start, end = _plain(start, "its start"), _plain(end, "its end")
    if not (math.isfinite(end - start) and start < end):
        raise TriposError(f"plot() cannot run from {start:g} to {end:g}. Give a start, then a greater end.")
    xs = [start + (end - start) * index / _SAMPLES for index in range(_SAMPLES + 1)]
    curves = {label: [(x, _height(each, x)) for x in xs] for label, each in functions.items()}
    if not all(any(math.isfinite(y) for _, y in curve) for curve in curves.values()):
        raise TriposError(f"plot() found no value of the function from {start:g} to {end:g}. Check it and its range.")
    heights = [y for curve in curves.values() for _, y in curve if math.isfinite(y)]
    least, most = min(heights), max(heights)
    if math.isclose(least, most):
        least, most = (min(0, 2 * least), max(0, 2 * most)) if most else (-1, 1)
    step = _step(most - least)
    low, high = (start, step * math.floor(least / step + 1e-9)), (end, step * math.ceil(most / step - 1e-9))
    axes = _Axes(low, high, size, caption)
    _draw_axes(axes, low, high, step, x_label, y_label)
    for (label, curve), pen in zip(curves.items(), cycle(_PENS)):
        runs = [list(run) for defined, run in groupby(curve, lambda point: math.isfinite(point[1])) if defined]
        for run in runs:
            axes.line(*run, pen=pen)
        axes.text(runs[-1][-1], label, "right")
    return axes
