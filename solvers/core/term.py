"""A number with its dimension and the expression that produced it."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from solvers.core.errors import DimensionError, OutOfRange
from solvers.core.numbers import EXACT, FIGURES, latex_number
from solvers.core.units import DIMENSIONLESS, Dimension, Unit, combine, unit

NO_UNIT = unit("-")
_NOISE = 1e-9


class Term:
    """Built by ordinary operators. A leaf has a unit, and perhaps a symbol; any other term has operands."""

    __slots__ = ("args", "dimension", "exact", "op", "si", "symbol", "unit")

    def __init__(
        self,
        si: float,
        dimension: Dimension,
        op: str = "leaf",
        args: tuple[Term, ...] = (),
        symbol: str = "",
        unit: Unit = NO_UNIT,
        exact: bool = True,
    ) -> None:
        self.si = si
        self.dimension = dimension
        self.op = op
        self.args = args
        self.symbol = symbol
        self.unit = unit
        self.exact = exact

    @property
    def value(self) -> float:
        """The size in the unit that it was given or recorded in (SI for an unrecorded expression)."""
        return self.si / self.unit.scale

    def to(self, unit_text: str) -> float:
        """The size in the named unit, as a plain float."""
        target = unit(unit_text)
        if target.dimension != self.dimension and self.si != 0:
            raise DimensionError(f"Cannot express {self.dimension} in {unit_text}.")
        return self.si / target.scale

    def number_in(self, unit_text: str) -> Term:
        """The same symbol as a pure number of the named unit, for an empirical formula."""
        if self.op != "leaf":
            return self / units(unit_text)
        return Term(self.to(unit_text), DIMENSIONLESS, symbol=self.symbol, exact=self.exact)

    def called(self, symbol: str, unit_text: str | None = None) -> Term:
        """The same value under another symbol, and perhaps in another unit."""
        if unit_text is None and self.op != "leaf" and self.dimension != DIMENSIONLESS:
            raise DimensionError(f"Give a unit for {symbol}, as in called('{symbol}', 'mm').")
        text = self.unit.text if unit_text is None else unit_text
        return quantity(self.to(text), text, symbol, exact=self.exact and self.op == "leaf")

    @property
    def tex(self) -> str:
        """The value and its unit in LaTeX."""
        if self.unit.dimension != self.dimension:
            raise DimensionError("Record this expression as a step, or use .called(symbol, unit), to print it.")
        exact = self.exact and self.op == "leaf"
        return latex_number(self.value, EXACT if exact else FIGURES) + self.unit.latex

    @property
    def eq(self) -> str:
        """'symbol = value', for use in a sentence."""
        return rf"\({self.symbol} = {self.tex}\)"

    def __str__(self) -> str:
        return rf"\({self.tex}\)"

    def __repr__(self) -> str:
        shown = self.unit.text if self.op == "leaf" else self.dimension
        return f"<Term {self.symbol or self.op} {self.value:.6g} {shown}>"

    def __float__(self) -> float:
        return self.to("-")

    def __add__(self, other: Operand) -> Term:
        other = as_term(other)
        return Term(self.si + other.si, _common("add", self, other), "add", (self, other))

    def __sub__(self, other: Operand) -> Term:
        other = as_term(other)
        return Term(self.si - other.si, _common("subtract", self, other), "sub", (self, other))

    def __mul__(self, other: Operand) -> Term:
        other = as_term(other)
        return Term(self.si * other.si, combine(self.dimension, other.dimension, 1), "mul", (self, other))

    def __truediv__(self, other: Operand) -> Term:
        other = as_term(other)
        if other.si == 0:
            raise OutOfRange("The data lead to a division by zero.")
        return Term(self.si / other.si, combine(self.dimension, other.dimension, -1), "div", (self, other))

    def __pow__(self, power: Operand) -> Term:
        power = as_term(power)
        return _apply("pow", combine(DIMENSIONLESS, self.dimension, float(power)), self, power)

    def __radd__(self, other: float) -> Term:
        # sum() starts from 0, which should not show in the working.
        return self if other == 0 else as_term(other) + self

    def __rsub__(self, other: float) -> Term:
        return as_term(other) - self

    def __rmul__(self, other: float) -> Term:
        return as_term(other) * self

    def __rtruediv__(self, other: float) -> Term:
        return as_term(other) / self

    def __rpow__(self, other: float) -> Term:
        return as_term(other) ** self

    def __neg__(self) -> Term:
        return Term(-self.si, self.dimension, "neg", (self,))

    def __abs__(self) -> Term:
        return Term(abs(self.si), self.dimension, "abs", (self,))

    def __le__(self, other: Operand) -> Comparison:
        return _compare(self, "<=", other)

    def __lt__(self, other: Operand) -> Comparison:
        return _compare(self, "<", other)

    def __ge__(self, other: Operand) -> Comparison:
        return _compare(self, ">=", other)

    def __gt__(self, other: Operand) -> Comparison:
        return _compare(self, ">", other)


Operand: TypeAlias = Term | float


@dataclass(slots=True)
class Comparison:
    """An inequality that remembers its two sides. Its truth value is whether it holds."""

    left: Term
    relation: str
    right: Term

    @property
    def margin(self) -> float:
        """How far apart the two sides are, as a share of the larger."""
        larger = max(abs(self.left.si), abs(self.right.si))
        return abs(self.left.si - self.right.si) / larger if larger else 0.0

    def __bool__(self) -> bool:
        if self.margin < _NOISE:
            return "=" in self.relation
        return bool(self.left.si < self.right.si) == ("<" in self.relation)


def quantity(value: float, unit_text: str = "-", symbol: str = "", *, exact: bool = True) -> Term:
    """A value with its unit. Formulas show it by its symbol (LaTeX) if it has one."""
    named = unit(unit_text)
    return Term(value * named.scale, named.dimension, "leaf", (), symbol, named, exact)


def units(unit_text: str) -> Term:
    """A bare unit, to give the result of an empirical formula its dimension."""
    named = unit(unit_text)
    return Term(named.scale, named.dimension, "units", (), "", named)


def as_term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else Term(operand, DIMENSIONLESS)


def _is_plain_zero(term: Term) -> bool:
    return term.si == 0 and term.dimension == DIMENSIONLESS


def _common(verb: str, first: Term, second: Term) -> Dimension:
    if first.dimension == second.dimension or _is_plain_zero(second):
        return first.dimension
    if _is_plain_zero(first):
        return second.dimension
    raise DimensionError(f"Cannot {verb} {first.dimension} and {second.dimension}: the units differ.")


def _compare(left: Term, relation: str, other: Operand) -> Comparison:
    right = as_term(other)
    _common("compare", left, right)
    return Comparison(left, relation, right)


OPERATIONS: dict[str, Callable[..., float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "neg": operator.neg,
    "pow": math.pow,
    "abs": abs,
    "max": max,
    "min": min,
    "sqrt": math.sqrt,
    # Float noise must not push a whole number up or down to the next.
    "ceil": lambda x: math.ceil(x - _NOISE),
    "floor": lambda x: math.floor(x + _NOISE),
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "arcsin": math.asin,
    "arctan": math.atan,
    "ln": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "Gamma": math.gamma,
}


def _apply(op: str, dimension: Dimension, *args: Term) -> Term:
    try:
        return Term(OPERATIONS[op](*[arg.si for arg in args]), dimension, op, args)
    except (ValueError, OverflowError):
        shown = ", ".join(f"{arg.si:.4g}" for arg in args)
        raise OutOfRange(f"The data lead to {op}({shown}), which has no real value.") from None


def sqrt(operand: Operand) -> Term:
    term = as_term(operand)
    return _apply("sqrt", combine(DIMENSIONLESS, term.dimension, 0.5), term)


def _extreme(op: str) -> Callable[..., Term]:
    def pick(*operands: Operand) -> Term:
        terms = [as_term(operand) for operand in operands]
        typical = next((term for term in terms if not _is_plain_zero(term)), terms[0])
        for term in terms:
            _common("compare", typical, term)
        return _apply(op, typical.dimension, *terms) if len(terms) > 1 else typical

    return pick


def _of_pure_number(op: str) -> Callable[[Operand], Term]:
    def function(operand: Operand) -> Term:
        term = as_term(operand)
        if term.dimension != DIMENSIONLESS:
            raise DimensionError(f"{op} needs a pure number, not {term.dimension}.")
        return _apply(op, DIMENSIONLESS, term)

    return function


maximum, minimum = _extreme("max"), _extreme("min")
ceil, floor = _of_pure_number("ceil"), _of_pure_number("floor")
sin, cos, tan = _of_pure_number("sin"), _of_pure_number("cos"), _of_pure_number("tan")
arcsin, arctan = _of_pure_number("arcsin"), _of_pure_number("arctan")
ln, log10, exp = _of_pure_number("ln"), _of_pure_number("log10"), _of_pure_number("exp")
gamma_function = _of_pure_number("Gamma")
PI = Term(math.pi, DIMENSIONLESS, "constant", symbol=r"\pi")


def total(*operands: Term) -> Term:
    """The sum of one or more terms."""
    return sum(operands[1:], operands[0])
