"""Numbers as students type them: 1 321, 201,6, 215×10^6, 1/60, '3 bars'."""

import math
import re
from dataclasses import dataclass

from marking.reading.text import Unreadable, right_hand_side, tidy
from marking.reading.units import read_unit
from solvers.core.record import Kind
from solvers.core.units import Unit

_POWER = r"[({]? ?([-+]? ?\d{1,3}) ?[)}]?"
_NUMBER = re.compile(
    r"(?P<sign>[-+])? ?(?:10 ?\^ ?" + _POWER + r"|(?P<digits>[.,]?\d(?:\d|[.,' ](?=\d))*(?:\.(?![\d.]))?)"
    r"(?: ?/ ?(?P<divisor>\d+(?:[.,]\d+)?))?"
    r"(?: ?[eE] ?\^?" + _POWER + r"| ?[×xX*·] ?10 ?[\^eE] ?" + _POWER + r")?)(?!\d)"
)
_MIXED = re.compile(r"(\d+) (\d{1,2})")
_REMARK = (
    r"(?:to )?\d ?(?:s\.? ?f|d\.? ?p|sig\.? figs?)|approx(?:imately)?|c/c|centres|centers|crs|thick|deep|wide|square"
    r"|run|width|each way|bars?|studs?|bolts?|legs?|troughs?|no|nos|nr|sagging|max|maximum|total"
    r"|dia|diameter|head|magnitude|no unit|dimensionless|whole number|(?<=[ (\[])-"
)
# These give a direction, which may contradict a number that has no sign of its own, unless only its size counts.
_DIRECTION = (
    r"|hogging|uplift|tension|tensile|compression|compressive|up(?:wards?)?|down(?:wards?)?|(?:anti-?)?clockwise"
)
_BARS_OF_A_SIZE = re.compile(
    r"(\d+) ?(?:[HTYBøØφϕ⌀]|[x×] ?[HTYB]?|(?:no\.?|bars of) ?[HTYB]?) ?\d\d ?(?:mm)?(?: bars)?", re.I
)
_COUNTS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"]
# M24, Ø24, DN200, H16@300
_LABELLED_SIZE = re.compile(r"(?:[HTY]? ?\d\d ?(?:mm)?(?: bars)? ?(?:@|at) ?|(?:[MHTYøφϕ⌀]|DN) ?)(\d.*)", re.I)
_SQUARE = re.compile(r"([\d.,]+) ?(?:mm?)? ?[x×] ?(\1 ?(?:mm?)?)", re.I)


@dataclass(frozen=True)
class Reading:
    number: float
    unit: Unit | None


def _grouped(digits: str, separator: str) -> str | None:
    first, *rest = digits.split(separator)
    fits = 0 < len(first) <= 3 and first[0] != "0" and all(len(group) == 3 for group in rest)
    return "".join([first, *rest]) if fits else None


def _values(digits: str) -> list[float]:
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


def _without_remarks(rest: str, any_direction: bool, expected: Unit) -> str:
    remark = re.compile(rf"[ ,]*[(\[]?(?<![A-Za-z\d^/])(?:{_REMARK}{_DIRECTION * any_direction})\.?[)\]]?\.?$", re.I)
    while (found := remark.search(rest)) and found[0].strip() != expected.text:
        rest = rest[: found.start()]
    return rest.strip().rstrip(".;")


def _without_notation(text: str, kind: Kind) -> str:
    """The number within the ways in which counts and sizes are written on drawings."""
    if kind == "count":
        word, _, rest = text.partition(" ")
        text = f"{_COUNTS.index(word.lower())} {rest}".strip() if word.lower() in _COUNTS else text
        return bars[1] if (bars := _BARS_OF_A_SIZE.fullmatch(text)) else text
    if kind == "size":
        if labelled := _LABELLED_SIZE.fullmatch(text):
            return labelled[1]
        if square := _SQUARE.fullmatch(text):
            return square[2]
    return text


def read_number(text: str, expected: Unit, magnitude: bool = False, kind: Kind = "number") -> list[Reading]:
    """One reading, or two where a comma may be either a decimal point or a separator of thousands."""
    text = re.sub(r"(?<=\d)·(?=\d)(?!10 ?\^)", ".", right_hand_side(tidy(text)))
    text = re.sub(r"^\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", text)
    text = re.sub(r"^\((\d+ ?/ ?\d+)\)", r"\1", text)
    text = _without_notation(text, kind)
    match = _NUMBER.match(text.removeprefix("±") if magnitude else text)
    if match is None:
        raise Unreadable("No number can be read here. Give one number, with or without its unit.")
    rest = _without_remarks(match.string[match.end() :], magnitude or bool(match["sign"]), expected)
    if re.match(r"\d+[-/]\d\d?[-/]\d|\d\d?-[A-Z][a-z]{2}$", text):
        raise Unreadable("This looks like a date. A spreadsheet may have changed what was typed.")
    if re.search(r"(?<![A-Za-z\d^({+-])\d|^-\d|\d\d", rest.replace("^ ", "^")):
        raise Unreadable("This holds more than one value, or a sum still to be done. Give just one number.")
    unit = read_unit(rest, expected) if rest else None
    digits, divisor = (match["digits"] or "1").rstrip("."), float((match["divisor"] or "1").replace(",", "."))
    mixed = _MIXED.fullmatch(digits) if match["divisor"] else None
    values = [float(mixed[1]) * divisor + float(mixed[2])] if mixed else _values(digits)
    power = int((match[2] or match[5] or match[6] or "0").replace(" ", ""))
    if not values or not divisor or abs(power) > 99:
        raise Unreadable("The number cannot be read. Write it like 1321.5 or 1.3215e3.")
    numbers = [value / divisor * 10.0**power * (-1 if match["sign"] == "-" else 1) for value in values]
    if not all(math.isfinite(number) and abs(number) < 1e100 for number in numbers):
        raise Unreadable("The number is too large.")
    return [Reading(number, unit) for number in numbers]
