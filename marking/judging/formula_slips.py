"""The ways in which one operation of a formula goes wrong, and how likely each is.

A likelihood is the rough chance that a script has this very slip. Only their ratios matter.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from marking.judging.slips import Change, is_constant
from solvers.core import Term
from solvers.core.term import OPERATIONS
from solvers.core.units import DIMENSIONLESS, unit

RADIANS = "had your calculator set to radians"
_LENGTH = unit("m").dimension
# Up to this, a whole number is a coefficient that has been derived or remembered, as in PL³/48EI.
_LARGEST_COEFFICIENT = 48
_POWERS = {2: "square", 3: "cube", 4: "fourth power"}
_CONFUSED = {"sin": ("cos", "tan"), "cos": ("sin",), "tan": ("sin",), "ln": ("log10",), "log10": ("ln",)}


@dataclass(slots=True)
class WrongFormula:
    """`said` completes 'It looks as if you…', with {} for each of the `terms`."""

    change: Change
    likelihood: float
    said: str
    terms: Sequence[Term] = ()


def _with_operand(op: str, index: int, altered: Callable[[float], float]) -> Change:
    function = OPERATIONS[op]
    if index == 0:
        return lambda _, args: function(altered(args[0]), *args[1:])
    return lambda _, args: function(args[0], altered(args[1]))


def _working_scales(term: Term) -> list[float]:
    """The size of the term's unit in each system that a student may work in: its own, kN and m, or N and mm."""
    mass, length, *_ = term.dimension.powers
    scales = [1e3**mass, 1e-3 ** (length - mass)]
    return list(dict.fromkeys(scales if term.args else [term.unit.scale, *scales]))


def _factors(term: Term) -> Iterator[WrongFormula]:
    for index, factor in enumerate(term.args):
        pure, op = factor.dimension is DIMENSIONLESS, term.op
        if factor.op == "units" or factor.si == 1 or (factor.args and not pure) or (op, index) == ("div", 0):
            continue
        one, written = factor.unit.scale, is_constant(factor)
        dropped = _with_operand(op, index, lambda _, one=one: one)  # type: ignore[misc]
        yield WrongFormula(dropped, 3e-3 if pure else 3e-4, "left out the factor {}", [factor])
        if pure:
            said = "divided by {} where you should multiply" if op == "mul" else "multiplied by {} instead of dividing"
            yield WrongFormula(_with_operand(op, index, lambda x: 1 / x), 3e-4, said, [factor])
        if pure and not written:
            yield WrongFormula(_with_operand(op, index, lambda x: x * x), 3e-4, "applied {} twice", [factor])
        if written and factor.si.is_integer() and factor.si <= _LARGEST_COEFFICIENT:
            for wrong in {factor.si * 2, factor.si / 2} - {1}:
                change = _with_operand(op, index, lambda _, wrong=wrong: wrong)  # type: ignore[misc]
                usual = wrong.is_integer() and op == "div"
                yield WrongFormula(change, 3e-3 if usual else 3e-4, f"used {wrong:g} in place of {{}}", [factor])
    if term.op == "div" and term.dimension is DIMENSIONLESS and not is_constant(term.args[1]):
        yield WrongFormula(lambda value, _: 1 / value, 5e-4, "turned {} upside down", [term])


def _addends(term: Term) -> Iterator[WrongFormula]:
    for index, part in enumerate(term.args):
        if index == 0 and part.op in ("add", "sub"):
            continue
        rarity = 0.2 if (term.op, index) == ("sub", 0) else 1
        yield WrongFormula(_with_operand(term.op, index, lambda _: 0.0), 1.5e-3 * rarity, "left out {}", [part])
        yield WrongFormula(_with_operand(term.op, index, lambda x: 2 * x), 2e-4, "counted {} twice", [part])
        yield WrongFormula(_with_operand(term.op, index, lambda x: x / 2), 2e-4, "took only half of {}", [part])
        change = _with_operand(term.op, index, lambda x: -x)
        yield WrongFormula(change, 1e-3 if index else 1e-4, "gave {} the wrong sign", [part])


def _power(term: Term) -> Iterator[WrongFormula]:
    base, power = term.args[0], term.args[1].si if term.op == "pow" else 0.5
    if term.op == "pow" and not is_constant(term.args[1]):
        return
    for wrong in {1.0, power - 1, power + 1} if power in _POWERS else {1.0, 0.5, 2.0} - {power}:
        said = f"raised {{}} to the power {wrong:g}"
        if wrong == 1:
            said = f"missed the {_POWERS.get(int(power), 'root' if 0 < power < 1 else 'power')} of {{}}"
        for rank, scale in enumerate(_working_scales(base), 1):

            def change(_: float, args: Sequence[float], wrong: float = wrong, scale: float = scale) -> float:
                return math.pow(args[0] / scale, wrong) * math.pow(scale, power)

            usual = wrong == 1 or wrong == power - 1
            yield WrongFormula(change, (2e-3 if usual else 3e-4) / rank**2, said, [base])


def _circle(term: Term) -> Iterator[WrongFormula]:
    """For π times a power of a length."""
    for pi, power in (term.args, term.args[::-1]):
        if pi.op == "constant" and power.op == "pow" and power.args[0].dimension is _LENGTH:
            times, size = 2 ** power.args[1].si, power.args[:1]
            said = "mixed up radius and diameter for {}"
            yield WrongFormula(lambda value, _, times=times: value * times, 1e-2, said, size)  # type: ignore[misc]
            yield WrongFormula(lambda value, _, times=times: value / times, 2e-3, said, size)  # type: ignore[misc]


def _function(term: Term) -> Iterator[WrongFormula]:
    function = OPERATIONS[term.op]
    for other in _CONFUSED[term.op]:
        change: Change = lambda _, args, other=other: OPERATIONS[other](args[0])  # type: ignore[misc] # noqa: E731
        yield WrongFormula(change, 2e-3, f"used {other} in place of {term.op}")
    if term.op in ("sin", "cos", "tan"):
        yield WrongFormula(lambda _, args: function(math.degrees(args[0])), 4e-3, RADIANS)
        yield WrongFormula(lambda _, args: abs(function(math.degrees(args[0]))), 2e-3, RADIANS)
        said = "worked out {} in degrees, though the angle is in radians"
        yield WrongFormula(lambda _, args: function(math.radians(args[0])), 1e-3, said, [term])
    if term.op == "tan":
        yield WrongFormula(lambda value, _: 1 / value, 2e-3, "mixed up tan and cot")


def wrong_angles(angle: Term) -> Iterator[WrongFormula]:
    """For an angle in degrees, wherever it is used."""
    yield WrongFormula(lambda value, _: math.degrees(value), 5e-3, RADIANS)
    yield WrongFormula(lambda value, _: math.pi / 2 - value, 4e-3, "mixed up the sine and cosine of {}", [angle])


def wrong_formulas(term: Term) -> Iterator[WrongFormula]:
    """Those that alter the term's own operation."""
    op = term.op
    if op in ("mul", "div"):
        yield from _factors(term)
        yield from _circle(term)
    elif op in ("add", "sub"):
        yield from _addends(term)
    elif op in ("pow", "sqrt"):
        yield from _power(term)
    elif op in _CONFUSED:
        yield from _function(term)
    elif op in ("arcsin", "arctan"):
        yield WrongFormula(lambda value, _: math.radians(value), 2e-3, "took {} in radians for degrees", [term])
    elif op in ("max", "min"):
        for index, kept in enumerate(term.args):
            said = f"used {{}} without taking the {'greatest' if op == 'max' else 'least'} value"
            yield WrongFormula(lambda _, args, index=index: args[index], 1.5e-3, said, [kept])  # type: ignore[misc]
    elif op in ("ceil", "floor"):
        other, said = ("floor", "rounded down, not up") if op == "ceil" else ("ceil", "rounded up, not down")
        yield WrongFormula(lambda _, args: OPERATIONS[other](args[0]), 2e-3, said)
    elif op == "neg":
        yield WrongFormula(lambda value, _: -value, 1e-3, "lost the sign of {}", [term])
