"""Numbers as students type them: 1 321, 201,6, 215×10^6, 1/60."""

import math
import re

from marking.reading.text import Unreadable

_HIGHEST_POWER = 99


def _power(name: str) -> str:
    """An exponent, with both its brackets or neither."""
    return rf"(?P<{name}_bracket>[({{])? ?(?P<{name}>[-+]? ?\d{{1,3}})(?({name}_bracket) ?[)}}])"


NUMBER = (
    rf"(?:10 ?\^ ?{_power('bare_power')}"
    r"|(?P<digits>(?:(?<![\w)])[.,])?\d(?:\d|[.,'](?=\d)| (?=\d{3}(?!\d))|·(?=\d)(?!10 ?\^)| (?=\d\d?/\d))*)"
    r"(?: ?/ ?(?P<divisor>\d+(?:[.,]\d+)?))?"
    rf"(?:\.? ?[eE] ?\^?{_power('e_power')}| ?[×xX*·] ?10 ?[\^eE] ?{_power('power')})?)(?!\d)"
)
_MIXED = re.compile(r"(\d+) (\d{1,2})")
_UNITS_AND_TEENS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen twenty"
)
NUMBER_WORDS = {word: float(value) for value, word in enumerate(_UNITS_AND_TEENS.split())}
NUMBER_WORDS |= dict.fromkeys(("none", "nil", "nought"), 0.0)


def _grouped(digits: str, separator: str) -> str | None:
    first, *rest = digits.split(separator)
    fits = 0 < len(first) <= 3 and first[0] != "0" and all(len(group) == 3 for group in rest)
    return "".join([first, *rest]) if fits else None


def _readings(digits: str) -> list[float]:
    """Each way in which the separators can be read, the likelier first."""
    values = []
    for point in ".,":
        whole, _, fraction = digits.partition(point)
        if re.fullmatch(r"(\d{3} )+\d{1,3}", fraction):
            fraction = fraction.replace(" ", "")
        separators = set(re.findall(r"\D", whole))
        plain = _grouped(whole, separators.pop()) if len(separators) == 1 else None if separators else whole
        # A lone point is always a decimal point.
        lone_point = point == "," and digits.count(".") == 1 and "," not in digits
        if plain is not None and (fraction.isdigit() or not fraction) and not lone_point:
            values.append(float(f"0{plain}.{fraction}0"))
    return list(dict.fromkeys(values))


def values_of(number: re.Match[str]) -> list[float]:
    """One, or two where a comma may be either a decimal point or a separator of thousands."""
    digits, divisor = (number["digits"] or "1").replace("·", "."), float((number["divisor"] or "1").replace(",", "."))
    mixed = _MIXED.fullmatch(digits) if number["divisor"] else None
    values = [float(mixed[1]) * divisor + float(mixed[2])] if mixed else _readings(digits)
    power = int((number["bare_power"] or number["e_power"] or number["power"] or "0").replace(" ", ""))
    if not values or not divisor:
        raise Unreadable("The number cannot be read. Write it like 1321.5 or 1.3215e3.")
    if abs(power) > _HIGHEST_POWER or not all(math.isfinite(value) and value < 1e99 for value in values):
        raise Unreadable(f"A power of ten may be at most {_HIGHEST_POWER}, up or down.")
    return [value / divisor * 10.0**power for value in values]


def last_place(number: re.Match[str], value: float) -> float:
    """The size of a unit in the last figure of `value`, as it was written. Noughts at the end may not count."""
    digits = re.sub(r"\D", "", number["digits"] or "1").lstrip("0")
    figures = len(digits if re.search(r"[.·]", number["digits"] or "") else digits.rstrip("0"))
    return 10.0 ** (math.floor(math.log10(abs(value)) + 1e-12) + 1 - max(figures, 2)) if value else 1.0
