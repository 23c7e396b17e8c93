"""Keeping turns and radians apart. A hertz is a turn a second, though it has the dimension of a radian a second.

A speed in rpm is held in radians a second, so that torque × speed is power.
"""

from collections import Counter

from solvers.core.errors import DimensionError
from solvers.core.term import Term, rewritten
from solvers.core.units import Unit

_SIGNS = {"mul": (1, 1), "div": (1, -1), "neg": (1,), "abs": (1,), "sqrt": (0.5,)}


def _powers(term: Term) -> Counter[str]:
    """The net powers in a product of π, and of hertz, revolutions and other angles that are per unit of time."""
    found: Counter[str] = Counter()
    if not term.args:
        if term.op == "constant":
            found["pi"] = 1
        elif term.unit.is_rate:
            found["hertz" if term.unit.hertz else "rpm" if term.unit.revolutions else "radians"] = 1
        return found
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
    """The expression of a step whose unit is a rate of turning. Revolutions and hertz are converted to one another."""
    powers = _powers(expression)
    if not powers["pi"]:
        if unit.hertz and powers["rpm"] and not powers["radians"]:
            return _converted(expression, unit.text, "rpm")
        if unit.revolutions and powers["hertz"]:
            return _converted(expression, unit.text, "hertz")
        if unit.hertz and powers["radians"]:
            raise DimensionError(f"Step '{name}': radians a second are not hertz. Divide by 2 * PI.")
        if not unit.hertz and powers["hertz"]:
            raise DimensionError(f"Step '{name}': hertz are not radians a second. Multiply by 2 * PI.")
    elif not unit.hertz and (powers["rpm"] or powers["radians"]) and not powers["hertz"]:
        raise DimensionError(f"Step '{name}': {unit.text} already allows for 2π, as rpm does. Leave PI out.")
    return expression


def doubt(expression: Term) -> str:
    """Why an expression may count the radians of a turn twice, if it may."""
    powers = _powers(expression)
    if powers["rpm"] and powers["pi"] * powers["rpm"] > 0:
        return (
            "multiplies a speed in rpm, which already allows for 2π, by PI. Find it in Hz or rad/s in an earlier step"
        )
    return ""
