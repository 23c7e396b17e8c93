"""A class list."""

import re
from pathlib import Path

from generator.key import Candidate
from marking.sheets.directory import clean_id
from marking.sheets.identity import PeopleColumns, header_score, is_address
from marking.sheets.table import HeaderFinder, Sheet, read_sheet, squashed
from solvers.core import TriposError

LONGEST_ID = 100
LONGEST_NAME = 200


def _looks_like_id(text: str) -> bool:
    """A code with a run of digits, but not a date, a time or a measurement."""
    code = re.fullmatch(r"#?(?=.*\d{3})[\w/-]{3,30}", text[:50])
    return bool(code) and not re.fullmatch(r"\d{1,4}[/-]\d\d?[/-]\d{1,4}|(19|20)\d\d[/-]\d+", text)


def _looks_like_name(text: str) -> bool:
    return len(text) > 1 and text[0].isalpha() and not text.islower() and not re.search(r"[\d@:/]", text)


def _only(sheet: Sheet, columns: list[int]) -> int:
    if any(len({row[column] for column in columns}) > 1 for row in sheet.rows):
        names = " or ".join(f"'{sheet.header[column]}'" for column in columns)
        raise TriposError(f"{sheet.path}: the IDs could be in {names}. Say which with --id-column.")
    return columns[0]


def _id_column(sheet: Sheet, people: PeopleColumns, notes: list[str]) -> int:
    students = [row for row in sheet.rows if not people.is_summary(row, 0, len(sheet.rows))] or sheet.rows
    for tier in people.ids:
        if filled := [column for column in tier if any(row[column] for row in sheet.rows)]:
            return _only(Sheet(sheet.path, students, header=sheet.header, rows=students), filled)
    unheaded = [
        column
        for column in people.spare
        if sheet.mostly(column, _looks_like_id) and 10 * len(set(sheet.values(column))) > 6 * len(sheet.values(column))
    ]
    if unheaded:
        column = _only(sheet, unheaded)
        notes.append(f"{sheet.path}: the IDs were taken from '{sheet.header[column][:60]}'. --id-column picks another.")
        return column
    if people.email is None:
        raise TriposError(
            f"{sheet.path}: no column is headed 'candidate', 'student number', 'ID' or 'e-mail', or holds such things. "
            f"Name the one that holds the IDs with --id-column. It has: {sheet.listing()}."
        )
    notes.append(
        f"{sheet.path} has no IDs, so e-mail addresses are used: they are printed on the papers, and students must "
        "give them with their answers. To use student numbers, download the list with them included."
    )
    return people.email


def _supply_header(sheet: Sheet, notes: list[str]) -> None:
    """A bare list is read as IDs and then names, provided that its first cell looks like an ID."""
    first = sheet.rows[0]
    if re.fullmatch(r"\S*[\d@]\S*", first[0][:500]):
        names = iter(["first name", "last name"])
        others = ["email" if is_address(first[i]) else next(names, "") for i in range(1, len(first.cells))]
        sheet.header = ["candidate", *others]
        notes.append(f"{sheet.path} has no header, so its first column was read as the IDs.")


def _may_list_staff(sheet: Sheet, people: PeopleColumns) -> bool:
    """Moodle's list of participants: two names, an address and perhaps groups. Or any list with roles."""
    participants = sorted(people.names) == [0, 1] and people.email in (len(sheet.header) - 1, len(sheet.header) - 2)
    return participants or bool({"role", "roles"} & set(map(squashed, sheet.header)))


def _candidates(sheet: Sheet, people: PeopleColumns, column: int, notes: list[str]) -> list[Candidate]:
    candidates: dict[str, Candidate] = {}
    for row in sheet.rows:
        where, email = sheet.where(row), row[people.email] if "@" in row[people.email] else ""
        shown = " ".join(row.cells).strip()[:60]
        if people.is_summary(row, column, len(sheet.rows)):
            notes.append(f"{where} was left out as a line of totals ({shown}).")
            continue
        candidate = Candidate(id=clean_id(row[column] or email), name=people.name(row), email=email)
        if len(candidate.id) > LONGEST_ID or len(candidate.name) > LONGEST_NAME:
            raise TriposError(f"{where}: an ID may have {LONGEST_ID} characters and a name {LONGEST_NAME}. Shorten it.")
        if re.fullmatch(r"\d[.,]\d+E\+\d+", candidate.id, re.I):
            raise TriposError(f"{where}: a spreadsheet has rounded the ID to {candidate.id}. Format the IDs as text.")
        footnote = len(sheet.header) > 1 and not any(row.cells[1:]) and candidate.id.count(" ") > 1
        if not any(char.isalnum() for char in candidate.id) or footnote:
            notes.append(f"{where} was left out: it has no ID ({shown}).")
            continue
        if not row[column]:
            notes.append(f"{where} has no ID, so its e-mail address is used.")
        # IDs that differ only in case would share a file name on Windows and macOS.
        first = candidates.setdefault(candidate.id.casefold(), candidate)
        if first is not candidate:
            if (first.name.casefold(), first.email.casefold()) != (candidate.name.casefold(), email.casefold()):
                raise TriposError(f"{where}: the ID {candidate.id} is also that of someone else. Correct one of them.")
            notes.append(f"{where}: {candidate.id} is listed again, and gets one paper.")
    return list(candidates.values())


def read_roster(
    path: Path, notes: list[str], id_column: str | None = None, encoding: str | None = None, title: str | None = None
) -> list[Candidate]:
    """`title` picks a workbook's sheet."""
    finder = HeaderFinder(
        lambda header: header_score(header, id_column), lambda text: _looks_like_id(text) or is_address(text)
    )
    sheet = read_sheet(path, finder, notes, encoding, title)
    if not sheet.header and not id_column:
        _supply_header(sheet, notes)
    headed = PeopleColumns.of(sheet)
    sheet.rows = [row for row in sheet.rows if not headed.is_canvas_furniture(row)]
    if not sheet.rows:
        raise TriposError(f"{path} lists no candidates below its header.")
    column = sheet.column(id_column) if id_column else _id_column(sheet, headed, notes)
    for problem in sheet.overflowing().values():
        raise TriposError(problem)
    people = headed.with_names(sheet, _looks_like_name)
    if people != headed:
        taken = " and ".join(f"'{sheet.header[index][:60]}'" for index in people.names)
        notes.append(f"{path}: the names were taken from {taken}. If that is wrong, head the right column 'name'.")
    for row in sheet.above:
        if _looks_like_id(row[column]) or is_address(row[people.email]):
            notes.append(f"{sheet.where(row)} was left out: it is above the header ({row[column][:60]}).")
    if _may_list_staff(sheet, people):
        notes.append(f"Everyone in {path} gets a paper. A list of participants includes teachers: delete their rows.")
    candidates = _candidates(sheet, people, column, notes)
    if not candidates:
        raise TriposError(f"{path}: the column '{sheet.header[column]}' is empty. Name another with --id-column.")
    return candidates
