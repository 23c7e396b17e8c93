"""The columns that say who a row is about, and matching what they hold to the candidates."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from generator.files import file_stem
from generator.key import Candidate
from marking.sheets.limits import Row
from marking.sheets.table import Sheet, squashed
from solvers.core import TriposError

# A header scores this much for a column that says who a row is about, and 1 for each column of names.
IDENTIFIES = 10
_NUMBER = "(id|no|nr|num|number|code|ref|idno|idnumber)"
_ASKING = "(please)?(whatis|enter|type)?(your)?"
# Surest first.
_ID_HEADERS = [
    re.compile(pattern)
    for pattern in (
        f"{_ASKING}candidate{_NUMBER}?",
        f"{_ASKING}((student|exam|examination|matric|matriculation|reg|registration|roll|enrolment|university){_NUMBER}"
        "|idnumber|sisuserid|orgdefinedid|sid|usn|matrikelnummer)",
        "id|userid|username|login|sisloginid|crsid|netid",
    )
]
_EMAIL = re.compile(f"{_ASKING}(student|university)?e?mail(address)?")
_FIRST = re.compile("firstnames?|forenames?|givennames?")
_LAST = re.compile("lastname|surname|familyname")
_FULL = re.compile(f"{_ASKING}(full|student|candidate)?name|student")


@dataclass(frozen=True)
class PeopleColumns:
    # Columns that may hold the ID, in tiers from the surest down.
    ids: list[list[int]]
    email: int | None
    names: list[int]
    canvas: bool

    @classmethod
    def of(cls, header: Sequence[str]) -> "PeopleColumns":
        keys = [squashed(re.sub(r"\(.*\)", "", cell[:200])) for cell in header]

        def matching(pattern: re.Pattern[str]) -> list[int]:
            return [index for index, key in enumerate(keys) if pattern.fullmatch(key)]

        canvas = "sisuserid" in keys or "sisloginid" in keys
        # Canvas's own number, or the serial number of a response in Microsoft Forms.
        foreign = canvas or "completiontime" in keys or "starttime" in keys
        ids = [[index for index in matching(tier) if not (foreign and keys[index] == "id")] for tier in _ID_HEADERS]
        names = matching(_FIRST)[:1] + matching(_LAST)[:1]
        names = names if len(names) == 2 else matching(_FULL)[:1] or names
        emails = matching(_EMAIL) or [index for index, key in enumerate(keys) if key == "sisloginid"]
        if not any(ids) and not emails and "student" in keys:
            ids, names = [[keys.index("student")]], [index for index in names if keys[index] != "student"]
        return cls([tier for tier in ids if tier], next(iter(emails), None), names, canvas)

    @property
    def all(self) -> set[int]:
        columns = [*(index for tier in self.ids for index in tier), *self.names, self.email]
        return {column for column in columns if column is not None}

    def name(self, row: Row) -> str:
        name = " ".join(row[column] for column in self.names)
        if self.canvas and name.count(",") == 1:
            name = " ".join(reversed(name.split(",")))
        return " ".join(unicodedata.normalize("NFC", name).split())

    def is_furniture(self, row: Row) -> bool:
        """Canvas's rows of settings and its test student, or a line of totals."""
        if self.canvas:
            # A real student of that name would have a student number.
            test_student = self.name(row) == "Test Student" and not (len(self.ids) > 1 and row[self.ids[0][0]])
            return test_student or squashed(row[0]) in ("", "pointspossible")
        return bool(
            re.fullmatch(r"(grand|sub)?totals?\d*(students|candidates)?|(overall)?average|mean|count", squashed(row[0]))
        )


def header_score(header: Sequence[str], id_column: str | None) -> int:
    columns = PeopleColumns.of(header)
    named = id_column is not None and squashed(id_column) in map(squashed, header)
    return len(columns.all) + IDENTIFIES * (bool(columns.ids or columns.email is not None) + named)


def clean_id(text: str) -> str:
    """Without invisible characters, or the '.0' that a spreadsheet adds."""
    text = "".join(char for char in unicodedata.normalize("NFC", text) if unicodedata.category(char) != "Cf")
    return re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", " ".join(text.split()))


def _loose(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace(" ", "")
    return re.sub(r"[,.']", "", text).lstrip("0") if re.fullmatch(r"\d+|\d{1,3}([,.']\d{3})+", text) else text


class Directory:
    """Finds a candidate by ID or e-mail address; failing that, ignoring case, spaces and leading zeros."""

    def __init__(self, candidates: Iterable[Candidate]) -> None:
        self._ids: set[str] = set()
        self._loosely: dict[str, set[str]] = defaultdict(set)
        for candidate in candidates:
            self._ids.add(candidate.id)
            for alias in filter(None, (candidate.id, file_stem(candidate.id), candidate.email)):
                self._loosely[_loose(alias)].add(candidate.id)

    def find(self, text: str) -> str | None:
        text = clean_id(text)
        if text in self._ids:
            return text
        found = self._loosely.get(_loose(text), ()) if text else ()
        return next(iter(found)) if len(found) == 1 else None


class Matcher:
    """Says which candidate each row of a sheet belongs to."""

    def __init__(self, sheet: Sheet, directory: Directory, id_column: str | None, notes: list[str]) -> None:
        self.sheet, self.directory, self.notes = sheet, directory, notes
        self.people = PeopleColumns.of(sheet.header)
        self.column = sheet.column(id_column) if id_column else self._likeliest_column()
        self._loose_matches: list[str] = []

    @property
    def identifies(self) -> bool:
        return self.column is not None or self.people.email is not None

    def _likeliest_column(self) -> int | None:
        for tier in self.people.ids:
            found = {column: [self.directory.find(row[column]) for row in self.sheet.rows] for column in tier}
            matching = [column for column in tier if any(found[column])]
            if not matching:
                continue
            first, *others = matching
            for other in others:
                if any(a and b and a != b for a, b in zip(found[first], found[other], strict=True)):
                    names = f"'{self.sheet.header[first]}' or '{self.sheet.header[other]}'"
                    raise TriposError(f"{self.sheet.path}: the IDs could be in {names}. Say which with --id-column.")
            return first
        return self.people.ids[0][0] if self.people.ids else None

    def candidate(self, row: Row) -> str | None:
        """None, with a note, if the row belongs to nobody or to two people."""
        if self.people.is_furniture(row) and not self.directory.find(row[self.column]):
            return None
        typed, email = row[self.column], row[self.people.email]
        by_id, by_email = self.directory.find(typed), self.directory.find(email)
        where = self.sheet.where(row)
        if by_id and by_email and by_id != by_email:
            self.notes.append(f"{where} was left out: it has the ID of {by_id} but the e-mail address of {by_email}.")
            return None
        if not (by_id or by_email):
            who = f"'{(typed or email)[:60]}' matches no one candidate" if typed or email else "it names no candidate"
            self.notes.append(f"{where} was left out: {who}.")
        elif typed and not by_id:
            self.notes.append(
                f"{where}: the ID '{typed[:60]}' is unknown, but the e-mail address is that of {by_email}."
            )
        elif typed and typed != by_id and "@" not in typed:
            self._loose_matches.append(f"'{typed}' as {by_id}")
        return by_id or by_email

    def finish(self) -> None:
        if matches := list(dict.fromkeys(self._loose_matches)):
            self.notes.append(
                f"{self.sheet.path}: some IDs ({len(matches)}) matched only when leading zeros, case and spaces were "
                f"ignored, such as {matches[0]}."
            )
