"""Filling marks into a gradebook downloaded from Moodle, Canvas, Blackboard or Brightspace."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from generator.files import csv_bytes
from generator.key import Key
from marking.sheets.directory import Directory, Evidence
from marking.sheets.formats.delimited import with_column
from marking.sheets.grade_column import grade_column, is_graded
from marking.sheets.identity import PARTICIPANT, header_score, is_address
from marking.sheets.limits import Row
from marking.sheets.matching import Matcher
from marking.sheets.table import HeaderFinder, read_bytes, read_sheet, squashed
from solvers.core import TriposError

_EXCUSED = ("ex", "excused", "exempt")


@dataclass(frozen=True)
class GradebookOptions:
    path: Path
    column: str | None = None
    maximum: float | None = None


class Gradebook:
    """Read before marking starts, so that a wrong file is refused at once.

    `submitted` holds the candidate for each participant number that Moodle's submissions gave.
    """

    def __init__(
        self, options: GradebookOptions, key: Key, submitted: Mapping[str, str], notes: list[str], encoding: str | None
    ) -> None:
        directory = Directory(key.candidates)

        def is_person(text: str) -> bool:
            return bool(directory.find(text) or is_address(text) or PARTICIPANT.fullmatch(text))

        self._content = read_bytes(options.path)
        self.sheet = read_sheet(
            options.path, HeaderFinder(header_score, is_person), notes, encoding, None, self._content
        )
        if not (self.sheet.header and self.sheet.rows):
            raise TriposError(
                f"{options.path} has no header with students below it. Give the file as it was downloaded."
            )
        for problem in self.sheet.overflowing().values():
            raise TriposError(problem)
        matcher = Matcher(self.sheet, directory, None, notes, mappable=False)
        self._refuse_nameless(matcher, submitted)
        self.column = grade_column(self.sheet, matcher.people, options.column, options.maximum)
        self._rows: list[tuple[Row, str]] = []
        # The candidate for each participant number, if this is Moodle's worksheet.
        self.participants: dict[str, str] = {}
        identifies, earlier = matcher.identifies, len(notes)
        for row in self.sheet.rows:
            number = matcher.people.participant_number(row) or ""
            around = Evidence([(submitted[number], "the participant number")]) if number in submitted else None
            if (identifies or around) and (candidate := matcher.candidate(row, around)):
                self._rows.append((row, candidate))
                if number:
                    self.participants[number] = candidate
        if not self._rows:
            raise TriposError(f"No row in {options.path} is a candidate of this exam. {' '.join(notes[earlier:][:1])}")
        matcher.finish()

    def _refuse_nameless(self, matcher: Matcher, submitted: Mapping[str, str]) -> None:
        path, people = self.sheet.path, matcher.people
        if matcher.identifies or any(people.participant_number(row) in submitted for row in self.sheet.rows):
            return
        if people.participant is None or people.names:
            raise TriposError(f"{path} has no column of IDs or e-mail addresses. Download it with one included.")
        raise TriposError(
            f"{path} gives only participant numbers, as with anonymous submissions, and no answer file has any of "
            "them. Mark this assignment's own zip from 'Download all submissions', with each student's ID in their "
            "file or its name; or choose 'Reveal student identities' in Moodle and download the worksheet again."
        )

    def filled(self, totals: Mapping[str, float], out_of: float, notes: list[str]) -> bytes:
        """A copy for uploading, with each total scaled to the gradebook's own maximum."""
        sheet, column = self.sheet, self.column
        grades, replaced = {}, 0
        changeable = sheet.first(["gradecanbechanged"])
        for row, candidate in self._rows:
            if candidate not in totals:
                continue
            if squashed(row[column.index]) in _EXCUSED:
                notes.append(f"{sheet.where(row)}: {candidate} is excused, and stays so.")
                continue
            if squashed(row[changeable]) == "no":
                notes.append(f"{sheet.where(row)}: Moodle will ignore the grade of {candidate} until you unlock it.")
            replaced += is_graded(row[column.index])
            grades[row.number] = column.text(totals[candidate] / out_of if out_of else 0)
        over = f", over {replaced} earlier grades" if replaced else ""
        notes.append(f"In the copy of {sheet.path}, the totals went into '{sheet.header[column.index]}'{over}.")
        if column.maximum != out_of:
            notes.append(
                f"{sheet.path} is out of {column.maximum:g}, so the totals (out of {out_of:g}) were scaled to that."
            )
        placed = Counter(candidate for _, candidate in self._rows)
        if twice := [candidate for candidate in totals if placed[candidate] > 1]:
            notes.append(f"{sheet.path} has several rows for {', '.join(twice)}, and each was filled. Check them.")
        if missing := [candidate for candidate in totals if candidate not in placed]:
            notes.append(f"{sheet.path} has no row for {', '.join(missing)}; enter those marks by hand.")
        return self._as_downloaded(grades) if sheet.encoding and sheet.separator else self._as_csv(grades)

    def _as_downloaded(self, grades: Mapping[int, str]) -> bytes:
        sheet = self.sheet
        # Any byte-order mark, and any stray byte, passes through.
        text = self._content.decode(sheet.encoding, "surrogateescape")
        return with_column(text, sheet.separator, self.column.index, grades).encode(sheet.encoding, "surrogateescape")

    def _as_csv(self, grades: Mapping[int, str]) -> bytes:
        """A workbook comes back as CSV, which is what the systems import."""
        rows = [self.sheet.header]
        for row in self.sheet.rows:
            cells = row.cells + [""] * (len(self.sheet.header) - len(row.cells))
            cells[self.column.index] = grades.get(row.number, cells[self.column.index])
            rows.append(cells)
        return csv_bytes(rows)
