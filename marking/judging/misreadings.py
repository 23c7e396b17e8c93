"""The values that a number is likely to be mistaken for. Each share is of all the ways to get that number wrong."""

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise

from solvers.core.numbers import significant

_DIGITS = 6
# So few values are a list of grades or stock sizes, of which a student may use the habitual one.
_FEW_VALUES = 8


def spread(ratio: float) -> float:
    """How densely careless values fall at this multiple of the right one, for each unit of its logarithm."""
    if not ratio or not math.isfinite(ratio):
        return 1e-3
    size = abs(math.log(abs(ratio)))
    density = 0.7 * math.exp(-size / 0.2) / 0.4 + 0.3 * math.exp(-size / 1.2) / 2.4
    return max(density * (1 if ratio > 0 else 0.03), 1e-7)


def _written(value: float) -> str:
    return f"{abs(value):.{_DIGITS}f}".rstrip("0").rstrip(".")


def transposed(value: float) -> list[float]:
    """With two neighbouring digits changed over: 4.5 as 5.4, or 1520 as 1250."""
    digits = list(_written(value))
    places = [at for at, digit in enumerate(digits) if digit != "."]
    found = set()
    for first, second in pairwise(places):
        swapped = digits.copy()
        swapped[first], swapped[second] = digits[second], digits[first]
        if (swapped[0] == "0") == (digits[0] == "0"):
            found.add(math.copysign(float("".join(swapped)), value))
    return sorted(found - {value})


@lru_cache(maxsize=1024)
def usual_misreadings(value: float, own_range: tuple[float, ...], others: tuple[float, ...]) -> Mapping[float, float]:
    """Those that need no evidence to suggest them. `others` are the other data of the same kind."""
    shares: dict[float, float] = defaultdict(float)
    for values, share in (
        (transposed(value), 0.25),
        (own_range if len(own_range) <= _FEW_VALUES else (), 0.2),
        (others, 0.1),
        ([value * 10.0**power for power in (-3, -2, -1, 1, 2, 3)], 0.04),
        ([value * 2, value / 2], 0.01),
        ([significant(value, 1), significant(value, 2)], 0.05),
    ):
        distinct = {significant(each, _DIGITS) for each in values} - {significant(value, _DIGITS)}
        for each in distinct:
            shares[each] += share / max(2, len(distinct))
    return shares


def round_misreadings(value: float, near: float) -> dict[float, float]:
    """Numbers close to `near` that are no finer than the right one, and so could have been read for it."""
    right, shares = _written(value), {}
    figures = len(right.replace(".", "").strip("0"))
    for kept in range(1, max(2, min(figures, 4)) + 2):
        wrong = significant(near, kept)
        if wrong and wrong not in shares and wrong != value:
            step = 10.0 ** (math.floor(math.log10(abs(wrong))) - kept + 1)
            share = (0.05 if kept <= max(2, figures) else 0.02) * min(1.0, spread(wrong / value) * step / abs(wrong))
            misread = _written(wrong).ljust(len(right), "0")
            if len(misread) == len(right) and sum(a != b for a, b in zip(right, misread, strict=True)) == 1:
                share += 0.25 * min(0.15, spread(wrong / value) * max(abs(wrong - value), step) / abs(value) / 4)
            shares[wrong] = share
    return shares
