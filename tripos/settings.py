"""A given's value as a user types it."""

import re

from generator.givens import Raw
from generator.question import Question
from marking.reading.amounts import read_amount
from marking.reading.expected import Expected
from marking.reading.text import Unreadable
from marking.reading.units import converted
from solvers.core import TriposError
from solvers.core.units import unit
from solvers.steel.sections import Section


def _number(text: str, unit_text: str) -> float:
    wanted = unit(unit_text)
    amount = read_amount(text.strip(), Expected(wanted))
    first, *others = amount.numbers
    if others:
        raise Unreadable("The comma can be read two ways: use a point, or no separator.")
    typed_in = amount.unit or wanted
    if typed_in.dimension != wanted.dimension:
        raise Unreadable(f"It should be in {wanted.pretty}." if wanted.pretty else "It has no unit.")
    value, *others = converted(first, typed_in, wanted)
    if others:
        raise Unreadable(f"That may be a temperature or a difference: give it in {wanted.pretty}.")
    return float(f"{value:.14g}")


def read_setting(question: Question, name: str, text: str) -> Raw:
    """A number in the given's own unit or another, a list of such numbers, an option or a designation."""
    given = question.givens.lookup(name)
    if isinstance(given.reference, str):
        built = question.givens.build(name, text.strip())
        return str(built) if isinstance(built, Section) else text.strip()
    try:
        if isinstance(given.reference, int | float):
            return _number(text, given.unit)
        return tuple(_number(item, given.unit) for item in re.split(r"[,;]", text.strip(" []()")))
    except Unreadable as error:
        raise TriposError(f"Cannot use {name} = {text}. {error}") from None
