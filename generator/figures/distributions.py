"""The distributions of load and resistance that explain limit state design."""

import math
from statistics import NormalDist

from generator.figures.drawing import Drawing, Figure
from generator.figures.shapes import Point

# On an axis from 0 to 10. The spreads are wide enough for the overlap to show.
_LOAD = NormalDist(2.9, 0.9)
_RESISTANCE = NormalDist(7.0, 0.9)
_TAIL = 0.05
_REACH = 3.2


def _curve(distribution: NormalDist, start: float, end: float) -> list[Point]:
    count = math.ceil(10 * (end - start))
    places = (start + (end - start) * index / count for index in range(count + 1))
    return [(x, distribution.pdf(x)) for x in places]


def limit_state_curves() -> Figure:
    """Overlapping distributions of load effect and resistance, each with its characteristic value."""
    peak = _LOAD.pdf(_LOAD.mean)
    caption = "The characteristic values $S_k$ and $R_k$ each cut off 5%. Failure is possible in the dark overlap."
    view = Drawing((10, peak), (115, 32), caption, stretch=True)
    for distribution, name, symbol, side in ((_LOAD, "load effect", "S", 1), (_RESISTANCE, "resistance", "R", -1)):
        mean, reach = distribution.mean, _REACH * distribution.stdev
        characteristic = distribution.inv_cdf(0.5 + side * (0.5 - _TAIL))
        tail = _curve(distribution, *sorted((characteristic, mean + side * reach)))
        view.polygon([(tail[0][0], 0), *tail, (tail[-1][0], 0)], "light", "none")
        view.line(*_curve(distribution, mean - reach, mean + reach))
        view.line((characteristic, 0), (characteristic, 0.6 * peak), pen="dashed")
        view.text((characteristic, 0), f"${symbol}_k$", "below")
        view.text((mean, peak), f"{name} ${symbol}$", "above")

    crossing, reach = (_LOAD.mean + _RESISTANCE.mean) / 2, _REACH * _LOAD.stdev
    rising = _curve(_RESISTANCE, _RESISTANCE.mean - reach, crossing)
    view.polygon([*rising, *_curve(_LOAD, crossing, _LOAD.mean + reach)], "dark", "thin")
    view.arrow((-0.2, 0), (10.4, 0))
    view.arrow((-0.2, 0), (-0.2, 1.15 * peak))
    view.text((10.4, 0), "magnitude", "below left")
    view.text((-0.2, peak / 2), "probability density", "above", upright=True)
    return Figure(
        "Two bell curves whose tails overlap: the load effect on the left and the resistance on the right. "
        "The characteristic load is exceeded 5% of the time, and 5% of resistances fall below the characteristic one.",
        view,
    )
