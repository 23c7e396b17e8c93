"""The grammar of a numeric answer: a value, its unit, and remarks around it.

    answer = side {link side} [compared anything]      M = wL²/8 = 201.59 ≈ 202 kNm < 250 kNm
    side   = {remark} [value] {remark | aside}         provide 3H25 (1473 mm²) at midspan
    value  = [sign] number [unit] | drawing notation

The value is that of the last side to have one, and any before it must be the same value less rounded.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise

from marking.reading.directions import directions
from marking.reading.expected import Expected
from marking.reading.numbers import NUMBER_WORDS
from marking.reading.remarks import SUBORDINATE, refuse_changes, refuse_hedges, refuse_shared_count
from marking.reading.text import Unreadable, tidy
from marking.reading.tokens import VALUES, Token, spelt, tokens
from marking.reading.units import is_everyday, might_be_unit, read_unit
from marking.reading.values import Value, require_given_bar, value_at
from solvers.core.units import Unit

_PLAIN = re.compile(r"-?\d{1,15}(?:\.\d{1,20})?")
_LINK_WORDS = frozenset(
    ("so", "say", "therefore", "hence", "thus", "giving", "gives", "use", "adopt", "provide", "take")
)
_ROUNDED = re.compile(r"round(?:ed|s|ing)? (?:up |down |off )?to ", re.I)
_LARGEST_BAR = 50
_FACTOR = re.compile(r"[x×*/] ?\d|10 ?\^")
_AXIAL = {"T": "tension", "C": "compression"}
_WIDTH = re.compile(r"(?i)met(?:re|er)[- ](?:wide|width|run|strip)")
_SEVERAL = "This holds more than one value, or a sum still to be done. Give just one number."


@dataclass(frozen=True)
class Amount:
    """`numbers` has two readings where a comma is ambiguous. `beside` holds other numbers, which were passed over."""

    numbers: Sequence[float]
    unit: Unit | None = None
    beside: Sequence[float] = ()


@dataclass
class _Side:
    """The tokens outside its value and its asides are `before` and `after` the value."""

    rounded: bool = False
    value: Value | None = None
    before: list[Token] = field(default_factory=list)
    after: list[Token] = field(default_factory=list)
    asides: list[list[Token]] = field(default_factory=list)
    # Numbers that are not its value, and whether they make it working or a second answer.
    others: list[Value] = field(default_factory=list)
    is_working: bool = False
    is_several: bool = False


def _closing(run: Sequence[Token], start: int) -> int:
    """The index of the bracket that closes the one at `start`, or the end."""
    depth = 0
    for index in range(start, len(run)):
        depth += (run[index].kind == "open") - (run[index].kind == "close")
        if depth == 0:
            return index
    return len(run)


def _outermost(run: Sequence[Token]) -> Iterator[tuple[int, Token]]:
    index = 0
    while index < len(run):
        yield index, run[index]
        index = _closing(run, index) + 1 if run[index].kind == "open" else index + 1


def _has_number(run: Sequence[Token]) -> bool:
    return any(token.kind in VALUES for token in run)


class _Reader:
    def __init__(self, expected: Expected) -> None:
        self.expected = expected

    def read(self, run: list[Token]) -> Amount:
        if any(token.kind == "date" for token in run):
            raise Unreadable("This looks like a date. A spreadsheet may have changed what was typed.")
        refuse_hedges(run)
        stated, limit = self._about_comparison(run)
        sides = [self._side(tokens, rounded) for tokens, rounded in self._sides(stated)]
        valued = [side for side in sides if side.value and not side.is_working]
        fitting = [side for side in valued if side.value and side.value.fits(self.expected)] or valued[-1:]
        if not fitting or not fitting[-1].value or fitting[-1].value.is_bar:
            raise Unreadable(_SEVERAL if _has_number(stated) else "No number can be read here. Give one number.")
        side, value = fitting[-1], fitting[-1].value
        if any(each.is_several for each in sides) or any(each.is_working and each.rounded for each in sides):
            raise Unreadable(_SEVERAL)
        for earlier, later in pairwise(fitting):
            if not (earlier.value and later.value and later.value.rounds(earlier.value, later.rounded, self.expected)):
                raise Unreadable(_SEVERAL)
        self._refuse_alternatives(side, value)
        words = [token for each in sides if not each.is_working for token in (*each.before, *each.after)]
        wordy = [aside for each in sides for aside in each.asides if not _has_number(aside)]
        self._refuse_changes(sides, side, wordy)
        value = self._with_stated_unit(value, [words, *wordy])
        sign = self._sign(value, side, [*(run for each in sides for run in (each.before, each.after)), *wordy])
        beside = [other for each in sides for other in each.others] + self._values([*limit, *chain(*side.asides)])
        if self.expected.kind == "count":
            refuse_shared_count(" ".join(token.text for _, token in _outermost(stated)), self.expected.words)
            if not value.fits(self.expected):
                raise Unreadable("Give a whole number, with no unit.")
        per_width = self.expected.strip_unit or (self.expected.kind == "count" and "each" in self.expected.words)
        if per_width and any(token.word in ("total", "whole", "altogether") for token in words):
            raise Unreadable("This box is not for a total. Give just what it asks for.")
        for other in beside if self.expected.bars else ():
            if other.unit and other.unit.text == "mm" and other.numbers[0] <= _LARGEST_BAR:
                require_given_bar(other.numbers[0], self.expected)
        passed_over = [other.size(self.expected) for other in beside if other.fits(self.expected)]
        return Amount([sign * number for number in value.numbers], value.unit, passed_over)

    def _about_comparison(self, run: list[Token]) -> tuple[list[Token], list[Token]]:
        """What stands on the answer's side of a comparison with a limit, and the rest."""
        at = [index for index, token in _outermost(run) if token.kind == "compared"]
        if not at:
            return run, []
        if not _has_number(run[: at[0]]):
            raise Unreadable("This gives a limit, not a value. Give one number.")
        left, right = run[: at[0]], run[at[0] + 1 :]
        if len(at) > 1 and not any(token.kind in ("stop", "word") for token in run[at[0] : at[1]]):
            raise Unreadable(_SEVERAL)
        return (right, left) if self._is_named(right) and not self._is_named(left) else (left, right)

    def _is_named(self, run: Sequence[Token]) -> bool:
        """Whether it starts with the box's own symbol, as in 'v_c = 0.319'."""
        letters = [re.sub(r"[\W_]", "", text) for text in (run[0].text if run else "", self.expected.symbol)]
        return len(run) > 2 and run[1].kind == "equals" and letters[0] == letters[1]

    def _sides(self, run: list[Token]) -> Iterator[tuple[list[Token], bool]]:
        """Each with whether the link before it may stand for a rounding."""
        start, rounded, elsewhere = 0, False, False
        for index, token in _outermost(run):
            if index < start:
                continue
            numbered = _has_number(run[start:index])
            # In '201.6 at x = 3.5 m' the equals sign belongs to the remark.
            elsewhere = token.kind != "stop" and (elsewhere or (numbered and token.word in SUBORDINATE))
            phrase = _ROUNDED.match(token.match.string, token.match.start())
            leads_on = numbered and (token.word in _LINK_WORDS or phrase) and _has_number(run[index:])
            if token.kind == "gives" or leads_on or (token.kind == "equals" and not elsewhere):
                yield run[start:index], rounded
                rounded = token.text not in ("=", ":") and _has_number(run[:index])
                start, elsewhere = index + (len(phrase[0].split()) if phrase else 1), False
        yield run[start:], rounded

    def _side(self, run: list[Token], rounded: bool) -> _Side:
        side, index, elsewhere = _Side(rounded), 0, False
        while index < len(run):
            token = run[index]
            if token.kind == "open" and (side.value or not self._holds_value(run, index)):
                end = _closing(run, index)
                side.asides.append(run[index + 1 : end])
                # As in 2(3 + 4).
                side.is_working |= token.glued and _has_number(side.asides[-1]) and run[index - 1].kind == "number"
                # As in '201.6 (×10³)'.
                side.is_working |= bool(_FACTOR.match(spelt(side.asides[-1])))
                index = end + 1
                continue
            # As in sqrt(201.6).
            side.is_working |= token.kind == "open" and token.glued and index > 0 and run[index - 1].kind == "word"
            value, end = value_at(run, index, self.expected, first=side.value is None and not _has_number(run))
            if value is None:
                elsewhere |= side.value is not None and (token.word in SUBORDINATE or token.text == "@")
                follows_value = side.value is not None and not side.after
                side.is_working |= not elsewhere and self._is_arithmetic(run, index, follows_value)
                if token.kind not in ("open", "close"):
                    (side.after if side.value else side.before).append(token)
            elif side.value is None and not (value.is_bar and self._has_other_value(run, end)):
                side.value = value
            elif side.value and not elsewhere and value.fits(self.expected) and not side.value.fits(self.expected):
                side.others.append(side.value)
                side.value = value
            else:
                side.others.append(value)
                side.is_several |= not elsewhere and value.fits(self.expected) and not value.is_bar
            index = max(end, index + 1)
        side.is_several &= not side.is_working
        return side

    def _holds_value(self, run: list[Token], start: int) -> bool:
        """Whether the answer is itself in these brackets, as in '(-8.62) kN'."""
        end = _closing(run, start)
        return _has_number(run[start:end]) and not _has_number(run[end:])

    def _has_other_value(self, run: list[Token], start: int) -> bool:
        return any(not each.is_bar and each.fits(self.expected) for each in self._values(run[start:], outermost=True))

    def _values(self, run: list[Token], outermost: bool = False) -> list[Value]:
        found, end = [], 0
        for index, _ in _outermost(run) if outermost else enumerate(run):
            if index >= end:
                try:
                    value, end = value_at(run, index, self.expected)
                except Unreadable:
                    if run[index].kind != "number":
                        raise
                    continue
                if value:
                    found.append(value)
        return found

    @staticmethod
    def _is_arithmetic(run: Sequence[Token], index: int, follows_value: bool) -> bool:
        """Whether the token joins a number to something else, as no punctuation would."""
        token, near = run[index], [each.kind for each in run[max(0, index - 1) : index + 2]]
        following = run[index + 1] if index + 1 < len(run) else None
        if follows_value and (token.text in ("/", "×", "^") or _FACTOR.match(spelt([*run[index : index + 2]]))):
            return True
        if token.text == "√" or (token.word in ("sqrt", "sin", "cos", "tan", "ln", "log") and following):
            return True
        if token.kind == "word":
            return (token.word == "x" and "number" in near[1:] + near[:1] and bool(index)) or (
                token.glued and run[index - 1].kind == "number"
            )
        if token.kind == "either_sign" or (token.kind == "sign" and token.text in "#:'\"%°‰" and "number" in near):
            return True
        if token.kind != "operator":
            return False
        if token.text == "-":
            # A dash may be punctuation: '201.6 - OK'.
            return (token.glued and following is None) or (following is not None and following.kind == "number")
        return "number" in near or (token.text != "+" and _has_number(run[:index]) and token.glued)

    def _refuse_alternatives(self, side: _Side, value: Value) -> None:
        """A bare number in brackets is a second answer, unless it is the same one."""
        for aside in side.asides:
            other, end = value_at(aside, 0, self.expected) if aside else (None, 0)
            # An area per metre has the dimension of a length, but is none.
            alike = other and ("/" in (other.unit or self.expected.unit).text) <= ("/" in self.expected.unit.text)
            if other and alike and end == len(aside) and other.fits(self.expected):
                same = value.rounds(other, True, self.expected) or other.rounds(value, False, self.expected)
                if not same:
                    raise Unreadable(_SEVERAL)

    def _refuse_changes(self, sides: Sequence[_Side], own: _Side, wordy: Sequence[list[Token]]) -> None:
        prompt = self.expected.words
        refuse_changes(own.before, prompt, before_value=True)
        later = [each.before for each in sides[sides.index(own) + 1 :] if not each.value]
        for run in (own.after, *wordy, *later):
            refuse_changes(run, prompt, before_value=False)
        assert own.value is not None
        if (
            own.value.next
            and own.value.next.word not in prompt.split()
            and (own.value.next.glued or might_be_unit(own.value.next.text))
        ):
            letter = own.value.unit and own.value.next.text in ("T", "C")
            if not letter and (own.value.unit is None or len(own.value.next.text) > 1 or own.value.next.text.islower()):
                raise Unreadable(f"'{own.value.next.text}' is not a unit that can be read here.")

    def _with_stated_unit(self, value: Value, remarks: Sequence[list[Token]]) -> Value:
        """A unit may stand apart from its number, as in 'M (Nm) = 201600' and '201600 in Nm'."""
        for run in remarks:
            start = next((at for at, each in enumerate(run) if each.kind == "word" and is_everyday(each.text)), None)
            if start is None or run[start].word in self.expected.words or _WIDTH.match(spelt(run[start:])):
                continue
            stated = _longest_unit(run[start:], self.expected.unit)
            own = value.unit or self.expected.unit
            if stated and stated.dimension is own.dimension and math.isclose(stated.in_units_of(own), 1):
                continue
            if value.unit or not stated or stated.dimension is not own.dimension:
                raise Unreadable(f"'{run[start].text}' may be the unit. Write the unit straight after the number.")
            value = replace(value, unit=stated)
        return value

    def _sign(self, value: Value, own: _Side, remarks: Sequence[list[Token]]) -> int:
        expected, force = self.expected, bool(self.expected.unit.dimension.powers[0])
        if any(spelt(run) in ("-", "-ve") for run in own.asides) or re.search(r"(?<![a-z] )-ve\b", spelt(own.after)):
            no_unit = not expected.unit.pretty and "-ve" not in spelt(own.after)
            if not (expected.magnitude or no_unit or value.sign < 0):
                raise Unreadable("Write a minus sign before the number.")
        before = own.before[-1] if own.before else None
        if value.is_dashed and before and before.kind == "word" and not expected.magnitude:
            raise Unreadable("The dash may be a minus sign. Write the number alone, with its sign.")
        phrases = [" ".join(each.text for each in run).replace("+ ve", "+ve").replace("- ve", "-ve") for run in remarks]
        phrases = [phrase.casefold() for phrase in phrases]
        # In 'at C' the letter is a place; alone after a force it is tension or compression.
        letters = [run[0].text for run in own.asides if len(run) == 1] + [value.next.text if value.next else ""]
        phrases += [_AXIAL[letter] for letter in letters if force and letter in _AXIAL]
        said = [each for phrase in phrases for each in directions(phrase)]
        return expected.conventions.sign(said, value.sign, expected.magnitude, force) if said else value.sign or 1


def _longest_unit(run: list[Token], expected: Unit) -> Unit | None:
    for end in range(min(len(run), 8), 0, -1):
        try:
            return read_unit(spelt(run[:end]), expected)
        except Unreadable:
            continue
    return None


def read_amount(text: str, expected: Expected) -> Amount:
    if _PLAIN.fullmatch(text):
        return Amount([float(text)])
    text = re.sub(r"\\d?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", tidy(text))
    if max(expected.unit.dimension.powers) == 0 > min(expected.unit.dimension.powers):
        text = re.sub(r"(?<=\d) 1/(?=\D)", " /", text)
    if expected.unit.text in ("in", "inch", "ft"):
        text = re.sub(r"^([-+]?[\d.]+) ?(\"|'')$", r"\1 in", re.sub(r"^([-+]?[\d.]+) ?'$", r"\1 ft", text))
    first, _, rest = text.partition(" ")
    if expected.kind == "count" and first.casefold() in NUMBER_WORDS and re.match(r"\D{0,2}\d", rest):
        # As in 'three 25 mm bars'.
        text = f"{NUMBER_WORDS[first.casefold()]:g} no. {rest}"
    return _Reader(expected).read(tokens(text))
