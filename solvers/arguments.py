"""An author's arguments as terms, and their sums and distances as they are written by hand."""

import re
from collections.abc import Iterable

from solvers.core import DimensionError, OutOfRange, Term, quantity, total
from solvers.core.term import Operand
from solvers.core.units import unit as parse_unit

# A term, and whether it is added (1) or taken away (−1).
Signed = tuple[float, Term]
SAME_PLACE = 1e-9


def measured(value: Operand, unit: str, what: str) -> Term:
    """A term that `unit` can measure. A plain 0 needs no unit."""
    if isinstance(value, Term) and value.dimension == parse_unit(unit).dimension:
        return value
    if isinstance(value, int | float) and value == 0:
        return quantity(0, unit)
    raise DimensionError(f'{what} must be a term in a unit such as {unit}. Use a given, or quantity(2, "{unit}").')


def signed_sum(terms: Iterable[Signed], unit: str) -> Term:
    """What is added comes first, so that the sum seldom starts with a minus."""
    listed = list(terms)
    added, taken = [term for sign, term in listed if sign > 0], [term for sign, term in listed if sign < 0]
    if not added:
        return -total(*taken) if taken else quantity(0, unit)
    result = total(*added)
    for term in taken:
        result = result - term
    return result


def offset(start: Term, end: Term) -> Signed:
    """Which way `end` lies from `start` (0 if they coincide), and how far, with no '− 0' in the working."""
    near, far = sorted((start, end), key=lambda term: term.si)
    sign = 0 if far.si - near.si < SAME_PLACE else 1 if far is end else -1
    return sign, far if near.si == 0 else far - near


def factor(value: Operand, symbol: str) -> Term:
    """A code's factor: a given as it is, or a plain number under its usual symbol."""
    term = value if isinstance(value, Term) else quantity(value, "-", symbol)
    if term.to("-") <= 0:
        name = re.sub(r"[\\{}]", "", symbol).lower()
        raise OutOfRange(f"The factor {name} must be above zero.")
    return term
