"""Which answer box a column header, or the label on a row, stands for."""

import re
from collections import defaultdict
from collections.abc import Mapping

from generator.key import Key, KeyedAsk
from marking.labels import LabelKey, label_key, split_label
from marking.sheets.table import squashed
from solvers.core import TriposError


class AmbiguousLabel(TriposError):
    """The text names a part that has several boxes."""


def _describes(text: str, prompt: str) -> bool:
    """A prompt as short as 'q' must be a word of its own, and not part of a unit."""
    wanted = squashed(prompt)
    if len(wanted) > 3:
        return wanted in squashed(text)
    return bool(wanted) and wanted in map(squashed, re.sub(r"\[.*\]", "", text).split())


class Boxes:
    """`mapped` holds the lecturer's own word on some headers: a label, or nothing to ignore the column."""

    def __init__(self, key: Key, mapped: Mapping[str, str] | None = None) -> None:
        self.key = key
        self._by_part: dict[tuple[int, str], list[KeyedAsk]] = defaultdict(list)
        self._by_name: dict[str, list[KeyedAsk]] = defaultdict(list)
        for number, question in enumerate(key.questions, 1):
            for ask in question.asks:
                label = label_key(ask.label)
                assert label is not None
                self._by_part[label[:2]].append(ask)
                for name in {squashed(ask.prompt), ask.name, f"q{number}.{ask.name}", f"{question.id}.{ask.name}"}:
                    self._by_name[name].append(ask)
        self._by_name.pop("", None)
        self._by_label = {ask.label: ask for ask in key.asks}
        self._mapped: dict[str, KeyedAsk | None] = {}
        self._unused = {squashed(header): header for header in mapped or {}}
        for header, target in (mapped or {}).items():
            found = self.find(target) if target.strip() else None
            if target.strip() and found is None:
                raise TriposError(f"--map: the exam has no answer '{target}'. Its labels head answers.csv.")
            self._mapped[squashed(header)] = found

    def is_mapped(self, text: str) -> bool:
        return squashed(text) in self._mapped

    def is_set_aside(self, text: str) -> bool:
        return self.is_mapped(text) and not self.find(text)

    def unused_mappings(self) -> list[str]:
        return list(self._unused.values())

    def looks_like_label(self, text: str) -> bool:
        try:
            return self.find(text) is not None or label_key(text) is not None
        except AmbiguousLabel:
            return True

    def find(self, text: str) -> KeyedAsk | None:
        if self.is_mapped(text):
            self._unused.pop(squashed(text), None)
            return self._mapped[squashed(text)]
        # Canvas puts its own number before the text of a quiz question.
        text = re.sub(r"^\d{3,}: +", "", text.strip())
        if text in self._by_label:
            return self._by_label[text]
        for name in (re.sub(r"^(q\d+)[ :]+", r"\1.", text.lower()), squashed(re.sub(r"\[.*\]$", "", text[:300]))):
            if len(self._by_name.get(name, ())) == 1:
                return self._by_name[name][0]
        # With one question, '(b)(ii)' needs no number.
        alone = len(self.key.questions) == 1 and re.match(r"\(?[a-z]\)|[a-z]$", text, re.I)
        found = split_label(f"1{text}" if alone else text)
        return self._in_part(text, *found) if found else None

    def _in_part(self, text: str, label: LabelKey, rest: str) -> KeyedAsk | None:
        asks = self._by_part.get(label[:2], [])
        if re.fullmatch(r"\W*(hand|marks?|score|points|feedback|comments?|workings?)\W*", rest):
            return None
        described = [ask for ask in asks if _describes(rest, ask.prompt)]
        if label.box:
            numbered = asks[label.box - 1 : label.box]
            if not described or not numbered or numbered[0] in described:
                return next(iter(numbered or described), None)
        elif len(asks) <= 1 or described:
            return max(described or asks, key=lambda ask: len(ask.prompt), default=None)
        raise AmbiguousLabel(
            f"'{text[:60]}' could be {' or '.join(ask.label for ask in asks)}. "
            f'Say which, as in --map "{text[:60]}={asks[0].label}".'
        )
