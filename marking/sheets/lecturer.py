"""The lecturer's own marks: hand-marks.csv and overrides.csv. Marking makes them once and never changes them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from string import ascii_lowercase

from generator.files import csv_bytes, write_atomically
from generator.key import Key
from generator.question import hand_label
from marking.labels import label_key
from marking.sheets.directory import Directory, Disagreement, Evidence
from marking.sheets.headers import AmbiguousLabel, Boxes
from marking.sheets.limits import Row
from marking.sheets.table import HeaderFinder, Sheet, read_sheet, squashed
from solvers.core import TriposError

HAND_MARKS = "hand-marks.csv"
OVERRIDES = "overrides.csv"


@dataclass(frozen=True)
class HandPart:
    question: int
    letter: str
    marks: float

    @property
    def label(self) -> str:
        return hand_label(self.question, self.letter)


@dataclass(frozen=True)
class HandNote:
    """What a student is told of a hand mark: the marking points that they made, and a comment."""

    points: tuple[str, ...] = ()
    comment: str = ""


@dataclass(frozen=True)
class Conflict:
    """A file and the desk give different marks. It is settled if the desk's was given with the file's in view."""

    label: str
    file: str
    in_file: float
    at_desk: float
    is_settled: bool


@dataclass
class OwnMarks:
    """For one candidate, by label."""

    hand: dict[str, float] = field(default_factory=dict)
    overrides: dict[str, tuple[float, str]] = field(default_factory=dict)
    comment: str = ""
    notes: dict[str, HandNote] = field(default_factory=dict)
    conflicts: list[Conflict] = field(default_factory=list)


def hand_parts(key: Key) -> list[HandPart]:
    return [
        HandPart(number, letter, part.hand_marks)
        for number, question in enumerate(key.questions, 1)
        for letter, part in zip(ascii_lowercase, question.parts, strict=False)
        if part.hand_marks
    ]


def start_files(folder: Path, key: Key) -> None:
    header = ["candidate", *(f"{part.label} [{part.marks:g}]" for part in hand_parts(key)), "comment"]
    blanks = {
        HAND_MARKS: [header, *([paper.id, *[""] * (len(header) - 1)] for paper in key.candidates)],
        OVERRIDES: [["candidate", "label", "marks", "reason"]],
    }
    for name, rows in blanks.items():
        if not copies(folder / name):
            write_atomically(folder / name, csv_bytes(rows))


def copies(path: Path) -> list[Path]:
    return [copy for copy in map(path.with_suffix, (".csv", ".xlsx", ".xls", ".ods")) if copy.exists()]


def _rows(path: Path, directory: Directory, notes: list[str]) -> Iterator[tuple[Sheet, Row, str]]:
    def score(header: Sequence[str]) -> int:
        return sum(map(bool, header)) * ("candidate" in map(squashed, header))

    for copy in copies(path):
        sheet = read_sheet(copy, HeaderFinder(score), notes)
        column, name = sheet.column("candidate"), sheet.first(["name"])
        for problem in sheet.overflowing().values():
            raise TriposError(problem)
        for row in sheet.rows:
            candidate = directory.find(row[column])
            if candidate is None:
                raise TriposError(f"{sheet.where(row)}: '{row[column][:60]}' is not a candidate. Correct the ID.")
            try:
                directory.settle(Evidence([(candidate, "the ID")], [row[name]]))
            except Disagreement as error:
                raise TriposError(f"{sheet.where(row)}: {error}. Correct whichever is wrong.") from None
            yield sheet, row, candidate


def read_marks(text: str, most: float, where: str) -> float:
    if not re.fullmatch(r"\d*[.,]?\d+", text) or (marks := float(text.replace(",", "."))) > most:
        raise TriposError(f"{where}: '{text[:40]}' is not a mark from 0 to {most:g}. Correct it.")
    return marks


def read_own_marks(folder: Path, key: Key, notes: list[str]) -> dict[str, OwnMarks]:
    own = {paper.id: OwnMarks() for paper in key.candidates}
    directory, boxes = Directory(key.candidates), Boxes(key)
    parts = {(part.question, part.letter): part for part in hand_parts(key)}
    for sheet, row, candidate in _rows(folder / HAND_MARKS, directory, notes):
        for index, header in enumerate(sheet.header):
            if not row[index]:
                continue
            where = f"{sheet.where(row)}, under '{header}'"
            if squashed(header) in ("comment", "comments", "reason"):
                own[candidate].comment = row[index]
            elif label := label_key(header):
                if label[:2] not in parts:
                    raise TriposError(
                        f"{where}: that part has no hand marks. Use {OVERRIDES} to change an answer's mark."
                    )
                part = parts[label[:2]]
                marks = read_marks(row[index], part.marks, where)
                if own[candidate].hand.setdefault(part.label, marks) != marks:
                    raise TriposError(f"{where}: {candidate} already has a different mark for it. Keep one.")
            elif squashed(header) not in ("candidate", "name"):
                notes.append(f"{sheet.path}: the column '{header}' matches no part and was not read.")
    for sheet, row, candidate in _rows(folder / OVERRIDES, directory, notes):
        where, text, reason = sheet.where(row), row[sheet.column("label")], row[sheet.column("reason")]
        try:
            ask = boxes.find(text)
        except AmbiguousLabel:
            ask = None
        if ask is None:
            raise TriposError(f"{where}: '{text[:60]}' is not one answer's label. Write it as in answers.csv.")
        if not reason:
            raise TriposError(f"{where}: give a reason for the override. The student will see it.")
        override = (read_marks(row[sheet.column("marks")], ask.marks, where), reason)
        if own[candidate].overrides.setdefault(ask.label, override) != override:
            raise TriposError(f"{where}: {ask.label} is already overridden for {candidate}. Keep one row.")
    return own
