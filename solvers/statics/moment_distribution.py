"""Moment distribution (Cross, 1930) for a line of spans, in plain floats.

Each list has one entry for each member end, from left to right. End moments are clockwise positive.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from solvers.core import OutOfRange

# Each cycle at least halves the sum of the unbalanced moments.
_BALANCES_TO_CONVERGE = 40


def _rows(factors: Sequence[float], fixed: Sequence[float], outer: tuple[float, float]) -> Iterator[list[float]]:
    """Balances and carry-overs in turn, without end."""
    row = [fixed[0] - outer[0], *fixed[1:-1], fixed[-1] - outer[1]]
    while True:
        joints = [row[0], *(left + right for left, right in zip(row[1:-1:2], row[2::2], strict=True)), row[-1]]
        balance = [-factor * joints[(end + 1) // 2] for end, factor in enumerate(factors)]
        yield balance
        row = [half for left, right in zip(balance[::2], balance[1::2], strict=True) for half in (right / 2, left / 2)]
        yield row


def distribute(
    factors: Sequence[float],
    fixed: Sequence[float],
    outer: tuple[float, float] = (0, 0),
    balances: int = _BALANCES_TO_CONVERGE,
) -> list[list[float]]:
    """The rows of the table, from the fixed-end moments to the last balance.

    `outer` holds the final moments at the two outermost ends: nought at a pin, or that of a cantilever.
    """
    if not all(0 <= factor <= 1 for factor in factors):
        raise OutOfRange("A distribution factor must lie between 0 and 1.")
    return [list(fixed), *islice(_rows(factors, fixed, outer), 2 * balances - 1)]


def end_moments(rows: Sequence[Sequence[float]]) -> list[float]:
    return [sum(column) for column in zip(*rows, strict=True)]
