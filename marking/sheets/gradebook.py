"""Filling marks into a downloaded Moodle grading worksheet or Canvas gradebook."""

import re
from collections.abc import Mapping
from pathlib import Path

from generator.files import csv_bytes
from generator.key import Key
from marking.sheets.people import Directory, Matcher, header_score
from marking.sheets.table import Sheet, read_sheet, squashed
from solvers.core import TriposError


def _number(text: str) -> float | None:
    return float(text.replace(",", ".")) if re.fullmatch(r"\d+([.,]\d+)?", text) else None


def _grade_column(sheet: Sheet) -> int:
    if "grade" in map(squashed, sheet.header):
        return sheet.column("grade")
    assignments = [index for index, cell in enumerate(sheet.header) if re.search(r"\(\d+\)$", cell)]
    if len(assignments) != 1:
        options = ", ".join(sheet.header[index] for index in assignments) or sheet.listing()
        raise TriposError(f"{sheet.path}: say which column takes the marks with --gradebook-column. It has: {options}.")
    if any(row[assignments[0]] for row in sheet.rows if squashed(row[0]) not in ("", "pointspossible")):
        raise TriposError(
            f"{sheet.path}: its only assignment, '{sheet.header[assignments[0]]}', already has grades. "
            "To replace them, name it with --gradebook-column."
        )
    return assignments[0]


class Gradebook:
    """Read before marking starts, so that a wrong file is refused at once."""

    def __init__(self, path: Path, column: str | None, key: Key, notes: list[str], encoding: str | None) -> None:
        self.sheet = read_sheet(path, lambda header: header_score(header, None), notes, encoding)
        self.matcher = Matcher(self.sheet, Directory(key.candidates), None, notes)
        if not self.matcher.identifies:
            raise TriposError(f"{path} has no column of IDs or e-mail addresses. Download it with one included.")
        for problem in self.sheet.overflowing().values():
            raise TriposError(problem)
        titles = [squashed(re.sub(r"\(\d+\)$", "", cell)) for cell in self.sheet.header]
        if column and titles.count(squashed(column)) == 1:
            self.column = titles.index(squashed(column))
        else:
            self.column = self.sheet.column(column) if column else _grade_column(self.sheet)

    def filled(self, totals: Mapping[str, float], out_of: float, notes: list[str]) -> bytes:
        """A copy for uploading, with each total scaled to the gradebook's own maximum."""
        sheet, keys = self.sheet, [squashed(cell) for cell in self.sheet.header]
        possible = next((row[self.column] for row in sheet.rows if squashed(row[0]) == "pointspossible"), "")
        stated = keys.index("maximumgrade") if "maximumgrade" in keys else None
        rows, placed, scales = [sheet.header], set(), set()
        replaced = 0
        for row in sheet.rows:
            cells = row.cells + [""] * (len(sheet.header) - len(row.cells))
            candidate = self.matcher.candidate(row)
            if candidate in totals and squashed(row[self.column]) == "ex":
                notes.append(f"{sheet.where(row)}: {candidate} is excused, and stays so.")
                placed.add(candidate)
            elif candidate is not None and candidate in totals:
                replaced += bool(row[self.column])
                written = row[stated] or possible
                most = _number(written) or out_of
                grade = f"{totals[candidate] * most / out_of if out_of else 0:.2f}"
                cells[self.column] = grade.replace(".", ",") if "," in written else grade
                placed.add(candidate)
                scales.add(most)
            rows.append(cells)
        self.matcher.finish()
        over = f", over {replaced} earlier grades" * bool(replaced)
        notes.append(f"In the copy of {sheet.path}, the totals went into '{sheet.header[self.column]}'{over}.")
        for most in scales - {out_of}:
            notes.append(f"{sheet.path} is out of {most:g}, so the totals (out of {out_of:g}) were scaled to that.")
        if missing := [candidate for candidate in totals if candidate not in placed]:
            notes.append(f"{sheet.path} has no row for {', '.join(missing)}; enter those marks by hand.")
        return csv_bytes(rows)
