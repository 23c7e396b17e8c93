"""One value in an answer: a signed number with its unit, or the notation of a drawing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from marking.reading.expected import Expected
from marking.reading.numbers import NUMBER_WORDS, last_place, values_of
from marking.reading.text import Unreadable
from marking.reading.tokens import Token, spelt
from marking.reading.units import read_unit
from solvers.core.units import COMMON, Unit, combine, unit

_MM, _DEGREE, _FORCE = unit("mm"), unit("deg"), unit("N").dimension
_SIGNS = {"-": -1, "+": 1, "minus": -1, "negative": -1, "plus": 1}
_IN_UNITS = ("word", "number", "operator", "open", "close", "stop", "sign")
_LONGEST_UNIT = 12
# A size may be rounded by this share of itself; a count by as many.
_SIZE_ROUNDING, _COUNT_ROUNDING = 0.35, 2


@dataclass(frozen=True)
class Value:
    numbers: Sequence[float]
    unit: Unit | None = None
    # 0 if none was written.
    sign: int = 0
    # A unit in its last figure.
    place: float = 0.0
    # Bars or bolts that are named beside the answer, and are not what the box asks for.
    is_bar: bool = False
    # Whether its minus stands apart from it, and so may be a dash.
    is_dashed: bool = False
    # The word that follows it directly, which may be a unit that we do not know.
    next: Token | None = None

    def fits(self, expected: Expected) -> bool:
        """Whether it is of the kind that the box asks for."""
        kinds = [each.dimension for each in (expected.unit, expected.strip_unit) if each]
        return not self.is_bar and (self.unit is None or self.unit.dimension in kinds)

    def size(self, expected: Expected) -> float:
        return (self.sign or 1) * self.numbers[0] * self._scale(expected)

    def _scale(self, expected: Expected) -> float:
        return self.unit.in_units_of(expected.unit) if self.unit else 1.0

    def rounds(self, earlier: "Value", loosely: bool, expected: Expected) -> bool:
        """Whether this is the earlier value rounded: to its last figure or, in a design, to the next that will do."""
        was, now = earlier.size(expected), self.size(expected)
        if expected.magnitude or not earlier.sign:
            was, now = abs(was), abs(now)
        if was and now and (earlier.unit is None) != (self.unit is None) and not loosely:
            # As in '201600 = 201.6 kNm', where the first is in another unit.
            step = 100.0 if "%" in (self.unit or earlier.unit or expected.unit).text else 1000.0
            was /= step ** round(math.log(abs(was / now), step))
        if abs(was - now) <= 0.501 * self.place * self._scale(expected):
            return True
        if expected.kind == "count":
            return (not was.is_integer() and abs(now - was) < _COUNT_ROUNDING) or (loosely and 0 < now - was <= 1)
        return expected.kind == "size" and abs(now - was) <= _SIZE_ROUNDING * max(was, now) and (loosely or was % 1 > 0)


def require_given_bar(diameter: float, expected: Expected) -> None:
    if expected.bars and not any(math.isclose(diameter, bar) for bar in expected.bars):
        given = " or ".join(f"{bar:g}" for bar in expected.bars)
        raise Unreadable(f"This is for a diameter of {diameter:g} mm, but the question gives {given} mm.")


def _notation(run: list[Token], index: int, expected: Expected) -> tuple[Value | None, int]:
    token, is_length = run[index], expected.unit.dimension is _MM.dimension
    if token.kind == "spaced":
        value, end = _number(run, index + 1, expected)
        if value and is_length and (expected.is_spacing or expected.kind == "size"):
            require_given_bar(float(token.match["bar"]), expected)
            return replace(value, unit=value.unit or _MM), end
        return Value([0.0], is_bar=True), end
    if token.kind == "group" and expected.kind == "count":
        require_given_bar(float(token.match["bar"]), expected)
        return Value([float(token.match["count"])], place=1), index + 1
    if expected.bars:
        require_given_bar(float(token.match["bar"]), expected)
    elif is_length and not expected.is_spacing and (expected.kind == "size" or "diam" in expected.words):
        return Value([float(token.match["bar"])], _MM, place=1), index + 1
    return Value([0.0], is_bar=True), index + 1


def _unit_ends(run: list[Token], start: int) -> list[int]:
    """Where a unit that starts here could end, the furthest first. A bracket after a space starts a remark."""
    ends, depth = [], 0
    for index in range(start, min(len(run), start + _LONGEST_UNIT)):
        token = run[index]
        depth += (token.kind == "open") - (token.kind == "close")
        remark = token.kind == "open" and index > start and run[index - 1].text not in ("/", "^")
        if token.kind not in _IN_UNITS or token.text in ",;" or remark or depth < 0:
            break
        if depth == 0 and token.kind not in ("operator", "stop"):
            ends.append(index + 1)
    return ends[::-1]


def _unit_at(run: list[Token], start: int, expected: Expected) -> tuple[Unit | None, int]:
    """The longest run of tokens that is a unit."""
    for end in _unit_ends(run, start):
        text, last = spelt(run[start:end]), run[end - 1].word
        try:
            found = read_unit(text, expected.unit)
        except Unreadable:
            continue
        if last == "in" and end < len(run) and run[end].kind in ("word", "note", "reference"):
            continue
        if found.dimension is expected.unit.dimension:
            return found, end
        if found.factors == tuple(each for each in expected.unit.factors if each[1] < 0):
            # As in '32.9 per metre'.
            return expected.unit, end
        # A unit of the wrong kind must be beyond doubt. 'In' and 'bar' are words, L and W symbols, and kNn a typo.
        kinds = [COMMON[name][1] for name, power in found.factors if name in COMMON and power > 0]
        plain = all(name in COMMON for name, _ in found.factors) and 0 < len(kinds) == len(set(kinds))
        if plain and text != "M" and last not in ("sq", "square"):
            return found, end
        if end > start + 1 and all(name in COMMON for name, _ in found.factors) and last not in ("sq", "square"):
            raise Unreadable(f"'{text}' is not a unit that can be read here.")
    return None, start


def _number(run: list[Token], index: int, expected: Expected) -> tuple[Value | None, int]:
    token, end = run[index] if index < len(run) else None, index + 1
    multiple = expected.multiple_of
    if token and token.kind == "angle":
        degrees, minutes, seconds = (float(token.match[name] or 0) for name in ("degrees", "minutes", "seconds"))
        return Value([degrees + minutes / 60 + seconds / 3600], _DEGREE, place=1 / 60), end
    if token and multiple and token.text == multiple and not any(each.kind == "number" for each in run[index + 3 :]):
        numbers, place, end = [1.0], 0.0, index
    elif token and token.kind == "number":
        numbers = values_of(token.match)
        place = last_place(token.match, numbers[0])
    else:
        return None, index
    symbol_at = end
    if multiple:
        end += [each.text for each in run[end : end + 2]] in (["×", multiple], ["*", multiple], ["x", multiple])
        if end < len(run) and run[end].text in (multiple, multiple + expected.unit.text):
            end += 1
            if [each.kind for each in run[end : end + 2]] == ["operator", "number"] and run[end].text == "/":
                numbers, end = [each / (values_of(run[end + 1].match)[0] or math.nan) for each in numbers], end + 2
    # The bracket of '(-8.62) kN'.
    closed = end < len(run) and run[end].kind == "close"
    named, after = _unit_at(run, end + closed, expected)
    if named and end > symbol_at and named.dimension is not expected.unit.dimension:
        # In '4W kNm' the unit is that of the product, whatever W is in.
        if (
            named.dimension is not combine(expected.unit.dimension, _FORCE, 1)
            or named.scale != 1e3 * expected.unit.scale
        ):
            raise Unreadable(f"Give the multiple of {multiple} alone.")
        named = expected.unit
    end = after if named else end
    following = run[end] if end < len(run) and run[end].kind == "word" and run[end].text.isalnum() else None
    return Value(numbers, named, place=place, next=following), end


def _square(run: list[Token], side: Value, end: int, expected: Expected) -> tuple[Value, int]:
    """'2.5 m × 2.5 m' as one side."""
    if expected.kind == "size" and end < len(run) and run[end].text in ("x", "X", "×", "*", "by"):
        other, beyond = _number(run, end + 1, expected)
        if other and other.numbers == side.numbers and side.unit in (None, other.unit):
            return other, beyond
    return side, end


def value_at(run: list[Token], index: int, expected: Expected, first: bool = False) -> tuple[Value | None, int]:
    """The value that starts here, if any, and where it ends. A number in words counts only if it is the `first`."""
    token = run[index]
    if token.kind in ("spaced", "group", "size"):
        return _notation(run, index, expected)
    if first and token.word in NUMBER_WORDS and (expected.kind == "count" or not NUMBER_WORDS[token.word]):
        return Value([NUMBER_WORDS[token.word]], place=1), index + 1
    previous = run[index - 1] if index else None
    # After a number, a minus is a subtraction or a range.
    may_be_signed = previous is None or previous.kind not in ("number", "close", "angle")
    sign = _SIGNS.get(token.text.casefold(), 0) if may_be_signed else 0
    either = token.kind == "either_sign" and expected.magnitude and may_be_signed
    value, end = _number(run, index + (bool(sign) or either), expected)
    if value is None or not all(map(math.isfinite, value.numbers)):
        return None, index
    dashed = token.text == "-" and (not run[index + 1].glued or token.glued)
    return _square(run, replace(value, sign=sign, is_dashed=dashed), end, expected)
