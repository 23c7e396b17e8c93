"""Moment distribution (Cross, 1930) for a line of spans, in plain floats.

Each list has one entry for each member end, from left to right. End moments are clockwise positive.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from solvers.core import OutOfRange

# Each cycle at least halves the sum of the unbalanced moments.
_BALANCES_TO_CONVERGE = 40
# A balance this small beside the largest moment changes no answer.
_SETTLED = 1e-10
HAND_BALANCES = 5


def _rows(factors: Sequence[float], fixed: Sequence[float], outer: tuple[float, float]) -> Iterator[list[float]]:
    """Balances and carry-overs in turn, without end."""
    row = [fixed[0] - outer[0], *fixed[1:-1], fixed[-1] - outer[1]]
    ends = range(len(factors))
    # The end across the joint from each, which at an outer support is itself, and the far end of its span.
    across = [min(max(0, ((end + 1) ^ 1) - 1), ends[-1]) for end in ends]
    shares = [
        (end, other, -factor / (2 if other == end else 1))
        for end, other, factor in zip(ends, across, factors, strict=True)
    ]
    far = [end ^ 1 for end in ends]
    while True:
        balance = [share * (row[end] + row[other]) for end, other, share in shares]
        yield balance
        row = [balance[end] / 2 for end in far]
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
    rows, settled = [list(fixed)], _SETTLED * max(map(abs, [*fixed, *outer]))
    for row in islice(_rows(factors, fixed, outer), 2 * balances - 1):
        rows.append(row)
        if len(rows) % 2 == 0 and len(rows) >= 2 * HAND_BALANCES and max(row) <= settled >= -min(row):
            break
    return rows


def end_moments(rows: Sequence[Sequence[float]]) -> list[float]:
    return [sum(column) for column in zip(*rows, strict=True)]
