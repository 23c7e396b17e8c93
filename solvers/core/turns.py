"""Keeping turns and radians apart. A hertz is a turn a second, though it has the dimension of a radian a second.

A speed in rpm is held in radians a second, so that torque × speed is power.
"""

import math
from collections import Counter

from solvers.core.errors import DimensionError
from solvers.core.term import Term, rewritten
from solvers.core.units import DIMENSIONLESS, Unit
from solvers.core.units import unit as parse_unit

_TIME = parse_unit("s").dimension
_SIGNS = {"mul": (1, 1), "div": (1, -1), "neg": (1,), "abs": (1,), "sqrt": (0.5,)}


def _powers(term: Term) -> Counter[str]:
    """The net powers in a product of π, and of hertz, revolutions and other angles that are per unit of time."""
    found: Counter[str] = Counter()
    if not term.args:
        if term.op == "constant":
            found["pi"] = 1
        elif term.unit.is_rate:
            found["hertz" if term.unit.hertz else "rpm" if term.unit.revolutions else "radians"] = 1
        elif term.unit.has_angle:
            found["angle"] = 1
        return found
    if term.op == "mul" and {(arg.op, arg.si) for arg in term.args} == {("leaf", 2), ("constant", math.pi)}:
        found["two pi"] = 1
    weights = (
        (term.args[1].si,)
        if term.op == "pow"
        else _SIGNS.get(term.op, (1,) * (term.op in ("add", "sub", "max", "min")))
    )
    for arg, weight in zip(term.args, weights, strict=False):
        for kind, power in _powers(arg).items():
            found[kind] += power * weight  # type: ignore[assignment]
    return found


def _converted(expression: Term, unit_text: str, kind: str) -> Term:
    def change(written: Term, worked: Term) -> Term:
        return worked.called(worked.symbol, unit_text) if not written.args and _powers(written)[kind] else worked

    return rewritten(expression, change)


def reconciled(name: str, expression: Term, unit: Unit) -> Term:
    """A step's expression, with revolutions taken as turns where it plainly counts them."""
    powers = _powers(expression)
    if powers["rpm"] * powers["two pi"] > 0:
        raise DimensionError(f"Step '{name}': a speed in rpm already allows for 2π and for the 60. Leave them out.")
    if not unit.is_rate:
        is_period = unit.dimension is _TIME and powers["rpm"] == -1
        is_count = unit.dimension is DIMENSIONLESS and powers["rpm"] == 1 and not unit.has_angle
        says_radians = powers["pi"] or powers["angle"] or powers["radians"]
        return _converted(expression, "Hz", "rpm") if (is_period or is_count) and not says_radians else expression
    if not powers["pi"]:
        if unit.hertz and powers["rpm"] and not powers["radians"]:
            return _converted(expression, unit.text, "rpm")
        if unit.revolutions and powers["hertz"]:
            return _converted(expression, unit.text, "hertz")
        if unit.hertz and powers["radians"]:
            raise DimensionError(f"Step '{name}': radians a second are not hertz. Divide by 2 * PI.")
        if not unit.hertz and powers["hertz"]:
            raise DimensionError(f"Step '{name}': hertz are not radians a second. Multiply by 2 * PI.")
    elif not unit.hertz and (powers["rpm"] or (powers["radians"] and unit.revolutions)) and not powers["hertz"]:
        raise DimensionError(f"Step '{name}': {unit.text} already allows for 2π, as rpm does. Leave PI out.")
    return expression


def doubt(expression: Term) -> str:
    """Why an expression may count the radians of a turn twice, if it may."""
    powers = _powers(expression)
    is_flow = expression.dimension.powers[:3] in ((0, 3, -1), (1, 0, -1)) and not powers["angle"]
    if powers["pi"] * powers["rpm"] > 0 or (powers["rpm"] and is_flow):
        return "may count turns, but rpm already allows for 2π. Find the speed in Hz or rad/s in an earlier step"
    return ""
