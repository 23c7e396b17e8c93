"""Functions of terms."""

import math
from collections.abc import Callable, Iterable, Sequence

from solvers.core.errors import DimensionError, OutOfRange
from solvers.core.term import Operand, Term, applied, as_term, common, leaf, no_real_value, operation, quantity, raised
from solvers.core.units import DIMENSIONLESS, ZEROS, unit


def sqrt(operand: Operand) -> Term:
    term = as_term(operand)
    if term.si < 0.0:
        raise no_real_value("sqrt", (term,))
    return operation("sqrt", math.sqrt(term.si), term.dimension.raised.get(0.5) or raised(term.dimension, 0.5), (term,))


def _listed(operands: Sequence[Operand | Iterable[Operand]]) -> list[Term]:
    """Several terms, given one by one or as a list."""
    terms = [as_term(each) for given in operands for each in (given if isinstance(given, Iterable) else [given])]
    if not terms:
        raise OutOfRange("There is nothing to add up or compare.")
    return terms


def _extreme(op: str) -> Callable[..., Term]:
    greatest = op == "max"

    def pick(*operands: Operand) -> Term:
        terms: tuple[Term, ...] = ()
        for term in operands if len(operands) > 1 else _listed(operands):
            if not isinstance(term, Term):
                term = as_term(term)
            if not terms:
                size, typical = term.si, term
            elif term.si > size if greatest else term.si < size:
                size = term.si
            if term.dimension is not typical.dimension and common("compare", typical, term) is term.dimension:
                typical = term
            terms += (term,)
        return operation(op, size, typical.dimension, terms) if len(terms) > 1 else terms[0]

    return pick


def _of_pure_number(op: str) -> Callable[[Operand], Term]:
    def function(operand: Operand) -> Term:
        term = as_term(operand)
        if term.dimension is not DIMENSIONLESS:
            raise DimensionError(f"{op} needs a pure number, not {term.dimension}.")
        return applied(op, DIMENSIONLESS, (term,))

    return function


maximum, minimum = _extreme("max"), _extreme("min")
ceil, floor = _of_pure_number("ceil"), _of_pure_number("floor")
sin, cos, tan = _of_pure_number("sin"), _of_pure_number("cos"), _of_pure_number("tan")
arcsin, arccos, arctan = _of_pure_number("arcsin"), _of_pure_number("arccos"), _of_pure_number("arctan")
ln, log10, exp = _of_pure_number("ln"), _of_pure_number("log10"), _of_pure_number("exp")
gamma_function = _of_pure_number("Gamma")
PI = quantity(math.pi, symbol=r"\pi")
PI.op = "constant"


def total(*operands: Operand | Iterable[Operand]) -> Term:
    """The sum of one or more terms, or of a list."""
    first, *rest = _listed(operands)
    return sum(rest, first)


def mean(*operands: Operand | Iterable[Operand]) -> Term:
    terms = _listed(operands)
    return total(terms) / len(terms)


def atan2(y: Operand, x: Operand) -> Term:
    """The angle of the point (x, y), from −180° to 180°."""
    up, across = as_term(y), as_term(x)
    common("compare", up, across)
    return applied("atan2", DIMENSIONLESS, (up, across))


def temperature(term: Term, scale: str) -> Term:
    """The same temperature on another scale, such as K, °C or °F."""
    target = unit(scale)
    if term.dimension not in ZEROS or target.dimension not in ZEROS:
        raise DimensionError(f"temperature() converts between K, °C and °F, not from {term.dimension} to {scale}.")
    shift = ZEROS[term.dimension] - ZEROS[target.dimension]
    # The zeros lie a round number of Fahrenheit degrees apart.
    degrees = unit("Δ°F" if "°F" in (*term.unit.pretty.split(), target.pretty) else "K")
    offset = leaf(float(f"{abs(shift) / degrees.scale:.10g}"), degrees)
    return applied("add" if shift > 0 else "sub", target.dimension, (term, offset)) if shift else term
