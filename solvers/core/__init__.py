"""The calculation record and the quantities that it is written in."""

from solvers.core.calculation import Calculation
from solvers.core.errors import DimensionError, OutOfRange, TriposError
from solvers.core.formula import Formula
from solvers.core.functions import (
    PI,
    arccos,
    arcsin,
    arctan,
    atan2,
    ceil,
    cos,
    exp,
    floor,
    gamma_function,
    ln,
    log10,
    maximum,
    mean,
    minimum,
    sin,
    sqrt,
    tan,
    temperature,
    total,
)  # fmt: skip
from solvers.core.lettered import Option
from solvers.core.record import Alternative, Mistake, Table
from solvers.core.search import find_root, first_adequate
from solvers.core.term import Comparison, Term, quantity, units

__all__ = [
    "PI", "Alternative", "Calculation", "Comparison", "DimensionError", "Formula", "Mistake", "Option", "OutOfRange",
    "Table", "Term", "TriposError", "arccos", "arcsin", "arctan", "atan2", "ceil", "cos", "exp", "find_root",
    "first_adequate", "floor", "gamma_function", "ln", "log10", "maximum", "mean", "minimum", "quantity", "sin", "sqrt",
    "tan", "temperature", "total", "units",
]  # fmt: skip
