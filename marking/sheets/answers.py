"""A class's answers: wide (a column a box), long (a row a box), or a small file for each student."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from generator.key import Key, KeyedAsk
from marking.reading.text import Unreadable, is_blank
from marking.reading.units import read_unit
from marking.sheets.headers import AmbiguousLabel, Boxes
from marking.sheets.limits import Row
from marking.sheets.people import IDENTIFIES, Directory, Matcher, header_score
from marking.sheets.table import Sheet, read_sheet, squashed
from marking.sheets.times import chronological
from solvers.core import TriposError
from solvers.core.units import unit

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_LABEL_HEADERS = ("label", "box", "part", "item", "question")
_ANSWER_HEADERS = ("answer", "answers", "response", "value", "youranswer")
_TIME_HEADERS = ("completiontime", "completed", "timestamp", "submitted", "submittedat", "saved", "time")
_EXPECTED_EXTRAS = re.compile(
    r"(points|feedback).*|id|starttime|started(on)?|lastmodifiedtime|timetaken|duration|status|state|groups?|section"
    r"|grade\d*|totalpoints|quizfeedback|score|receipt|"
)
_UNFINISHED = ("inprogress", "overdue", "neversubmitted", "abandoned")
_CERTAIN = 1000
_CLOZE_PART = re.compile(r"(?:^|; )part (\d+): ?")


@dataclass(frozen=True)
class ReadOptions:
    id_column: str | None = None
    mapped: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None


@dataclass(frozen=True)
class _Submission:
    candidate: str
    answers: dict[str, str]
    where: str
    stamp: str = ""
    finished: bool = True


def _first(header: Sequence[str], names: Sequence[str]) -> int | None:
    keys = [squashed(cell) for cell in header]
    return next((keys.index(name) for name in names if name in keys), None)


def _long_columns(header: Sequence[str]) -> tuple[int, int] | None:
    label, answer = _first(header, _LABEL_HEADERS), _first(header, _ANSWER_HEADERS)
    return None if label is None or answer is None else (label, answer)


def _heading_unit(header: str, ask: KeyedAsk) -> str:
    """The unit that a header states, if it is not the one printed on the paper."""
    stated, printed = re.search(r"[\[(]([^\[\]()]{1,20})[\])]\W*$", header), unit(ask.unit)
    try:
        found = read_unit(stated[1], printed) if stated and not re.fullmatch("[a-z]|[ivx]+", stated[1]) else printed
    except Unreadable:
        return ""
    return found.text if found.dimension == printed.dimension and abs(found.scale / printed.scale - 1) > 1e-6 else ""


class _Reader:
    def __init__(self, key: Key, options: ReadOptions, notes: list[str]) -> None:
        self.key, self.options, self.notes = key, options, notes
        self.boxes, self.directory = Boxes(key, options.mapped), Directory(key.candidates)

    def _score(self, header: Sequence[str]) -> int:
        labels = sum(self.boxes.looks_like_label(cell) for cell in header)
        people = header_score(header, self.options.id_column)
        if people >= IDENTIFIES and (labels or _long_columns(header)):
            # The first such row is the header, whatever a student has typed below it.
            return _CERTAIN
        # A lone label beside its answer is a row of a student's own file, not a header.
        only_labels = labels == sum(map(bool, header)) > 1
        return min(people + 3 * bool(_long_columns(header)) + labels * bool(people or only_labels), _CERTAIN - 1)

    def read(self, path: Path, names: Sequence[str]) -> list[_Submission]:
        """`names` are those of the file and its folders, which say whose it is if the file does not."""
        sheet = read_sheet(path, self._score, self.notes, self.options.encoding)
        found = squashed(self.options.id_column or "") in map(squashed, sheet.header)
        # A student's own file may open with a line such as 'candidate,004217'.
        owner = self.directory.find("".join(sheet.header[1:])) or self._owner(names)
        matcher = Matcher(sheet, self.directory, self.options.id_column if found or not owner else None, self.notes)
        if owner and not _long_columns(sheet.header) and self._lists_labels(sheet):
            return list(self._pairs(sheet, owner))
        if not (matcher.identifies or owner):
            raise TriposError(
                f"{path}: no column says whose answers these are, and nor does the file's name. "
                f"Name the column with --id-column. It has: {sheet.listing()}."
            )
        overflowing = sheet.overflowing() if sheet.header else {}
        self.notes += [f"{problem} It was left out." for problem in overflowing.values()]
        rows = [
            (row, candidate)
            for row in sheet.rows
            if row.number not in overflowing and (candidate := matcher.candidate(row) if matcher.identifies else owner)
        ]
        matcher.finish()
        long = _long_columns(sheet.header)
        submissions = list(self._long(sheet, rows, *long) if long else self._wide(sheet, rows, matcher))
        # A spreadsheet that writes decimal commas never separates its cells with commas.
        if sheet.separator in (";", "\t"):
            _allow_points_as_separators(submissions)
        return submissions

    def _owner(self, names: Sequence[str]) -> str | None:
        for name in names:
            if exact := self.directory.find(name):
                return exact
            # A short number in a name is more likely a version or a date than an ID that has lost its zeros.
            words = [word for word in re.split(r"[\s_()-]+", name) if len(word) > 2]
            if len(found := {self.directory.find(word) for word in words} - {None}) == 1:
                return found.pop()
        return None

    def _lists_labels(self, sheet: Sheet) -> bool:
        return not sheet.header or sum(self.boxes.looks_like_label(row[0]) for row in sheet.rows) > len(sheet.rows) / 2

    def _labelled(self, where: str, candidate: str, label: str, answer: str, stamp: str = "") -> Iterator[_Submission]:
        try:
            ask = self.boxes.find(label)
        except AmbiguousLabel as error:
            self.notes.append(f"{where} was left out: {error}")
            return
        if ask:
            yield _Submission(candidate, {ask.label: answer}, where, stamp)
        elif not self.boxes.is_mapped(label):
            self.notes.append(f"{where} was left out: '{label[:60]}' is not an answer's label.")

    def _pairs(self, sheet: Sheet, owner: str) -> Iterator[_Submission]:
        """Lines such as '1a: 201.6' or '1a,201.6'."""
        for row in sheet.rows:
            line = (sheet.separator or "\t").join(row.cells).strip().rstrip(sheet.separator)
            pair = re.fullmatch(r"([^:=,;|\t]*?[^\d:=,;|\t]|\S+?) *[:=,;|\t](.*)", line[:1000], re.DOTALL)
            if not pair or re.search(r" [-\d]", pair[1]):
                pair = re.fullmatch(r"(\S+)(.*)", line[:1000], re.DOTALL)
            if pair:
                yield from self._labelled(sheet.where(row), owner, pair[1], pair[2].strip())

    def _long(self, sheet: Sheet, rows: list[tuple[Row, str]], label: int, answer: int) -> Iterator[_Submission]:
        question, units = _first(sheet.header, ["question"]), _first(sheet.header, ["unit", "units"])
        time = _first(sheet.header, _TIME_HEADERS)
        for row, candidate in rows:
            # The question's number may have a column of its own.
            numbered = question == label or re.match(r"\D{0,9}\d", row[label])
            name = row[label] if numbered else f"{row[question]} {row[label]}"
            text = f"{row[answer]} {row[units]}".strip() if row[answer] else ""
            yield from self._labelled(sheet.where(row), candidate, name, text, row[time])

    def _columns(self, sheet: Sheet, matcher: Matcher) -> tuple[dict[int, KeyedAsk], dict[int, list[KeyedAsk]]]:
        """The columns that hold one box each, and those that hold a whole question as Moodle's quiz writes it."""
        single: dict[int, KeyedAsk] = {}
        cloze: dict[int, list[KeyedAsk]] = {}
        unknown = []
        for index in range(max(len(sheet.header), *(len(row.cells) for row in sheet.rows), 0)):
            header = sheet.header[index] if index < len(sheet.header) else ""
            key = squashed(header)
            try:
                ask = self.boxes.find(header) if header else None
            except AmbiguousLabel as error:
                raise TriposError(f"{sheet.path}: the header {error}") from None
            if ask in single.values():
                first = sheet.header[next(column for column in single if single[column] == ask)]
                raise TriposError(
                    f"{sheet.path}: two columns, '{first[:60]}' and '{header[:60]}', fit {ask and ask.label}. "
                    'Leave out the one that is not the answer with --map "HEADER=".'
                )
            if ask:
                single[index] = ask
            elif (number := re.fullmatch(r"response(\d\d?)", key)) and 0 < int(number[1]) <= len(self.key.questions):
                cloze[index] = self.key.questions[int(number[1]) - 1].asks
            elif not header:
                unknown += [f"column {index + 1} (no header)"] * any(row[index] for row in sheet.rows)
            elif not (index in matcher.people.all or index == matcher.column or self.boxes.is_mapped(header)):
                unknown += [f"'{header[:60]}'"] * (key not in _TIME_HEADERS and not _EXPECTED_EXTRAS.fullmatch(key))
        if not (single or cloze):
            raise TriposError(
                f"{sheet.path}: no column is headed by an answer's label, such as {self.key.asks[0].label}. "
                f'Map them with --map "HEADER=LABEL". It has: {sheet.listing()}.'
            )
        if unknown:
            self.notes.append(f"{sheet.path}: these columns match no answer and were not read: {', '.join(unknown)}.")
        if cloze:
            self.notes.append(f"{sheet.path}: each 'Response' was read as the boxes of that question, in order.")
        return single, cloze

    def _wide(self, sheet: Sheet, rows: list[tuple[Row, str]], matcher: Matcher) -> Iterator[_Submission]:
        single, cloze = self._columns(sheet, matcher)
        stated = {index: text for index, ask in single.items() if (text := _heading_unit(sheet.header[index], ask))}
        self.notes += [
            f"{sheet.path}: bare numbers under '{sheet.header[index]}' were read in {text}, as its header says."
            for index, text in stated.items()
        ]
        time, state = _first(sheet.header, _TIME_HEADERS), _first(sheet.header, ("state", "status"))
        for row, candidate in rows:
            answers = {ask.label: row[index] for index, ask in single.items()}
            for index, text in stated.items():
                if re.fullmatch(r"[-+\d., eE]*\d", row[index]):
                    answers[single[index].label] += f" {text}"
            for index, asks in cloze.items():
                _, *pieces = _CLOZE_PART.split(row[index])
                parts = dict(zip(pieces[::2], pieces[1::2], strict=True)) or {"1": row[index]}
                answers |= {ask.label: parts.get(str(number), "") for number, ask in enumerate(asks, 1)}
            yield _Submission(candidate, answers, sheet.where(row), row[time], squashed(row[state]) not in _UNFINISHED)


def _allow_points_as_separators(submissions: Sequence[_Submission]) -> None:
    """In a file with decimal commas, 1.321 has the same two readings that 1,321 has."""
    texts = [text for submission in submissions for text in submission.answers.values()]
    commas = sum(bool(re.fullmatch(r"-?[\d.]+,\d\d?", text)) for text in texts)
    if commas > sum(bool(re.fullmatch(r"-?\d+\.\d\d?", text)) for text in texts):
        for submission in submissions:
            for label, text in submission.answers.items():
                if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text):
                    submission.answers[label] = text.replace(".", ",")


def _merged(candidate: str, submissions: list[_Submission], notes: list[str]) -> dict[str, str]:
    """The latest submission of each box wins. An empty row replaces nothing."""
    filled = [each for each in submissions if not all(map(is_blank, each.answers.values()))]
    finished = [each for each in filled if each.finished]
    for each in filled:
        if not each.finished:
            fate = "so their finished one was marked" if finished else "but it is all that there is"
            notes.append(f"{each.where} is an unfinished attempt by {candidate}, {fate}.")
    filled = finished or filled
    labels = [label for each in filled for label in each.answers]
    if len(labels) > len(set(labels)):
        order = chronological([each.stamp for each in filled])
        filled = [filled[index] for index in order] if order else filled
        repeats = [each for each in filled if any(labels.count(label) > 1 for label in each.answers)]
        basis = "the latest by its timestamp" if order else "the last as listed"
        notes.append(f"{candidate} answered more than once; {basis} was marked ({repeats[-1].where}).")
    return {label: text for each in filled for label, text in each.answers.items()}


def read_answers(paths: Sequence[Path], key: Key, options: ReadOptions, notes: list[str]) -> dict[str, dict[str, str]]:
    """By candidate, the text typed for each label. Whatever is left out is explained in `notes`."""
    reader, submissions = _Reader(key, options, notes), defaultdict(list)
    for path in paths:
        found = [] if path.is_dir() else reader.read(path, [path.stem])
        for file in sorted(path.rglob("*")) if path.is_dir() else ():
            inside = file.relative_to(path)
            if not file.is_file() or any(part.startswith((".", "~$", "__MACOSX")) for part in inside.parts):
                continue
            try:
                if file.suffix.lower() not in _SUFFIXES:
                    raise TriposError(f"{file} is not a CSV, TSV, TXT or XLSX file.")
                # Moodle names each student's folder; the file within may be called anything.
                found += reader.read(file, [*inside.parts[:-1], file.stem])
            except (TriposError, OSError) as error:
                notes.append(f"{error} The file was left out.")
        for submission in found:
            submissions[submission.candidate].append(submission)
    notes += [f"--map: no file has a header '{header}'." for header in reader.boxes.unused_mappings()]
    seen = {label for each in submissions.values() for submission in each for label in submission.answers}
    if seen and (missing := [ask.label for ask in key.asks if ask.label not in seen]):
        notes.append(f"No file has anything for {', '.join(missing)}, so those are blank for everyone.")
    return {candidate: _merged(candidate, each, notes) for candidate, each in submissions.items()}
