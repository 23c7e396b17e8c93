"""An expression in LaTeX: once with symbols, once with the numbers put in."""

import math
import re
from collections.abc import Container

from solvers.core.numbers import EXACT, FIGURES, latex_number, significant, simple_fraction
from solvers.core.term import OPERATIONS, Term, leaf, operation

_SUM, _PRODUCT, _FRACTION, _ATOM = range(4)
_FENCES = {"abs": ("|", "|"), "ceil": (r"\lceil ", r"\rceil "), "floor": (r"\lfloor ", r"\rfloor ")}
_FUNCTION_NAMES = {"log10": r"\log_{10}", "atan2": r"\mathrm{atan2}"}
_STARTS_WITH_NUMBER = re.compile(r"\d|\\frac\{\d+\}\{\d+\}")
_MOST_FIGURES = 8
# A sum of so many terms is not put under a line or a root, where it could not be broken.
_LONG_SUM = 6


def formula(term: Term) -> list[str]:
    """With symbols, in pieces between which a line may break."""
    return _pieces(term, None)


def substitution(term: Term) -> list[str]:
    """With values and units, to as many figures as a reader needs to get the result back."""
    for figures in range(FIGURES, _MOST_FIGURES):
        try:
            if math.isclose(_as_printed(term, figures), term.si, rel_tol=1e-3):
                return _pieces(term, figures)
        except (ValueError, ArithmeticError):
            continue
    return _pieces(term, _MOST_FIGURES)


def with_unknowns(term: Term, symbols: Container[str]) -> Term:
    """So that a substitution leaves these as symbols."""
    if term.args:
        return operation(term.op, term.si, term.dimension, tuple(with_unknowns(arg, symbols) for arg in term.args))
    if term.symbol not in symbols:
        return term
    unknown = leaf(term.value, term.unit, term.symbol)
    unknown.op = "constant"
    return unknown


def _as_printed(term: Term, figures: int) -> float:
    if term.args:
        return OPERATIONS[term.op](*[_as_printed(arg, figures) for arg in term.args])
    return term.si if term.exact else significant(term.value, figures) * term.unit.scale


def _has_long_sum(term: Term) -> bool:
    count, inner = 1, term
    while inner.op in ("add", "sub"):
        count, inner = count + 1, inner.args[0]
    return count >= _LONG_SUM or any(map(_has_long_sum, term.args))


def _joined(*runs: list[str]) -> list[str]:
    """The last piece of each run is continued by the first of the next."""
    pieces = [""]
    for first, *rest in runs:
        pieces[-1:] = [pieces[-1] + first, *rest]
    return pieces


def _on_one_line(term: Term, figures: int | None) -> list[str]:
    """A product, quotient or root of a long sum, with brackets in place of bars."""

    def operand(each: Term, level: int) -> list[str]:
        if not _has_long_sum(each):
            return [_at_least(level, each, figures)]
        return _joined(["["], _pieces(each, figures), ["]"])

    if term.op == "sqrt":
        return _joined(operand(term.args[0], _ATOM), ["^{1/2}"])
    left, right = term.args
    sign, level = (r" \times ", _PRODUCT) if term.op == "mul" else (r" \,/\, ", _ATOM)
    return _joined(operand(left, _PRODUCT), [sign], operand(right, level))


def _pieces(term: Term, figures: int | None) -> list[str]:
    if term.op not in ("add", "sub"):
        is_long = term.op in ("mul", "div", "sqrt") and _has_long_sum(term)
        return _on_one_line(term, figures) if is_long else [_write(term, figures)[0]]
    left, right = term.args
    text, level = _write(right, figures)
    if text.startswith("-") or (term.op == "sub" and level == _SUM):
        text = _fenced(text)
    return [*_pieces(left, figures), f"{'+' if term.op == 'add' else '-'} {text}"]


def _fenced(text: str, opening: str = "(", closing: str = ")") -> str:
    tall = r"\frac" in text or r"\sqrt" in text or opening == "|"
    return rf"\left{opening}{text}\right{closing}" if tall else f"{opening}{text}{closing}"


def _at_least(level: int, term: Term, figures: int | None) -> str:
    text, own = _write(term, figures)
    return text if own >= level else _fenced(text)


def _leaf(term: Term, figures: int | None) -> tuple[str, int]:
    if term.op == "units":
        return term.unit.latex, _PRODUCT
    if term.symbol and (figures is None or term.op == "constant"):
        return term.symbol, _ATOM
    number = latex_number(term.value, EXACT if term.exact else figures or FIGURES)
    text = number + term.unit.latex
    if number.startswith("-"):
        return text, _SUM
    return text, _PRODUCT if term.unit.latex or "\\" in number else _ATOM


def _product(term: Term, figures: int | None) -> str:
    left, right = (_at_least(_PRODUCT, arg, figures) for arg in term.args)
    if term.args[1].op == "units":
        return left + right
    crossed = figures is not None or _STARTS_WITH_NUMBER.match(right) or r"\mathrm" in left[-24:]
    return left + (r" \times " if crossed else r"\,") + right


def _power(term: Term, figures: int | None) -> str:
    base, power = term.args
    text = _at_least(_ATOM, base, figures)
    if base.op == "leaf" and ("^" in text or "'" in text):
        text = f"{{{text}}}"
    if power.op == "div":
        exponent = "/".join(_at_least(_ATOM, arg, figures) for arg in power.args)
    elif power.op == "leaf" and not power.symbol and (ratio := simple_fraction(power.si)):
        exponent = str(ratio)
    else:
        exponent = _write(power, figures)[0]
    return f"{text}^{{{exponent}}}"


def _write(term: Term, figures: int | None) -> tuple[str, int]:
    """The LaTeX, and how tightly it binds. `figures` is None for symbols."""
    if not term.args:
        return _leaf(term, figures)
    if term.op in ("add", "sub"):
        return " ".join(_pieces(term, figures)), _SUM
    if term.op == "neg":
        return "-" + _at_least(_PRODUCT, term.args[0], figures), _SUM
    if term.op == "mul":
        return _product(term, figures), _PRODUCT
    if term.op == "pow":
        return _power(term, figures), _FRACTION
    inner = [_write(arg, figures)[0] for arg in term.args]
    if term.op == "div":
        return rf"\frac{{{inner[0]}}}{{{inner[1]}}}", _FRACTION
    if term.op == "sqrt":
        return rf"\sqrt{{{inner[0]}}}", _FRACTION
    if term.op in _FENCES:
        return _fenced(inner[0], *_FENCES[term.op]), _ATOM
    return _FUNCTION_NAMES.get(term.op, "\\" + term.op) + _fenced(r",\; ".join(inner)), _FRACTION
