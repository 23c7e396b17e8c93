"""Simultaneous linear equations, and interpolation in a table."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from solvers.core.errors import OutOfRange, TriposError, did_you_mean
from solvers.core.record import Table
from solvers.core.term import ASIDE, Operand, Term, as_term, leaf, quantity
from solvers.core.units import unit as parse_unit

Equations: TypeAlias = Callable[..., Sequence[tuple[Operand, Operand]]]
_SINGULAR = 1e12


class System:
    """`unknowns` holds the symbol and unit of each. Their values are plain numbers in those units."""

    def __init__(self, unknowns: Sequence[tuple[str, str]], equations: Equations) -> None:
        import numpy

        self._unknowns, self._equations = [(symbol, parse_unit(unit)) for symbol, unit in unknowns], equations
        count = len(unknowns)
        self._constants = numpy.array(self._gaps([0.0] * count))
        self._matrix = numpy.array([self._gaps(row.tolist()) for row in numpy.eye(count)]).T - self._constants[:, None]
        trial = 1.7 + numpy.arange(count)
        scale = abs(self._matrix) @ trial + abs(self._constants)
        if (abs(self._matrix @ trial + self._constants - self._gaps(trial.tolist())) > 1e-6 * scale).any():
            raise TriposError("The equations must be linear in the unknowns. For one that is not, use calc.root().")

    def sides(self, values: Sequence[float]) -> list[tuple[Term, Term]]:
        terms = [
            leaf(x, unit, symbol, False, None, ASIDE) for x, (symbol, unit) in zip(values, self._unknowns, strict=True)
        ]
        pairs = self._equations(*terms)
        if len(pairs) != len(terms) or not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
            raise TriposError(f"The equations must be a list of {len(terms)} pairs, each (left side, right side).")
        return [(as_term(left), as_term(right)) for left, right in pairs]

    def _gaps(self, values: Sequence[float]) -> list[float]:
        return [(left - right).si for left, right in self.sides(values)]

    def solved(self, known: Sequence[float] = (), rows: Sequence[int] | None = None) -> list[float]:
        """The unknowns after those that are `known`, from all the equations or from those named."""
        import numpy

        chosen = list(range(len(self._matrix)) if rows is None else rows)
        matrix = self._matrix[chosen, len(known) :]
        wanted = -self._constants[chosen] - self._matrix[chosen, : len(known)] @ numpy.array(known, float)
        sizes = abs(matrix).max(1)
        if not sizes.all() or numpy.linalg.cond(matrix / sizes[:, None]) > _SINGULAR:
            raise OutOfRange("The simultaneous equations have no single solution.")
        values = numpy.linalg.solve(matrix, wanted)
        return [0.0 if abs(value) < 1e-13 * abs(values).max() else float(value) for value in values]


def _cell(cell: object, unit: str) -> Term:
    if isinstance(cell, Term):
        return cell
    if not isinstance(cell, int | float):
        raise TriposError(f"A table to look up must hold numbers or terms, not {cell!r}.")
    return quantity(cell, unit)


def interpolated(table: Table, at: Term, column: int | str, unit: str) -> Term:
    """Plain numbers in the first column are in the unit of `at`, and those in the other in `unit`."""
    if at.args:
        raise TriposError("Record the value to look up as a step first, so that it has a unit.")
    headers: Mapping[str, int] = {header: index for index, header in enumerate(table.header)}
    index = headers.get(column) if isinstance(column, str) else column
    if index is None or not 0 < index < len(table.rows[0]):
        raise TriposError(
            f"The table has no column {column!r} of values. {did_you_mean(str(column), table.header[1:])}"
        )
    points = sorted(
        ((_cell(row[0], at.unit.text), _cell(row[index], unit)) for row in table.rows), key=lambda p: p[0].si
    )
    for x, y in points:
        if x <= at <= x:
            return y
    for (x_0, y_0), (x_1, y_1) in pairwise(points):
        if x_0 < at < x_1:
            return y_0 + (y_1 - y_0) * ((at - x_0) / (x_1 - x_0))
    raise OutOfRange(f"{at.symbol or 'The value'} lies within the table")
