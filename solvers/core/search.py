"""Searching for a root, or for the first adequate option."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias, TypeVar

from solvers.core.errors import OutOfRange
from solvers.core.term import Comparison, Operand, Term, as_term, quantity

Option = TypeVar("Option")
Equation: TypeAlias = Callable[[Term], tuple[Term, Term]]
Requirements: TypeAlias = Callable[[Option], Sequence[Comparison]]


def find_root(equation: Equation, low: Operand, high: Operand, unit: str, symbol: str = "x") -> Term:
    """The value between `low` and `high` at which the two sides of `equation` agree (Illinois method)."""

    def gap(x: float) -> float:
        left, right = equation(quantity(x, unit, symbol, exact=False))
        return (left - right).si

    a, b = as_term(low).to(unit), as_term(high).to(unit)
    gap_a, gap_b = gap(a), gap(b)
    if gap_a * gap_b > 0:
        raise OutOfRange(f"No value of {symbol} between {a:.4g} and {b:.4g} {unit} satisfies the equation.")
    for _ in range(200):
        if gap_b == 0 or abs(b - a) <= 1e-10 * abs(b):
            return quantity(b, unit, symbol, exact=False)
        x = b - gap_b * (b - a) / (gap_b - gap_a)
        gap_x = gap(x)
        a, gap_a = (b, gap_b) if gap_x * gap_b < 0 else (a, gap_a / 2)
        b, gap_b = x, gap_x
    raise OutOfRange(f"The search for {symbol} does not settle.")


def first_adequate(options: Iterable[Option], requirements: Requirements[Option]) -> Option:
    for option in options:
        if all(requirements(option)):
            return option
    raise OutOfRange("None of the listed sizes is adequate.")
