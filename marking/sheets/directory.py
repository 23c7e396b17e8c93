"""The candidates, found by ID, address or name; and whether all that points to one of them agrees."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from generator.files import file_stem
from generator.key import Candidate
from marking.sheets.names import Fit, fit, in_other_scripts, spellings, words
from solvers.core import TriposError

# A shorter number could as well be an attempt, a group or a mark.
TELLING_LENGTH = 4
# An address, a code or a word. A date or a decimal stays whole, so that no part of it passes for an ID.
_TOKEN = re.compile(r"\w+(?:(?:[.'+/@-]|(?<=\d)[:,](?=\d))\w+)*")


def clean_id(text: str) -> str:
    """Without invisible characters, the '.0' that a spreadsheet adds, or the '#' that Brightspace does."""
    text = "".join(char for char in unicodedata.normalize("NFC", text) if unicodedata.category(char) != "Cf")
    return re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", " ".join(text.split()).removeprefix("#"))


def _loose(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace(" ", "").removeprefix("#")
    return re.sub(r"[,.']", "", text).lstrip("0") if re.fullmatch(r"\d+|\d{1,3}([,.']\d{3})+", text) else text


def _user(address: str) -> str:
    return _loose(address.partition("@")[0])


class Disagreement(TriposError):
    """The evidence points to more than one person."""

    def __init__(self, problem: str, heading: str = "") -> None:
        super().__init__(problem)
        self.advice = "Correct whichever is wrong."
        if heading:
            self.advice += f""" If '{heading}' does not say whose answers these are, give --map "{heading}="."""


class Holds(Enum):
    """How readily a piece of text is taken to point to someone."""

    # Who it is, so that even '3' or 'ben' counts.
    IDENTITY = auto()
    ANYTHING = auto()
    # Its numbers are known to be something else, such as scores or a system's own.
    NO_ID = auto()


@dataclass(frozen=True)
class Clue:
    """Text that cannot give a script to anyone, but keeps it from its owner if it points to someone else."""

    text: str
    where: str
    holds: Holds = Holds.ANYTHING
    # What to give --map to set it aside.
    heading: str = ""


@dataclass(frozen=True)
class Evidence:
    """All that says whose a row or a file is."""

    # Each candidate that is pointed to, and by what: ('004217', 'the ID').
    claims: list[tuple[str, str]] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    clues: list[Clue] = field(default_factory=list)

    @property
    def says_who(self) -> bool:
        return bool(self.claims or self.names)

    def __add__(self, other: "Evidence") -> "Evidence":
        return Evidence(self.claims + other.claims, self.names + other.names, self.clues + other.clues)


class Directory:
    def __init__(self, candidates: Iterable[Candidate]) -> None:
        self._names: dict[str, str] = {}
        self._loosely: dict[str, set[str]] = defaultdict(set)
        self._by_user: dict[str, set[str]] = defaultdict(set)
        for candidate in candidates:
            self._names[candidate.id] = candidate.name
            for alias in filter(None, (candidate.id, file_stem(candidate.id), candidate.email)):
                self._loosely[_loose(alias)].add(candidate.id)
                if "@" in alias:
                    self._by_user[_user(alias)].add(candidate.id)

    def find(self, text: str) -> str | None:
        """By ID or e-mail address; failing that, ignoring case, spaces and leading zeros."""
        if text in self._names:
            return text
        text = clean_id(text[:500])
        if text in self._names:
            return text
        found = self._loosely.get(_loose(text), ()) if text else ()
        return next(iter(found)) if len(found) == 1 else None

    def with_user_name(self, text: str) -> str | None:
        """The one candidate whose address starts with this user name."""
        found = self._by_user.get(_loose(text), ())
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

    def is_called(self, candidate: str, name: str) -> bool:
        return fit(name, self._names[candidate]) >= Fit.VARIANT

    def cannot_compare(self, evidence: Evidence, candidate: str) -> bool:
        return any(in_other_scripts(name, self._names[candidate]) for name in evidence.names)

    def _coded(self, clue: Clue, owner: str) -> Iterator[tuple[set[str], str]]:
        """For each ID, address or user name in the text, the candidates whom it fits."""
        text = clean_id(clue.text[:1000])
        for token in dict.fromkeys([text, *_TOKEN.findall(text)]):
            sure = clue.holds == Holds.IDENTITY and token == text
            found, user = self.find(token), _user(token)
            if "@" in token:
                # The same person may write from another of the university's domains.
                fitting = {found} if found else self._by_user.get(user) or self._loosely.get(user, set())
                yield fitting, "the e-mail address"
            elif not any(map(str.isalpha, token)):
                # Among other words, a number is an ID only as the class list writes it.
                telling = len(token) >= TELLING_LENGTH and token in (text, found)
                if found and clue.holds != Holds.NO_ID and (sure or telling):
                    yield {found}, "the ID"
            # A plain word may be a user name by chance, as the owner's first name may.
            elif (sure or (len(token) > 2 and not token.isalpha())) and user not in words(self._names[owner]):
                yield ({found}, "the ID") if found else (self._by_user.get(user, set()), "the user name")

    def _spelled(self, text: str, owner: str) -> Iterator[tuple[set[str], str]]:
        """For each whole name in the text, the candidates who bear it."""
        pieces = re.sub(r"['’]s\b", "", text[:1000]).split()
        parts = [word for piece in pieces if "@" not in piece for word in words(piece)]
        own = words(self._names[owner])
        # One person's name may contain another's.
        if set(parts) <= set(own):
            return
        if set(own) <= set(parts):
            parts = list((Counter(parts) - Counter(own)).elements())
        for start in range(len(parts)):
            for end in range(start + 2, min(start + 6, len(parts)) + 1):
                yield self._by_spelling.get("".join(parts[start:end]), set()), "the name"
        if 1 < len(parts) < 6 and (variant := self.named(" ".join(parts))):
            yield {variant}, "the name"

    def _check(self, clue: Clue, owner: str, what: str) -> None:
        for fitting, kind in (*self._coded(clue, owner), *self._spelled(clue.text, owner)):
            if fitting and owner not in fitting:
                raise Disagreement(f"it has {what} of {owner} but {clue.where} {kind} of {min(fitting)}", clue.heading)

    def settle(self, evidence: Evidence) -> str | None:
        """The candidate on whom all the evidence agrees, or None if it points to nobody."""
        claims = evidence.claims or [(each, "the name") for name in evidence.names if (each := self.named(name))]
        if not claims:
            return None
        candidate, what = claims[0]
        for other, source in claims:
            if other != candidate:
                raise Disagreement(f"it has {what} of {candidate} but {source} of {other}")
        for clue in evidence.clues:
            self._check(clue, candidate, what)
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
