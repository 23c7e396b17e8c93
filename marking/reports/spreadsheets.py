"""The table of marks, as CSV and XLSX."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from generator.files import csv_bytes
from generator.key import Key
from marking.results import Result, full_marks
from marking.sheets.lecturer import hand_parts

_LONGEST_CELL = 1000


def _mark_rows(key: Key, results: Sequence[Result]) -> Iterator[list[object]]:
    numbers = range(1, len(key.questions) + 1)
    header = ["candidate", "name", "status", "total", "out of", "automatic", "automatic out of", "hand", "hand out of"]
    header += ["hand marks missing", "questions counted", *(f"Q{number}" for number in numbers)]
    header += [*(ask.label for ask in key.asks), *(part.label for part in hand_parts(key))]
    yield list(header)
    by_id, out_of = {result.candidate: result for result in results}, full_marks(key)
    for paper in key.candidates:
        result = by_id.get(paper.id)
        if result is None:
            yield [paper.id, "" if key.exam.anonymous else paper.name, "absent", *[None] * (len(header) - 3)]
            continue
        hand = [marks for question in result.questions for marks in question.hand.values()]
        yield [
            paper.id,
            result.name,
            "provisional" if result.provisional else "awaiting hand marks" if result.hand_missing else "marked",
            *(result.total, out_of, result.score, result.max),
            result.hand_score if any(marks is not None for marks in hand) else None,
            result.hand_max,
            len(result.hand_missing),
            " ".join(f"Q{number}" for number in numbers if result.questions[number - 1].counted),
            *(question.total for question in result.questions),
            *(mark.score for mark in result.marks.values()),
            *hand,
        ]


def _answer_rows(results: Sequence[Result]) -> Iterator[list[object]]:
    yield [
        "candidate",
        "label",
        "typed",
        "read as",
        "verdict",
        "marks",
        "out of",
        "feedback",
        "override",
        "cause",
        "waits",
    ]
    for result in results:
        for label, mark in result.marks.items():
            reason = result.own.overrides.get(label, (0, ""))[1]
            typed = mark.typed[:_LONGEST_CELL]
            yield [
                result.candidate,
                label,
                typed,
                mark.read_as,
                mark.verdict,
                mark.score,
                mark.max,
                mark.feedback,
                reason,
                mark.cause,
                result.waiting.get(label, ""),
            ]


def _write_workbook(rows: Iterable[Sequence[object]], path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
    from openpyxl.styles import Font

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Marks")
    sheet.freeze_panes = "C2"
    for letter, width in (("A", 14), ("B", 28), ("C", 21)):
        sheet.column_dimensions[letter].width = width

    def text_cell(text: str, bold: bool) -> object:
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", text))
        # Left to itself, openpyxl would store text that starts with '=' as a formula.
        cell.data_type = "s"
        if bold:
            cell.font = Font(bold=True)
        return cell

    for number, row in enumerate(rows):
        sheet.append([text_cell(value, number == 0) if isinstance(value, str) else value for value in row])
    book.save(path)


def write_marks(key: Key, results: Sequence[Result], folder: Path) -> None:
    rows = list(_mark_rows(key, results))
    (folder / "marks.csv").write_bytes(csv_bytes(rows))
    (folder / "verdicts.csv").write_bytes(csv_bytes(_answer_rows(results)))
    _write_workbook(rows, folder / "marks.xlsx")
