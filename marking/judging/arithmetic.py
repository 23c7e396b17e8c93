"""A record's expressions as one flat list, on which a slip can be tried in microseconds.

It holds only the branches that the record took, so what it suggests is confirmed by a replay of the solver.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from marking.judging.marks import Values
from marking.judging.slips import Change
from solvers.core import Term
from solvers.core.record import Step
from solvers.core.search import secant
from solvers.core.term import OPERATIONS, operation, quantity
from solvers.core.units import DIMENSIONLESS

Changes: TypeAlias = Mapping[int, Change]
_CHOICE = operation("choice", math.nan, DIMENSIONLESS, (quantity(0),))


@dataclass(slots=True)
class Node:
    term: Term
    # The step in whose working it stands.
    step: str
    args: tuple[int, ...]
    # None for a number that depends on nothing.
    function: Callable[..., float] | None
    # A bit for this node, and for each on which it depends.
    inputs: int


def bits(mask: int) -> list[int]:
    found = []
    while mask:
        lowest = mask & -mask
        found.append(lowest.bit_length() - 1)
        mask ^= lowest
    return found


def _scaled(factor: float) -> Callable[[float], float]:
    return lambda value: value * factor


class Arithmetic:
    """Later steps go on from the `pinned` values, as they would from a student's answers."""

    def __init__(self, steps: Mapping[str, Step], pinned: Values, wanted: Iterable[str]) -> None:
        self.steps, self._pinned = steps, pinned
        self.nodes: list[Node] = []
        self.values: list[float] = []
        # The node of each step's result. That of a choice has no value, and only shows what the choice rests on.
        self.results: dict[str, int] = {}
        self._seen: dict[tuple[int, str], int] = {}
        self._standing: Changes = {}
        # The nodes at which each pinned value is used.
        self.uses: dict[str, list[int]] = {}
        for name in wanted:
            self._result(name)
        self.outputs = [0] * len(self.nodes)
        for index in reversed(range(len(self.nodes))):
            self.outputs[index] |= 1 << index
            for arg in self.nodes[index].args:
                self.outputs[arg] |= self.outputs[index]

    def assume(self, changes: Changes) -> None:
        """Make these changes part of every later trial."""
        self.values = self.worked(changes, bits(self.reach(changes)))
        self._standing = {**self._standing, **changes}

    def reach(self, nodes: Iterable[int]) -> int:
        """A bit for each node that depends on any of these."""
        mask = 0
        for index in nodes:
            mask |= self.outputs[index]
        return mask

    def worked(self, changes: Changes, plan: Sequence[int]) -> list[float]:
        """All the values, with the nodes of `plan` worked again. One that cannot be worked out is NaN."""
        values = self.values.copy()
        self._work(values, {**self._standing, **changes} if self._standing else changes, plan)
        return values

    def _work(self, values: list[float], changes: Changes, plan: Sequence[int]) -> None:
        nodes = self.nodes
        for index in plan:
            node = nodes[index]
            args, function = node.args, node.function
            try:
                if function is None:
                    value = self._root(index, values, changes) if args else self._given(node)
                elif len(args) == 2:
                    value = function(values[args[0]], values[args[1]])
                else:
                    value = function(*[values[arg] for arg in args])
                values[index] = changes[index](value, [values[arg] for arg in args]) if index in changes else value
            except (ArithmeticError, ValueError):
                values[index] = math.nan

    def _given(self, node: Node) -> float:
        value = self._pinned.get(node.term.step)
        return value * node.term.unit.scale if isinstance(value, float) else node.term.si

    def _root(self, index: int, values: list[float], changes: Changes) -> float:
        gap, unknown = self.nodes[index].args
        inner = bits(self.outputs[unknown] & self.nodes[gap].inputs)[1:]

        def gap_at(x: float) -> float:
            values[unknown] = x
            self._work(values, changes, inner)
            return values[gap]

        start = self.nodes[index].term.si
        found = secant(gap_at, start, *sorted((start / 100, start * 100)))
        return math.nan if found is None else found

    def _result(self, name: str) -> int | None:
        step = self.steps.get(name)
        if step and name not in self.results:
            if step.trials:
                sides = [side for _, tests in step.trials[-1:] for test in tests for side in (test.left, test.right)]
                args = tuple(self._visit(side, name) for side in sides)
                size = step.expression.si if step.expression else math.nan
                self.results[name] = self._append(_CHOICE, name, args, lambda *_: size)
            elif step.expression:
                self.results[name] = self._visit(step.expression, name)
        return self.results.get(name)

    def _visit(self, term: Term, step: str) -> int:
        index = self._seen.get((id(term), step))
        if index is not None:
            return index
        args: tuple[int, ...] = ()
        function, source = None, term.source
        if term.args:
            args, function = tuple([self._visit(arg, step) for arg in term.args]), OPERATIONS.get(term.op)
        elif term.step in self.steps:
            if term.step in self._pinned:
                self.uses.setdefault(term.step, []).append(len(self.nodes))
            elif (result := self._result(term.step)) is not None:
                args, function = (result,), float
        elif source:
            args, function = (self._visit(source, step),), _scaled(term.si / source.si if source.si else 1.0)
        index = self._seen[id(term), step] = self._append(term, step, args, function)
        return index

    def _append(self, term: Term, step: str, args: tuple[int, ...], function: Callable[..., float] | None) -> int:
        index = len(self.nodes)
        inputs = 1 << index
        for arg in args:
            inputs |= self.nodes[arg].inputs
        self.nodes.append(Node(term, step, args, function, inputs))
        self.values.append(math.nan)
        if function is None and args:
            self.values[index] = term.si
        else:
            self._work(self.values, {}, (index,))
        return index
