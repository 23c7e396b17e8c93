"""The responses to a Moodle quiz that was used as an answer sheet, in any language."""

import re
from collections import defaultdict
from collections.abc import Collection
from statistics import multimode

from anyascii import anyascii

from generator.key import KeyedAsk
from marking.reading.text import is_blank
from marking.sheets.headers import AmbiguousLabel, Boxes
from marking.sheets.limits import Row
from marking.sheets.table import Sheet, squashed
from solvers.core import TriposError

_NUMBERED = re.compile(r"(\D{2,40}?) ?([0-9]{1,3})")
_RESPONSE = ("response", "antwort", "reponse", "respuesta", "risposta", "resposta", "antwoord")
_FIRST_PART = re.compile(r"([^\W\d_]{2,20} ?)1\s?:")
_PRINTED_LABEL = re.compile(r"Q\d+ ?\([a-z]\)(?: ?\([ivx]+\))?")


def _parts(response: str) -> list[str]:
    """'part 1: x; part 2: y' holds two."""
    first = _FIRST_PART.match(response)
    if first is None:
        return [response]
    pieces = re.split(rf"(?:^|; ?){re.escape(first[1])}([0-9]{{1,3}})\s?: ?", response)[1:]
    numbered = dict(zip(map(int, pieces[::2]), pieces[1::2], strict=True))
    return [numbered.get(number, "").strip() for number in range(1, max(numbered, default=0) + 1)]


def _usual_width(responses: list[str]) -> int:
    """How many parts a question has; 0 if nobody answered it."""
    return max(multimode(len(_parts(response)) for response in responses), default=0)


def score_column(sheet: Sheet) -> int | None:
    """Such as 'Grade/10.00'."""
    return next((i for i, cell in enumerate(sheet.header) if re.fullmatch(r"\D+/ ?\d+[.,]\d+", cell[:80])), None)


class Quiz:
    """Moodle writes 'Response 1', and on request 'Question 1' before it and 'Right answer 1' after it."""

    def __init__(self, sheet: Sheet, boxes: Boxes) -> None:
        self.sheet, self.boxes = sheet, boxes
        families: dict[str, dict[int, int]] = defaultdict(dict)
        for column, header in enumerate(sheet.header):
            if found := _NUMBERED.fullmatch(header):
                families[squashed(anyascii(found[1]))][int(found[2])] = column
        listed = list(families.values())
        responses = next((families[word] for word in _RESPONSE if word in families), None) or self._by_content(listed)
        siblings = [family for family in listed if responses and family.keys() == responses.keys()]
        self.columns = {column for family in siblings for column in family.values()}
        before = siblings[: siblings.index(responses)] if responses else []
        self._texts = {responses[number]: column for family in before[:1] for number, column in family.items()}
        # A column that --map gives no label is no part of the quiz.
        self.responses = [
            column
            for _, column in sorted(responses.items())
            if not boxes.is_mapped(sheet.header[column]) or boxes.find(sheet.header[column])
        ]
        self._widths = {column: _usual_width(sheet.values(column)) for column in self.responses}
        self._in_order = self._boxes_in_order() if self.responses else {}
        self.used_order = False

    def _by_content(self, families: list[dict[int, int]]) -> dict[int, int]:
        def holds(family: dict[int, int], fits: re.Pattern[str]) -> bool:
            return any(self.sheet.mostly(column, fits.match) for column in family.values())

        families = [family for family in families if 1 in family]
        if score_column(self.sheet) is None:
            families = [family for family in families if holds(family, _FIRST_PART)]
        elif len(families) == 3 or (len(families) == 2 and holds(families[0], _PRINTED_LABEL)):
            return families[1]
        if len(families) == 1 or (len(families) == 2 and holds(families[0], _FIRST_PART)):
            return families[0]
        return {}

    def _boxes_in_order(self) -> dict[int, list[KeyedAsk]]:
        """A response to each question, or else one to each box; nothing unless the counts bear that out."""
        key, widths = self.boxes.key, list(self._widths.values())
        sizes = [len(question.asks) for question in key.questions]
        pairs, whole = list(zip(widths, sizes, strict=False)), len(widths) == len(sizes)
        if len(widths) <= len(sizes) and all(w in (0, size) or (whole and 1 < w < size) for w, size in pairs):
            return {column: question.asks for column, question in zip(self.responses, key.questions, strict=False)}
        widths = [max(1, width) for width in widths]
        if whole or sum(widths) != len(key.asks):
            return {}
        asks = iter(key.asks)
        return {column: [next(asks) for _ in range(w)] for column, w in zip(self.responses, widths, strict=True)}

    def _named(self, text: str, parts: int) -> list[KeyedAsk] | None:
        """The boxes that a question's text names; None if it names none."""
        try:
            found = [self.boxes.find(label) for label in dict.fromkeys(_PRINTED_LABEL.findall(text[:20_000]))]
            leading = self.boxes.find(text) if text else None
        except AmbiguousLabel:
            return []
        if parts == 1 and leading:
            return [leading]
        asks = [ask for ask in found if ask]
        if len(asks) == len(found) == parts:
            return asks
        return [] if found or leading else None

    def _asks(self, row: Row, column: int, parts: int) -> list[KeyedAsk]:
        header, everything = self.sheet.header[column], self.boxes.key.asks
        if self.boxes.is_mapped(header) and (first := self.boxes.find(header)):
            return everything[everything.index(first) :][:parts]
        # Row by row, since a quiz may shuffle its questions.
        named = self._named(row[self._texts.get(column)], parts)
        self.used_order |= named is None and not is_blank(row[column])
        return self._in_order.get(column, []) if named is None else named

    def answers(self, row: Row, taken: Collection[str] = ()) -> dict[str, str]:
        """By label. `taken` are the labels that other columns hold."""
        answers: dict[str, str] = {}
        # A later attempt replaces the whole of an earlier one, blanks and all.
        blanks: dict[str, str] = {}
        for column in self.responses:
            if is_blank(row[column]):
                asks = self._asks(row, column, self._widths[column] or 1)
                blanks |= {ask.label: "" for ask in asks if ask.label not in taken}
                continue
            # What one student types must not change the layout for the class.
            width = self._widths[column]
            parts = _parts(row[column])
            if len(parts) > width and column not in self._texts:
                parts = parts[:width] if width > 1 else [row[column]]
            asks = self._asks(row, column, len(parts))
            if len(asks) < len(parts) or any(ask.label in answers or ask.label in taken for ask in asks):
                header = self.sheet.header[column]
                raise TriposError(
                    f"{self.sheet.where(row)}: it is not clear which of the exam's {len(self.boxes.key.asks)} boxes "
                    f"'{header}' answers. Download the responses with the question text, if that gives the labels; "
                    f'or give each its first box, as in --map "{header}={self.boxes.key.asks[0].label}", or no label '
                    "to leave it out."
                )
            blanks |= {ask.label: "" for ask in asks}
            answers |= {ask.label: part for ask, part in zip(asks, parts, strict=False)}
        return blanks | answers
