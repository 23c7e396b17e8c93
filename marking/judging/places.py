"""Where in a calculation a slip can be made."""

import dataclasses
from collections import defaultdict
from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Literal, TypeAlias

from generator.givens import Givens
from generator.question import Question
from marking.judging.arithmetic import Arithmetic, bits
from marking.judging.slips import Likeness, Signatures, Site, is_constant, signature, underlying
from solvers.core import Calculation, Term
from solvers.core.term import ASIDE
from solvers.core.units import DIMENSIONLESS, Dimension

_Pattern: TypeAlias = tuple[Likeness, Hashable, Dimension]


@dataclass(eq=False, slots=True)
class Place:
    """A site, with its nodes in the arithmetic.

    A `datum` is a given or a tabulated value, a `result` is a step's, and a `copy` is a step's result as it was
    taken into other steps.
    """

    kind: Literal["datum", "result", "copy", "constant", "operation"]
    site: Site
    nodes: Sequence[int]
    reach: int
    # A slip is likelier to be made wherever it can be than in some of those places.
    likelihood: float = 1.0
    # The given that holds a datum, or the step whose result this is.
    name: str = ""
    # The rest of the datum's row, in a table.
    row: Sequence[Term] = ()
    twin: Site | None = None


def _data(data: Givens) -> Iterator[tuple[Term, str, tuple[str, int | None] | None, Sequence[Term]]]:
    for name, value in vars(data).items():
        if isinstance(value, Term):
            yield value, name, (name, None), ()
        elif isinstance(value, tuple):
            yield from ((term, name, (name, index), ()) for index, term in enumerate(value))
        elif dataclasses.is_dataclass(value):
            row = [each for each in vars(value).values() if isinstance(each, Term)]
            yield from ((term, name, None, row) for term in row)


def _kind(term: Term) -> Literal["datum", "copy", "constant", "operation"] | None:
    if term.args:
        return None if term.op in ("choice", "root") else "operation"
    if term.op == "units" or term.step == ASIDE or underlying(term) is not term:
        return None
    if is_constant(term):
        # A whole number is part of its formula: the 2 of a square is not the 2 of a half.
        return None if term.op == "constant" or (term.value.is_integer() and not term.unit.pretty) else "constant"
    return "copy" if term.step else "datum"


def places(arithmetic: Arithmetic, data: Givens, within: int, unanswered: Sequence[str]) -> list[Place]:
    """Those with a node among the bits of `within`."""
    known: Signatures = {}
    steps, nodes = arithmetic.steps, arithmetic.nodes
    # Only a term of the same operation and dimension can be the same expression, or the same formula.
    inside = set(bits(within))
    kinds = {(nodes[index].term.op, nodes[index].term.dimension) for index in inside}
    formulas: dict[Hashable, list[str]] = defaultdict(list)
    for name in arithmetic.results:
        term = steps[name].expression
        shared = term and term.args and (term.op, term.dimension) in kinds
        formulas[signature(term, "formula", known) if term and shared else name].append(name)
    sharing = {name: frozenset(names) for names in formulas.values() for name in names}

    held = {id(term): (name, given, row) for term, name, given, row in _data(data)}
    groups: dict[tuple[_Pattern, frozenset[str] | None], list[int]] = defaultdict(list)
    exact: _Pattern
    formula: _Pattern
    for index, node in enumerate(nodes):
        term = node.term
        if (term.op, term.dimension) not in kinds:
            continue
        if not _kind(term) or (steps[node.step].trials and term is steps[node.step].expression):
            continue
        exact = formula = ("exact", signature(term, "exact", known), term.dimension)
        if term.args:
            formula = ("formula", signature(term, "formula", known), term.dimension)
            groups[formula, None].append(index)
        groups[exact, None].append(index)
        if term.op in ("sqrt", "pow") and term.dimension is DIMENSIONLESS:
            groups[("form", signature(term, "form", known), term.dimension), None].append(index)
        groups[formula, sharing[node.step]].append(index)
        if len(sharing[node.step]) > 1 or id(term) in held:
            groups[exact, frozenset([node.step])].append(index)

    found: dict[tuple[int, ...], Place] = {}
    for ((likeness, signed, _), scope), members in sorted(groups.items(), key=lambda group: bool(group[0][1])):
        if tuple(members) in found or inside.isdisjoint(members):
            continue
        term = nodes[members[0]].term
        kind = "datum" if id(term) in held else _kind(term)
        if kind == "copy" and scope is None and term.step in unanswered:
            continue
        name, given, row = held.get(id(term), (term.step, None, ()))
        site = Site(term, likeness, signed, scope, None if scope else given)
        assert kind is not None
        likelihood = 1.0 if scope is None else 0.6 if term.args else 0.15
        found[tuple(members)] = Place(kind, site, members, arithmetic.reach(members), likelihood, name, row)
    results = [
        result_place(name, nodes[root].term, [root], arithmetic.reach([root]))
        for name in unanswered
        if (root := arithmetic.results.get(name)) in inside and not steps[name].trials
    ]
    return [*found.values(), *_twins(found.values()), *results]


def _twins(found: Iterable[Place]) -> Iterator[Place]:
    """Two givens of one value may be printed as one, as where a member is restrained only at its ends."""
    for first, second in combinations([place for place in found if place.site.given], 2):
        one, other = first.site.term, second.site.term
        if one.si == other.si and one.unit is other.unit:
            nodes, reach = [*first.nodes, *second.nodes], first.reach | second.reach
            yield dataclasses.replace(first, nodes=nodes, reach=reach, likelihood=0.3, twin=second.site)


def result_place(name: str, term: Term, nodes: Sequence[int], reach: int) -> Place:
    return Place("result", Site(term, "exact", None, frozenset([name])), nodes, reach, name=name)


def given_places(data: Givens) -> Iterator[Place]:
    """Every given, whether or not the arithmetic shows where it goes."""
    for term, name, given, _ in _data(data):
        if given:
            yield Place("datum", Site(term, "exact", None, None, given), (), 0, name=name)


def _numbers(term: Term | None, givens: Container[int]) -> list[float]:
    """The leaves of a step's expression that are neither givens nor results."""
    if term is None or term.step.strip() or id(term) in givens:
        return []
    if term.args or term.source:
        return [value for arg in term.args or (term.source,) for value in _numbers(arg, givens)]
    return [] if term.step == ASIDE else [term.si]


def _numbers_by_step(question: Question, data: Givens) -> dict[str, list[float]]:
    givens = {id(term) for term, *_ in _data(data)}
    return {name: _numbers(each.expression, givens) for name, each in question.work(data, Calculation()).steps.items()}


@lru_cache(maxsize=256)
def opaque_steps(question: Question) -> frozenset[str]:
    """Those that take a number worked out in plain Python, so that only a replay shows what they rest on."""
    data = question.givens(question.givens.reference_values())
    before, after = _numbers_by_step(question, data), _numbers_by_step(question, data.nudged())
    return frozenset(name for name, numbers in before.items() if after.get(name) != numbers)
