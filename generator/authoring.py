"""Everything that a question file needs."""

from generator.figures import Drawing, Figure
from generator.figures.diagrams import beam_diagrams
from generator.givens import Draw, Givens, between, given, given_list, given_option, given_section
from generator.question import Ask, Part, Question
from solvers.core import (
    PI,
    Alternative,
    Calculation,
    Formula,
    Mistake,
    Table,
    Term,
    arcsin,
    arctan,
    ceil,
    cos,
    exp,
    floor,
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
from solvers.statics.beam import Beam, LineLoad, PointLoad

__all__ = [
    "PI", "Alternative", "Ask", "Beam", "Calculation", "Draw", "Drawing", "Figure", "Formula", "Givens",
    "LineLoad", "Mistake", "Part", "PointLoad", "Question", "Table", "Term", "arcsin", "arctan", "beam_diagrams",
    "between", "ceil", "cos", "exp", "floor", "given", "given_list", "given_option", "given_section", "ln",
    "log10", "maximum", "minimum", "quantity", "sin", "sqrt", "tan", "total", "units",
]  # fmt: skip
