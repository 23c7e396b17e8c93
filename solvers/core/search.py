"""Searching for a root, or for the first adequate option."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias, TypeVar

from solvers.core.errors import OutOfRange
from solvers.core.term import ASIDE, Comparison, Operand, Term, as_term, leaf, operation
from solvers.core.units import unit as parse_unit

Option = TypeVar("Option")
Equation: TypeAlias = Callable[[Term], tuple[Term, Term]]
Requirements: TypeAlias = Callable[[Option], Sequence[Comparison]]
_SECANT_TRIALS = 12


def find_root(
    equation: Equation, low: Operand, high: Operand, unit: str, symbol: str = "x", near: float | None = None
) -> Term:
    """The value between `low` and `high` at which the two sides of `equation` agree. It may well be `near`."""
    named, tried = parse_unit(unit), {}

    def gap(x: float) -> float:
        unknown = leaf(x, named, symbol, False, None, ASIDE)
        left, right = equation(unknown)
        tried[x] = left - right, unknown
        return tried[x][0].si

    a, b = as_term(low).to(unit), as_term(high).to(unit)
    found = secant(gap, near, min(a, b), max(a, b)) if near else None
    if found is None:
        gap_a, gap_b = gap(a), gap(b)
        if gap_a * gap_b > 0:
            raise OutOfRange(f"No value of {symbol} between {a:.4g} and {b:.4g} {unit} satisfies the equation.")
        found = _illinois(gap, a, b, gap_a, gap_b)
    if found is None:
        raise OutOfRange(f"The search for {symbol} does not settle.")
    solved = operation("root", found * named.scale, named.dimension, tried[found])
    return leaf(found, named, symbol, False, solved, ASIDE)


def _illinois(gap: Callable[[float], float], a: float, b: float, gap_a: float, gap_b: float) -> float | None:
    for _ in range(200):
        if gap_b == 0 or abs(b - a) <= 1e-10 * abs(b):
            return b
        x = b - gap_b * (b - a) / (gap_b - gap_a)
        gap_x = gap(x)
        a, gap_a = (b, gap_b) if gap_x * gap_b < 0 else (a, gap_a / 2)
        b, gap_b = x, gap_x
    return None


def secant(gap: Callable[[float], float], start: float, low: float, high: float, within: float = 1e-7) -> float | None:
    """A zero close to `start`, in a few trials; None if they leave the bounds or do not settle."""
    a, b = start * (1 + 1e-3), start
    if not (low <= a <= high and low <= b <= high):
        return None
    gap_b = gap(b)
    gap_a = gap(a) if gap_b else 1.0
    for _ in range(_SECANT_TRIALS):
        if gap_a == gap_b:
            return None
        x = b - gap_b * (b - a) / (gap_b - gap_a)
        if abs(x - b) <= within * abs(b):
            return b
        if not low <= x <= high:
            return None
        a, gap_a, b, gap_b = b, gap_b, x, gap(x)
    return None


def first_adequate(options: Iterable[Option], requirements: Requirements[Option]) -> Option:
    for option in options:
        if all(requirements(option)):
            return option
    raise OutOfRange("None of the listed sizes is adequate.")
