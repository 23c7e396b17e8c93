"""A sheet's layout: a column for each box, a quiz's responses, or a row for each box."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from generator.key import KeyedAsk
from marking.reading.text import Unreadable
from marking.reading.units import read_unit
from marking.sheets.attempts import Attempt
from marking.sheets.headers import AmbiguousLabel, Boxes
from marking.sheets.limits import Row
from marking.sheets.quiz import Quiz, score_column
from marking.sheets.table import Sheet, first_headed, squashed
from marking.sheets.times import is_stamp
from solvers.core import TriposError
from solvers.core.units import unit

_LABEL_HEADERS = ("label", "box", "part", "item", "question")
_ANSWER_HEADERS = ("answer", "answers", "response", "value", "youranswer")
_TIME_HEADERS = ("completiontime", "completed", "timestamp", "submitted", "submittedat", "saved", "time")
_EXPECTED_EXTRAS = re.compile(
    r"(points|feedback).*|id|identifier|starttime|started(on)?|lastmodifiedtime|timetaken|duration|status|state|groups?"
    r"|section(sis)?(id)?|attempt|n(in)?correct|grade\d*|totalpoints|quizfeedback|score|receipt|"
)
_UNFINISHED = ("inprogress", "overdue", "neversubmitted", "abandoned")


def time_column(sheet: Sheet) -> int | None:
    """When each row was handed in: by its header, or else the last column of dates."""
    headed = sheet.first(_TIME_HEADERS)
    if headed is not None:
        return headed
    return next((column for column in reversed(range(len(sheet.header))) if sheet.mostly(column, is_stamp)), None)


def _left_out(sheet: Sheet, boxes: Boxes) -> tuple[int, ...]:
    return tuple(i for i, header in enumerate(sheet.header) if boxes.is_set_aside(header))


@dataclass(frozen=True)
class Long:
    """The columns of a sheet with a row for each box."""

    label: int
    answer: int
    left_out: tuple[int, ...] = ()

    @property
    def taken(self) -> set[int]:
        return {self.label, self.answer, *self.left_out}

    @classmethod
    def headed(cls, header: Sequence[str]) -> "Long | None":
        label, answer = first_headed(header, _LABEL_HEADERS), first_headed(header, _ANSWER_HEADERS)
        return None if label is None or answer is None else cls(label, answer)

    @classmethod
    def of(cls, sheet: Sheet, boxes: Boxes) -> "Long | None":
        """In another language: after who, a column of labels, and then the last column."""
        found, label = cls.headed(sheet.header), len(sheet.header) - 2
        unheaded = label > 0 and not any(map(boxes.looks_like_label, sheet.header))
        if unheaded and sheet.mostly(label, boxes.looks_like_label) and not Quiz(sheet, boxes).responses:
            found = found or cls(label, label + 1)
        return replace(found, left_out=_left_out(sheet, boxes)) if found else None

    def entries(self, sheet: Sheet, rows: Sequence[Row]) -> Iterator[tuple[str, str, str]]:
        """Each row's label, answer and time."""
        question, units, time = sheet.first(["question"]), sheet.first(["unit", "units"]), time_column(sheet)
        for row in rows:
            # The question's number may have a column of its own.
            numbered = question == self.label or re.match(r"\D{0,9}\d", row[self.label])
            name = row[self.label] if numbered else f"{row[question]} {row[self.label]}"
            yield name, f"{row[self.answer]} {row[units]}".strip() if row[self.answer] else "", row[time]


def _heading_unit(header: str, ask: KeyedAsk) -> str:
    """The unit that a header states, if it is not the one printed on the paper."""
    stated, printed = re.search(r"[\[(]([^\[\]()]{1,20})[\])]\W*$", header), unit(ask.unit)
    try:
        found = read_unit(stated[1], printed) if stated and not re.fullmatch("[a-z]|[ivx]+", stated[1]) else printed
    except Unreadable:
        return ""
    return found.text if found.dimension == printed.dimension and abs(found.in_units_of(printed) - 1) > 1e-6 else ""


class Wide:
    """The columns of a sheet with a row for each attempt."""

    def __init__(self, sheet: Sheet, boxes: Boxes) -> None:
        self.sheet, self.boxes = sheet, boxes
        self.quiz = Quiz(sheet, boxes)
        self.single: dict[int, KeyedAsk] = {}
        for index, header in enumerate(sheet.header):
            # A prompt may be any word, but this one heads our own sheets.
            if header and index not in self.quiz.responses and (header != "candidate" or boxes.is_mapped(header)):
                self._add(index, header)

    def _add(self, index: int, header: str) -> None:
        try:
            ask = self.boxes.find(header)
        except AmbiguousLabel as error:
            raise TriposError(f"{self.sheet.path}: the header {error}") from None
        for column, earlier in self.single.items():
            if earlier == ask:
                raise TriposError(
                    f"{self.sheet.path}: two columns, '{self.sheet.header[column][:60]}' and '{header[:60]}', fit "
                    f'{earlier.label}. Leave out the one that is not the answer with --map "HEADER=".'
                )
        if ask:
            self.single[index] = ask

    @property
    def taken(self) -> set[int]:
        """The columns that hold answers, or that --map leaves out."""
        return {*self.single, *self.quiz.columns, *_left_out(self.sheet, self.boxes)}

    def _unread(self, known: set[int | None]) -> Iterator[str]:
        sheet = self.sheet
        for index in range(max(len(sheet.header), *(len(row.cells) for row in sheet.rows), 0)):
            header = sheet.header[index] if index < len(sheet.header) else ""
            # Canvas follows each answer with its score, headed by the points.
            points = index - 1 in self.single and re.fullmatch(r"\d+\.\d+", header)
            if index in known or points:
                continue
            if not header and sheet.values(index):
                yield f"column {index + 1} (no header)"
            elif squashed(header) not in _TIME_HEADERS and not _EXPECTED_EXTRAS.fullmatch(squashed(header)):
                yield f"'{header[:60]}'"

    def _refuse_second_table(self, people: set[int]) -> None:
        sheet = self.sheet
        for row in sheet.rows:
            headed = any(row[i] and squashed(row[i]) == squashed(sheet.header[i]) for i in people)
            if headed and any(self.boxes.looks_like_label(row[i]) for i in self.single):
                raise TriposError(f"{sheet.where(row)} starts a table with other columns. Put it in a file of its own.")

    def attempts(self, rows: Sequence[tuple[Row, str]], people: set[int], notes: list[str]) -> Iterator[Attempt]:
        """`people` are the columns that say who."""
        sheet, single = self.sheet, self.single
        if not (single or self.quiz.responses):
            raise TriposError(
                f"{sheet.path}: no column is headed by an answer's label, such as {self.boxes.key.asks[0].label}. "
                f'Map them with --map "HEADER=LABEL". It has: {sheet.listing()}.'
            )
        self._refuse_second_table(people)
        time, state = time_column(sheet), sheet.first(("state", "status"))
        grade = score_column(sheet) if self.quiz.responses else None
        if unread := list(self._unread({*self.taken, *people, time, grade})):
            notes.append(f"{sheet.path}: these columns match no answer and were not read: {', '.join(unread)}.")
        stated = {index: text for index, ask in single.items() if (text := _heading_unit(sheet.header[index], ask))}
        for index, text in stated.items():
            notes.append(
                f"{sheet.path}: bare numbers under '{sheet.header[index]}' were read in {text}, as its header says."
            )
        for row, candidate in rows:
            answers = {ask.label: row[index] for index, ask in single.items()}
            for index, text in stated.items():
                if re.fullmatch(r"[-+\d., eE]*\d", row[index]):
                    answers[single[index].label] += f" {text}"
            answers |= self.quiz.answers(row, list(answers))
            # In any language, Moodle writes a dash for the grade and the end of an attempt that is not over.
            open_ended = self.quiz.responses and "-" in (row[grade], row[time]) and squashed(row[state]) != "finished"
            finished = squashed(row[state]) not in _UNFINISHED and not open_ended
            attempt = Attempt(candidate, answers, sheet.where(row), row[time], finished)
            # It also lists those who never began, who are absent.
            never_began = open_ended and row[state] in ("", "-") and not any(map(is_stamp, row.cells))
            if not (never_began and attempt.is_empty):
                yield attempt
        if self.quiz.used_order:
            notes.append(f"{sheet.path}: the responses name no boxes, so they were read in the order of the paper.")
