"""The columns that say who a row is about: by their headers, or else by what they hold."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from anyascii import anyascii

from marking.sheets.limits import Row
from marking.sheets.table import IDENTIFIES, Sheet, squashed
from marking.sheets.times import is_stamp

_NUMBER = "(id|no|nr|num|number|code|ref|idno|idnumber)"
_ASKING = "(please)?(whatis|enter|type)?(your)?"
# Surest first. Other languages are read by content; the commonest are here too, to settle a doubt.
_ID_HEADERS = [
    re.compile(pattern)
    for pattern in (
        f"{_ASKING}candidate{_NUMBER}?|kandidat(en)?(nummer|nr)",
        f"{_ASKING}((student|exam|examination|matric|matriculation|reg|registration|roll|enrolment|university){_NUMBER}"
        "|idnumber|sisuserid|sisid|orgdefinedid|sid|usn|(matrikel|student|id)(nummer|nr)|matric[uo]l[ae]"
        "|numero(didentification|deid|d?etudiant))",
        "id|userid|username|login|sisloginid|crsid|netid",
    )
]
_EMAIL = re.compile(f"{_ASKING}(student|university)?e?mail(address|adresse|adres)?")
_FIRST = re.compile("firstnames?|forenames?|givennames?|vorname|prenom|voornaam")
_LAST = re.compile("lastname|surname|familyname|nachname|familienname|nomdefamille|apellidos?|cognome|achternaam")
# A whole name when it stands alone, and otherwise the half that is missing.
_EITHER = re.compile("name|nom|nombre|nome|naam")
_FULL = re.compile(f"{_ASKING}(full|student|candidate)?name|student|vollstandigername|nomcomplet|nombrecompleto")
# Whatever these hold, it is neither an ID nor the student's name.
_NEITHER = re.compile(
    "(tel|phone|mobil|room|seat|group|grupp|section|class|year|status|state|role|depart|institut|program|course"
    "|last|attempt|grade|mark|score|total|receipt|post|zip|dob|date|birth).*"
)
# These honestly name other people.
_OTHERS = re.compile(
    "tutor|marker|markedby|grader|teacher|lecturer|instructor|examiner|invigilator|demonstrator|supervisor|advis[eo]r"
    "|partner|team(mate|member|lead)|group(member|lead)|workedwith|collaborator|reviewer"
)
_AGAIN = re.compile(r"confirm(ation)?(of)?|repeat|re(enter|type)|again|\d+$")
_SUMMARY = re.compile(r"(grand|sub)?totals?\d*(students|candidates)?|(overall)?average|mean|count")
PARTICIPANT = re.compile(r"(\D{3,40})([0-9]{1,12})")


def is_address(text: str) -> bool:
    return len(text) < 255 and bool(re.fullmatch(r"[^@\s]+@[^@\s.]+(\.[^@\s.]+)+", text))


def _key(header: str) -> str:
    return squashed(anyascii(re.sub(r"\(.*\)", "", header[:200])))


def names_others(heading: str) -> bool:
    return bool(_OTHERS.search(_key(heading)))


def says_who(heading: str) -> bool:
    """Whether it asks who the student is, perhaps for a second time. A bare 'ID' may only number the rows."""
    key = _AGAIN.sub("", _key(heading))
    return key != "id" and bool(PeopleColumns.headed([key]).all)


@dataclass(frozen=True)
class PeopleColumns:
    # Columns that may hold the ID, in tiers from the surest down.
    ids: list[list[int]]
    email: int | None
    names: list[int]
    canvas: bool
    # The number that Moodle gives each student for one assignment.
    participant: int | None = None
    # Those that might say who a row is about, though their headers do not.
    spare: tuple[int, ...] = ()

    @classmethod
    def headed(cls, header: Sequence[str]) -> "PeopleColumns":
        keys = [_key(cell) if cell else "" for cell in header]

        def matching(pattern: re.Pattern[str]) -> list[int]:
            return [index for index, key in enumerate(keys) if key and pattern.fullmatch(key)]

        canvas = "sisuserid" in keys or "sisloginid" in keys
        # Canvas's own number, or the serial number of a response in Microsoft Forms.
        foreign = canvas or bool({"sisid", "completiontime", "starttime"} & set(keys))
        ids = [[index for index in matching(tier) if not (foreign and keys[index] == "id")] for tier in _ID_HEADERS]
        first, last, either = matching(_FIRST)[:1], matching(_LAST)[:1], matching(_EITHER)[:1]
        names = (first or either) + (last or either) if first or last else either
        names = names if len(names) == 2 else matching(_FULL)[:1] or names
        emails = matching(_EMAIL) or [index for index, key in enumerate(keys) if key == "sisloginid"]
        if not any(ids) and not emails and "student" in keys:
            ids, names = [[keys.index("student")]], [index for index in names if keys[index] != "student"]
        found = cls([tier for tier in ids if tier], next(iter(emails), None), names, canvas)
        known = found.all | {index for index, key in enumerate(keys) if key == "id" or _NEITHER.fullmatch(key)}
        known |= {index for index, key in enumerate(keys) if _OTHERS.search(key)}
        return replace(found, spare=tuple(index for index in range(len(keys)) if index not in known))

    @classmethod
    def of(cls, sheet: Sheet, taken: Collection[int] = ()) -> "PeopleColumns":
        """`taken` are the columns known to hold something else."""
        header = ["" if index in taken else cell for index, cell in enumerate(sheet.header)]
        participant = 0 if _is_worksheet(sheet) else None
        if header and (participant is not None or _is_form(sheet)):
            header[0], taken = "", [0, *taken]
        found = cls.headed(header)
        spare, email = [index for index in found.spare if index not in taken], found.email
        if email is None or not sheet.mostly(email, is_address):
            # 'Username' may hold addresses. A column of one address is the tutor's.
            options = [*spare, *(index for tier in found.ids for index in tier)]
            email = next((i for i in options if sheet.mostly(i, is_address) and is_varied(sheet, i)), email)
        return replace(found, email=email, participant=participant, spare=tuple(i for i in spare if i != email))

    def with_names(self, sheet: Sheet, is_name: Callable[[str], object]) -> "PeopleColumns":
        """If no header says where the names are: the first column that holds them, and perhaps the next."""
        found = [] if self.names else [i for i in self.spare if sheet.mostly(i, is_name) and is_varied(sheet, i)]
        if not found:
            return self
        first = found[0]
        whole = all(" " in name for name in sheet.values(first))
        return replace(self, names=[first, first + 1] if first + 1 in found and not whole else [first])

    @property
    def all(self) -> set[int]:
        columns = [*(index for tier in self.ids for index in tier), *self.names, self.email, self.participant]
        return {column for column in columns if column is not None}

    def name(self, row: Row) -> str:
        parts = [row[column] for column in self.names]
        # 'Name' beside 'Surname' may be the whole name after all.
        name = next((a for a in parts for b in parts if a != b and b and f" {b} " in f" {a} "), " ".join(parts))
        if self.canvas and name.count(",") == 1:
            name = " ".join(reversed(name.split(",")))
        return " ".join(unicodedata.normalize("NFC", name).split())

    def participant_number(self, row: Row) -> str | None:
        found = PARTICIPANT.fullmatch(row[self.participant])
        return found[2] if found else None

    def is_canvas_furniture(self, row: Row) -> bool:
        """Its rows of settings, and its test student."""
        if not self.canvas:
            return False
        # A real student of that name would have a student number.
        if self.name(row) == "Test Student":
            return not (len(self.ids) > 1 and row[self.ids[0][0]])
        unnumbered = not any(row[column] for column in {1, *self.all} - set(self.names))
        return unnumbered and (row.number <= 4 or squashed(row[0]) in ("", "pointspossible"))

    def is_summary(self, row: Row, id_column: int | None, rows: int) -> bool:
        """A line of totals, as distinct from a student called Mean."""
        if not _SUMMARY.fullmatch(squashed(row[0])) or is_address(row[self.email]):
            return False
        typed = row[id_column]
        named = any(char.isalpha() for column in self.names if column for char in row[column])
        return not named and (id_column == 0 or not typed or typed == str(rows - 1))


def is_varied(sheet: Sheet, column: int) -> bool:
    """Whether most rows differ, as people do and their groups do not."""
    values = sheet.values(column)
    return len(values) < 3 or 3 * len(set(values)) > len(values)


def _is_form(sheet: Sheet) -> bool:
    """Microsoft Forms, in any language, starts with a serial number and two times."""
    serial = _key("".join(sheet.header[:1])) == "id"
    return serial and sheet.mostly(1, is_stamp) and sheet.mostly(2, is_stamp)


def _is_worksheet(sheet: Sheet) -> bool:
    """Moodle's grading worksheet, in any language, starts with a word for 'Participant' and a number."""
    if not sheet.header or any(tier.fullmatch(_key(sheet.header[0])) for tier in _ID_HEADERS[:2]):
        return False
    found = [PARTICIPANT.fullmatch(row[0]) for row in sheet.rows]
    prefixes = {each[1] if each else "" for each in found}
    if len(prefixes) != 1 or "" in prefixes:
        return False
    known = re.match("part[ie]cipant|teilnehm|deelnem", prefixes.pop(), re.I)
    return bool(known) or maximum_column(sheet) is not None or scale_column(sheet) is not None


def _constant_column(sheet: Sheet, pattern: str) -> int | None:
    for column in reversed(range(2, len(sheet.header))):
        text = sheet.rows[0][column]
        if re.fullmatch(pattern, text[:2000]) and all(row[column] == text for row in sheet.rows):
            return column
    return None


def maximum_column(sheet: Sheet) -> int | None:
    """A worksheet gives its maximum in every row, to two places, just after the grade."""
    return _constant_column(sheet, r"\d[\d.,\s]*[.,]\d\d")


def scale_column(sheet: Sheet) -> int | None:
    """In place of a maximum, a worksheet may list the steps of a scale, one to a line."""
    return _constant_column(sheet, r"[^:\s][^:\n]*?(\n|  )[^:]+")


def header_score(header: Sequence[str], id_column: str | None = None) -> int:
    columns = PeopleColumns.headed(header)
    named = id_column is not None and squashed(id_column) in map(squashed, header)
    return len(columns.all) + IDENTIFIES * (bool(columns.ids or columns.email is not None) + named)
