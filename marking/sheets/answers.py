"""A class's answers: wide (a column a box), long (a row a box), or a small file or a PDF for each student."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from generator.key import Key
from generator.sheet import NO_SHEETS, Sheets
from marking.sheets.attempts import Attempt, allow_points_as_separators, scripts_from
from marking.sheets.columns import Long, Wide
from marking.sheets.directory import Directory, Disagreement, Evidence
from marking.sheets.forms import is_pdf, read_form
from marking.sheets.headers import AmbiguousLabel, Boxes
from marking.sheets.identity import header_score
from marking.sheets.lines import Lines, starts_with_answer, title_clues
from marking.sheets.matching import Matcher
from marking.sheets.submitted import Submitted, evidence_in_path, files_in, is_bundle, participant_number, single_file
from marking.sheets.table import IDENTIFIES, HeaderFinder, Sheet, read_sheet, squashed
from solvers.core import TriposError

_CERTAIN = 1000


@dataclass(frozen=True)
class ReadOptions:
    id_column: str | None = None
    mapped: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    # The sheets to read from a workbook that is named on the command line.
    sheets: Sequence[str] = ()


class _Reader:
    def __init__(self, key: Key, options: ReadOptions, notes: list[str], sheets: Sheets) -> None:
        self.options, self.notes, self.sheets = options, notes, sheets
        self.boxes, self.directory = Boxes(key, options.mapped), Directory(key.candidates)
        self.finder = HeaderFinder(self._score, lambda text: self.directory.find(text) or self.directory.named(text))

    def _score(self, header: Sequence[str]) -> int:
        labels = sum(self.boxes.looks_like_label(cell) for cell in header if cell)
        people, long = header_score(header, self.options.id_column), bool(Long.headed(header))
        if people >= IDENTIFIES and (labels or long):
            # The first such row is the header, whatever a student has typed below it.
            return _CERTAIN
        # A lone label beside its answer is a row of a student's own file, not a header.
        several = labels > 1 and 2 * labels >= sum(map(bool, header))
        return min(people + 3 * long + labels * bool(people or several), _CERTAIN - 1)

    def named_file(self, file: Submitted) -> list[Attempt]:
        if is_pdf(file.content):
            return self.bundled_file(file)
        attempts, earlier = [], None
        titles: Sequence[str | None] = self.options.sheets or [None]
        for title in titles:
            sheet = read_sheet(file.path, self.finder, self.notes, self.options.encoding, title, file.content)
            # A file that is no workbook has the same rows under every title.
            if sheet != earlier:
                attempts += self._attempts(file, sheet, in_bundle=False)
            earlier = sheet
        return attempts

    def bundled_file(self, file: Submitted) -> list[Attempt]:
        """One student's bad file does not stop the class."""
        try:
            if is_pdf(file.content) or file.path.suffix.lower() == ".pdf":
                return [self._form(file)]
            sheet = read_sheet(file.path, self.finder, self.notes, self.options.encoding, content=file.content)
            return self._attempts(file, sheet, in_bundle=True)
        except TriposError as error:
            self.notes.append(f"{error} The file was left out.")
            return []

    def _form(self, file: Submitted) -> Attempt:
        candidate, answers = read_form(file.path, file.content, self.sheets, self.notes)
        around = evidence_in_path(file, self.directory, self.boxes.is_set_aside)
        self._owner(file.path, Evidence([(candidate, "the code on its pages")]) + around)
        return Attempt(candidate, answers, str(file.path))

    def _attempts(self, file: Submitted, sheet: Sheet, in_bundle: bool) -> list[Attempt]:
        earlier = len(self.notes)
        attempts = self._read(file, sheet, in_bundle)
        allow_points_as_separators(attempts, sheet.separator)
        if not attempts and not any("left out" in note for note in self.notes[earlier:]):
            self.notes.append(f"{sheet.path}: no answers were found in it. The file was left out.")
        return attempts

    def _read(self, file: Submitted, sheet: Sheet, in_bundle: bool) -> list[Attempt]:
        around, long = evidence_in_path(file, self.directory, self.boxes.is_set_aside), Long.of(sheet, self.boxes)
        labels = sum(self.boxes.looks_like_label(row[0]) for row in sheet.rows)
        if not long and (
            not sheet.header or labels > len(sheet.rows) / 2 or starts_with_answer(sheet.header, self.boxes)
        ):
            lines = Lines(sheet, self.boxes, self.directory)
            if owner := self._owner(sheet.path, around + lines.evidence):
                if self.directory.cannot_compare(around + lines.evidence, owner):
                    self.notes.append(
                        f"{sheet.path}: the name is in another script than the class list's, and could not be "
                        f"compared. Check that the file is that of {owner}."
                    )
                return [
                    attempt
                    for row, label, text in lines.answers(self.notes)
                    for attempt in self._labelled(sheet.where(row), owner, label, text)
                ]
        return list(self._table(sheet, long, around, in_bundle or participant_number(file) is not None))

    def _owner(self, path: Path, evidence: Evidence) -> str | None:
        try:
            return self.directory.settle(evidence)
        except Disagreement as error:
            raise TriposError(f"{path}: {error}. {error.advice}") from None

    def _table(self, sheet: Sheet, long: Long | None, around: Evidence, is_personal: bool) -> Iterator[Attempt]:
        layout = long or Wide(sheet, self.boxes)
        id_column = self.options.id_column
        if around.says_who and squashed(id_column or "") not in map(squashed, sheet.header):
            id_column = None
        matcher = Matcher(sheet, self.directory, id_column, self.notes, layout.taken)
        if not (matcher.identifies or self._owner(sheet.path, around)):
            raise TriposError(
                f"{sheet.path}: no column says whose answers these are, and nor does the file's name. Name the "
                f"column with --id-column, or put the ID in the name. It has: {sheet.listing()}."
            )
        # The name of a whole class's sheet may hold anything.
        many = len({candidate for row in sheet.rows for candidate, _ in matcher.evidence(row).claims}) > 1
        if not many and (is_personal or around.says_who):
            around += title_clues(sheet)
        context = None if many and not (is_personal and around.says_who) else around
        overflowing = sheet.overflowing() if sheet.header else {}
        self.notes += [f"{problem} It was left out." for problem in overflowing.values()]
        rows = [
            (row, candidate)
            for row in sheet.rows
            if row.number not in overflowing and (candidate := matcher.candidate(row, context))
        ]
        matcher.finish()
        if isinstance(layout, Wide):
            people = matcher.people.all | ({matcher.column} if matcher.column is not None else set())
            yield from layout.attempts(rows, people, self.notes)
            return
        for (row, candidate), entry in zip(rows, layout.entries(sheet, [row for row, _ in rows]), strict=True):
            yield from self._labelled(sheet.where(row), candidate, *entry)

    def _labelled(self, where: str, candidate: str, label: str, answer: str, stamp: str = "") -> Iterator[Attempt]:
        try:
            ask = self.boxes.find(label)
        except AmbiguousLabel as error:
            self.notes.append(f"{where} was left out: {error}")
            return
        if ask:
            yield Attempt(candidate, {ask.label: answer}, where, stamp)
        elif not self.boxes.is_mapped(label):
            self.notes.append(f"{where} was left out: '{label[:60]}' is not an answer's label.")


def _one_to_one(by_number: Mapping[str, list[Attempt]], notes: list[str]) -> dict[str, str]:
    """The candidate for each participant number. With anonymous submissions, only this shows up a mistyped ID."""
    owners = {number: sorted({attempt.candidate for attempt in found}) for number, found in by_number.items()}
    claimed = Counter(candidate for named in owners.values() for candidate in named)
    matched = {}
    for number, named in owners.items():
        if len(named) == 1 and claimed[named[0]] == 1:
            matched[number] = named[0]
        else:
            problem = " and ".join(named) if len(named) > 1 else f"{named[0]}, as do another participant's"
            notes.append(
                f"The files of Moodle's participant {number} were left out: they name {problem}. "
                "Correct whichever is wrong."
            )
    return matched


def read_answers(
    paths: Sequence[Path],
    key: Key,
    options: ReadOptions,
    notes: list[str],
    participants: dict[str, str] | None = None,
    sheets: Sheets = NO_SHEETS,
) -> dict[str, dict[str, str]]:
    """By candidate, the text typed for each label. Whatever is left out is explained in `notes`.

    `participants` gains the candidate for each of Moodle's participant numbers that the files' names give.
    """
    reader, attempts = _Reader(key, options, notes, sheets), list[Attempt]()
    for path in paths:
        bundled, by_number = is_bundle(path), defaultdict[str, list[Attempt]](list)
        for file in files_in(path, notes) if bundled else [single_file(path)]:
            found = reader.bundled_file(file) if bundled else reader.named_file(file)
            if found and (number := participant_number(file)):
                by_number[number] += found
            else:
                attempts += found
        matched = _one_to_one(by_number, notes)
        attempts += [attempt for number in matched for attempt in by_number[number]]
        if participants is not None:
            participants.update(matched)
    notes += [f"--map: no file has a header '{header}'." for header in reader.boxes.unused_mappings()]
    seen = {label for attempt in attempts for label in attempt.answers}
    if seen and (missing := [ask.label for ask in key.asks if ask.label not in seen]):
        notes.append(f"No file has anything for {', '.join(missing)}, so those are blank for everyone.")
    return scripts_from(attempts, notes)
