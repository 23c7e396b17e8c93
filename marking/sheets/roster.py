"""A class list."""

import re
from pathlib import Path

from generator.key import Candidate
from marking.sheets.people import PeopleColumns, clean_id, header_score
from marking.sheets.table import Sheet, read_sheet
from solvers.core import TriposError

LONGEST_ID = 100
LONGEST_NAME = 200


def _id_column(sheet: Sheet, people: PeopleColumns) -> int:
    for tier in people.ids:
        filled = [column for column in tier if any(row[column] for row in sheet.rows)]
        if any(len({row[column] for column in filled}) > 1 for row in sheet.rows):
            names = " or ".join(f"'{sheet.header[column]}'" for column in filled)
            raise TriposError(f"{sheet.path}: the IDs could be in {names}. Say which with --id-column.")
        if filled:
            return filled[0]
    if people.email is None:
        raise TriposError(
            f"{sheet.path}: no column is headed 'candidate', 'student number', 'ID' or 'e-mail'. "
            f"Name the one that holds the IDs with --id-column. It has: {sheet.listing()}."
        )
    return people.email


def _supply_header(sheet: Sheet, notes: list[str]) -> None:
    """A bare list is read as IDs and then names, provided that its first cell looks like an ID."""
    if re.fullmatch(r"\S*[\d@]\S*", sheet.rows[0][0]):
        sheet.header = ["candidate", "first name", "last name"][: len(sheet.rows[0].cells)]
        sheet.header += [""] * (len(sheet.rows[0].cells) - 3)
        notes.append(f"{sheet.path} has no header, so its first column was read as the IDs.")


def read_roster(
    path: Path, notes: list[str], id_column: str | None = None, encoding: str | None = None
) -> list[Candidate]:
    sheet = read_sheet(path, lambda header: header_score(header, id_column), notes, encoding)
    if not sheet.header and not id_column:
        _supply_header(sheet, notes)
    people = PeopleColumns.of(sheet.header)
    sheet.rows = [row for row in sheet.rows if not people.is_furniture(row)]
    if not sheet.rows:
        raise TriposError(f"{path} lists no candidates below its header.")
    column = sheet.column(id_column) if id_column else _id_column(sheet, people)
    for problem in sheet.overflowing().values():
        raise TriposError(problem)
    candidates: dict[str, Candidate] = {}
    for row in sheet.rows:
        where, email = sheet.where(row), row[people.email] * ("@" in row[people.email])
        candidate = Candidate(id=clean_id(row[column] or email), name=people.name(row), email=email)
        if len(candidate.id) > LONGEST_ID or len(candidate.name) > LONGEST_NAME:
            raise TriposError(f"{where}: an ID may have {LONGEST_ID} characters and a name {LONGEST_NAME}. Shorten it.")
        if re.fullmatch(r"\d[.,]\d+E\+\d+", candidate.id, re.I):
            raise TriposError(f"{where}: a spreadsheet has rounded the ID to {candidate.id}. Format the IDs as text.")
        footnote = len(sheet.header) > 1 and not any(row.cells[1:]) and candidate.id.count(" ") > 1
        if not any(char.isalnum() for char in candidate.id) or footnote:
            notes.append(f"{where} was left out: it has no ID ({' '.join(row.cells).strip()[:60]}).")
            continue
        if not row[column]:
            notes.append(f"{where} has no ID, so its e-mail address is used.")
        # IDs that differ only in case would share a file name on Windows and macOS.
        first = candidates.setdefault(candidate.id.casefold(), candidate)
        if first is not candidate:
            if (first.name.casefold(), first.email.casefold()) != (candidate.name.casefold(), email.casefold()):
                raise TriposError(f"{where}: the ID {candidate.id} is also that of someone else. Correct one of them.")
            notes.append(f"{where}: {candidate.id} is listed again, and gets one paper.")
    if not candidates:
        raise TriposError(f"{path}: the column '{sheet.header[column]}' is empty. Name another with --id-column.")
    return list(candidates.values())
