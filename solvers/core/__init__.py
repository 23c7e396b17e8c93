"""The calculation record and the quantities that it is written in."""

from solvers.core.calculation import Calculation
from solvers.core.errors import DimensionError, OutOfRange, TriposError
from solvers.core.formula import Formula
from solvers.core.record import Alternative, Mistake, Table
from solvers.core.search import find_root, first_adequate
from solvers.core.term import (
    PI,
    Comparison,
    Term,
    arcsin,
    arctan,
    ceil,
    cos,
    exp,
    floor,
    gamma_function,
    ln,
    log10,
    maximum,
    minimum,
    quantity,
    sin,
    sqrt,
    tan,
    total,
    units,
)

__all__ = [
    "PI", "Alternative", "Calculation", "Comparison", "DimensionError", "Formula", "Mistake", "OutOfRange",
    "Table", "Term", "TriposError", "arcsin", "arctan", "ceil", "cos", "exp", "find_root", "first_adequate",
    "floor", "gamma_function", "ln", "log10", "maximum", "minimum", "quantity", "sin", "sqrt", "tan", "total",
    "units",
]  # fmt: skip
