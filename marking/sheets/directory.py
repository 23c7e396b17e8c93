"""The candidates, found by ID, address or name; and whether all that points to one of them agrees."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from generator.files import file_stem
from generator.key import Candidate
from marking.sheets.names import Fit, fit, spellings, words
from solvers.core import TriposError


def clean_id(text: str) -> str:
    """Without invisible characters, the '.0' that a spreadsheet adds, or the '#' that Brightspace does."""
    text = "".join(char for char in unicodedata.normalize("NFC", text) if unicodedata.category(char) != "Cf")
    return re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", " ".join(text.split()).removeprefix("#"))


def _loose(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace(" ", "").removeprefix("#")
    return re.sub(r"[,.']", "", text).lstrip("0") if re.fullmatch(r"\d+|\d{1,3}([,.']\d{3})+", text) else text


class Disagreement(TriposError):
    """The evidence points to more than one person."""


@dataclass(frozen=True)
class Evidence:
    """All that says whose a row or a file is."""

    # Each candidate that is pointed to, and by what: ('004217', 'the ID').
    claims: list[tuple[str, str]] = field(default_factory=list)
    names: list[str] = field(default_factory=list)

    def __add__(self, other: "Evidence") -> "Evidence":
        return Evidence(self.claims + other.claims, self.names + other.names)


class Directory:
    def __init__(self, candidates: Iterable[Candidate]) -> None:
        self._names: dict[str, str] = {}
        self._loosely: dict[str, set[str]] = defaultdict(set)
        for candidate in candidates:
            self._names[candidate.id] = candidate.name
            for alias in filter(None, (candidate.id, file_stem(candidate.id), candidate.email)):
                self._loosely[_loose(alias)].add(candidate.id)

    def find(self, text: str) -> str | None:
        """By ID or e-mail address; failing that, ignoring case, spaces and leading zeros."""
        if text in self._names:
            return text
        text = clean_id(text[:500])
        if text in self._names:
            return text
        found = self._loosely.get(_loose(text), ()) if text else ()
        return next(iter(found)) if len(found) == 1 else None

    @cached_property
    def _by_spelling(self) -> dict[str, set[str]]:
        index = defaultdict(set)
        for candidate, name in self._names.items():
            for spelling in spellings(name):
                index[spelling].add(candidate)
        return index

    @cached_property
    def _by_word(self) -> dict[str, set[str]]:
        index = defaultdict(set)
        for candidate, name in self._names.items():
            for word in words(name):
                index[word].add(candidate)
        return index

    def _called(self, name: str) -> set[str]:
        return {candidate for spelling in spellings(name) for candidate in self._by_spelling.get(spelling, ())}

    def is_name(self, text: str) -> bool:
        """Whether the text is made of words from the candidates' names."""
        parts = [word for word in words(text) if len(word) > 1]
        return bool(parts) and all(word.isalpha() and word in self._by_word for word in parts)

    def named(self, name: str) -> str | None:
        """The one candidate whom a name fits. On its own, a variant must have two whole words right."""
        found = self._called(name)
        if not found:
            shared = Counter(each for word in set(words(name)) if len(word) > 1 for each in self._by_word.get(word, ()))
            found = {
                each for each, count in shared.items() if count > 1 and fit(name, self._names[each]) == Fit.VARIANT
            }
        return found.pop() if len(found) == 1 else None

    def settle(self, evidence: Evidence) -> str | None:
        """The candidate on whom all the evidence agrees, or None if it points to nobody."""
        claims = evidence.claims or [(each, "the name") for name in evidence.names if (each := self.named(name))]
        if not claims:
            return None
        candidate, what = claims[0]
        for other, source in claims:
            if other != candidate:
                raise Disagreement(f"it has {what} of {candidate} but {source} of {other}")
        # An ID and an address that agree outweigh a nickname, though not a stranger's name.
        confirmed = {"the ID", "the e-mail address"} <= {source for _, source in claims}
        for name in evidence.names:
            closeness = fit(name, self._names[candidate])
            rivals = set() if closeness == Fit.SAME else self._called(name)
            if closeness < (Fit.PARTLY if confirmed else Fit.UNKNOWN) or (
                rivals and not (confirmed and closeness == Fit.VARIANT)
            ):
                # The other's ID, not name: an anonymous exam's report shows these notes.
                other_name = self.named(name)
                whose = f"the name of {other_name}" if other_name else "a name that is not theirs"
                raise Disagreement(f"it has {what} of {candidate} but {whose}")
        return candidate
