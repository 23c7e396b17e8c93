"""Marking a whole class, from its files to its reports."""

import shutil
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from generator import key as key_file
from generator.exam import Exam, FindQuestion
from generator.exam_file import ExamFile
from generator.files import backup_path, csv_bytes, write_atomically
from generator.key import Key, Paper, write_key
from generator.origins import describe_error
from generator.publishing import Changes, all_or_nothing, staging
from generator.sheet import read_sheets
from generator.workers import Progress, Workers, batches, no_progress, processes_for
from marking import regrading
from marking.consensus import Consensus, find_consensus
from marking.desk import store
from marking.desk.gathering import Gathered, gather, last_filing
from marking.desk.scripts import Script
from marking.desk.standing import waiting
from marking.desk.store import DeskStore, Filing, read_records
from marking.likeness import Likeness, find_likenesses
from marking.notes import desk_notes, listed
from marking.reports import examiner, returns, spreadsheets
from marking.reports.feedback import feedback_page
from marking.reports.returns import feedback_path
from marking.results import Result, full_marks, judge_paper, totalled
from marking.sheets import lecturer
from marking.sheets.answers import ReadOptions, read_answers
from marking.sheets.gradebook import Gradebook, GradebookOptions
from solvers.core import TriposError

_BATCH = 25
_REPORTS = (
    *("marks.csv", "marks.xlsx", "verdicts.csv", "report.html", "gradebook.csv", "moved.csv", "key-changes.csv"),
    *(regrading.LEDGER, returns.MOODLE_ZIP, returns.MAIL_MERGE),
)


@dataclass(frozen=True)
class MarkOptions:
    out: Path | None = None
    reading: ReadOptions = field(default_factory=ReadOptions)
    rekey: bool = False
    # An exam file whose marks, tolerances and shares a re-key should take.
    settings: ExamFile | None = None
    gradebook: GradebookOptions | None = None
    parallel: bool = False
    progress: Progress = no_progress


@dataclass(frozen=True)
class Marked:
    key: Key
    out: Path
    results: list[Result]
    absent: list[str]
    likenesses: list[Likeness]
    consensus: list[Consensus]
    notes: list[str]


@dataclass(frozen=True)
class _Batch:
    scripts: Sequence[tuple[Paper, Script, lecturer.OwnMarks]]
    folder: Path
    pictures: Path


def _mark_batch(exam: Exam, batch: _Batch) -> list[tuple[Result, str]]:
    """Each result, and what went wrong with its feedback, if anything did."""
    key, results = exam.key, []
    for paper, script, own in batch.scripts:
        variants, problem = exam.variants(paper), ""
        result = totalled(key, paper, judge_paper(key, variants, script.texts), own, waiting(key, variants, script))
        try:
            page = feedback_page(key, result, variants, script, batch.pictures)
        except Exception as error:
            problem = f"The feedback for {paper.id} has no worked solution: {describe_error(error) or error}"
            page = feedback_page(key, result, variants, script, batch.pictures, worked=False)
        feedback_path(batch.folder, paper.id).write_text(page, "utf-8")
        results.append((result, problem))
    return results


def _summary_notes(marked: Marked, gathered: Gathered, folder: Path, before: Mapping[str, object]) -> list[str]:
    notes = []
    if marked.absent:
        notes.append(f"No script, and so no mark, for {listed(marked.absent)}.")
    if lost := [candidate for candidate in marked.absent if candidate in before]:
        notes.append(f"{listed(lost)} had marks last time. Name all the answer files together to keep them.")
    notes += desk_notes(gathered, marked.results, folder)
    notes += [f"{each} Check the key." for each in marked.consensus]
    if marked.likenesses:
        flagged = list(dict.fromkeys(each.candidate for each in marked.likenesses))
        notes.append(f"For review only: wrong answers fit another paper in the scripts of {listed(flagged)}.")
    return notes


def _gather(
    folder: Path, key: Key, files: Sequence[Path], options: MarkOptions, notes: list[str]
) -> tuple[Gathered, Filing]:
    """With no files named, the answers are those that were marked last."""
    records, sheets = read_records(folder, key), read_sheets(folder)
    if files:
        participants: dict[str, str] = {}
        scripts = read_answers(files, key, options.reading, notes, participants, sheets)
        filing = Filing([str(path) for path in files], scripts, participants)
        if not scripts:
            reasons = [note for note in notes if "left out" in note or "no mark" in note] or notes
            raise TriposError(f"No row in {files[0]} belongs to a candidate of this exam. {' '.join(reasons[:3])}")
    elif (filing := last_filing(folder, records.filing)).files:
        notes.append(f"The answers in {listed(filing.files)} were marked as they stood when you last named them.")
    gathered = gather(key, sheets, records, filing, lecturer.read_own_marks(folder, key, notes))
    if not gathered.scripts:
        raise TriposError(
            f"There is nothing to mark in {folder}. Name the answer files, scan the sheets with 'tripos scan', "
            "or type the scripts in with 'tripos desk'."
        )
    unfiled = [who for who, script in gathered.scripts.items() if who not in filing.scripts and script == Script()]
    if by_hand := [who for who in unfiled if not gathered.pile.of(who)]:
        notes.append(f"You have entered marks for {listed(by_hand)}, but no file has their answers.")
    return gathered, filing


def _refuse_to_overwrite(out: Path, inputs: Sequence[Path]) -> None:
    """Only the reports of an earlier marking may be replaced."""
    marked_before = (out / regrading.LEDGER).exists()
    for path in (out / name for name in _REPORTS if (out / name).exists()):
        if not marked_before or any(each.exists() and each.samefile(path) for each in inputs):
            raise TriposError(f"Marking would overwrite {path}. Rename it, or choose another folder with --out.")


def mark_class(folder: Path, key: Key, files: Sequence[Path], find: FindQuestion, options: MarkOptions) -> Marked:
    """Mark the answers in `files`, and all that was scanned or decided. Nothing is replaced until all is ready."""
    old_key = key
    out, notes = options.out or folder / "marks", list[str]()
    _refuse_to_overwrite(out, [*files, options.gradebook.path] if options.gradebook else files)
    gathered, filing = _gather(folder, key, files, options, notes)
    participants = filing.participants
    encoding = options.reading.encoding
    gradebook = Gradebook(options.gradebook, key, participants, notes, encoding) if options.gradebook else None
    before = regrading.read_ledger(out)
    adjusted = regrading.with_settings(key, options.settings, find) if options.settings else key
    if options.rekey:
        key, changed_keys, model = regrading.rekeyed(adjusted, find)
    elif adjusted != key:
        notes.append("The exam file's marks or tolerances differ from the key's, which stand. Add --rekey to use them.")

    with staging(out) as stage:
        results = _mark_all(Exam.of(key, find), key, gathered, stage, folder / store.FOLDER, options, notes)
        absent = [paper.id for paper in key.candidates if paper.id not in gathered.scripts]
        marked = Marked(key, out, results, absent, find_likenesses(key, results), find_consensus(key, results), notes)
        notes += _summary_notes(marked, gathered, folder, before)
        if moved := regrading.moved_marks(before, results):
            (stage / "moved.csv").write_bytes(csv_bytes(moved))
            notes.append(f"{len(moved) - 1} marks have moved since the last marking: see {out / 'moved.csv'}.")
        _write_returns(marked, gradebook, participants, stage)
        if key != old_key:
            backup = backup_path(folder / key_file.NAME)
            (stage / "key-changes.csv").write_bytes(csv_bytes([["candidate", "label", "was", "is"], *changed_keys]))
            notes.append(
                f"{len(changed_keys)} keys changed ({out / 'key-changes.csv'}); the old key is kept as {backup}. "
                f"To renew the solutions, delete {folder / 'solutions'} and run "
                f"'tripos generate --add --out {folder}'."
            )
        notes[:] = dict.fromkeys(notes)
        spreadsheets.write_marks(key, results, stage)
        (stage / "report.html").write_text(examiner.report(key, results, absent, marked.likenesses, notes), "utf-8")
        (stage / regrading.LEDGER).write_text(regrading.ledger(results), "utf-8")
        with all_or_nothing(out) as changes:
            if key != old_key:
                shutil.copy2(folder / key_file.NAME, changes.changing(backup))
                changes.changing(folder / key_file.NAME)
                write_key(key, folder)
                write_atomically(changes.changing(folder / "model-answers.csv"), csv_bytes(model))
            _publish(marked, stage, changes)
    lecturer.start_files(folder, key)
    with closing(DeskStore(folder, key)) as desk:
        desk.file(filing)
    # Its time says when the marking was done, so nothing that marking writes may be newer.
    (out / regrading.LEDGER).touch()
    return marked


def _write_returns(marked: Marked, gradebook: Gradebook | None, participants: Mapping[str, str], stage: Path) -> None:
    """All that goes back to the students, or to their gradebook."""
    key, notes = marked.key, marked.notes
    results = [result for result in marked.results if not result.provisional]
    if gradebook:
        totals = {result.candidate: result.total for result in results}
        (stage / "gradebook.csv").write_bytes(gradebook.filled(totals, full_marks(key), notes))
        # The numbers belong to one assignment, and the worksheet's is the one being graded.
        participants = gradebook.participants or participants
    if participants and (unnumbered := returns.write_moodle_zip(results, participants, stage)):
        notes.append(
            f"{returns.MOODLE_ZIP} has no page for {listed(unnumbered)}: no file gives their participant number."
        )
    (stage / returns.MAIL_MERGE).write_bytes(returns.mail_merge(key, results, marked.out))


def _mark_all(
    exam: Exam,
    key: Key,
    gathered: Gathered,
    folder: Path,
    pictures: Path,
    options: MarkOptions,
    notes: list[str],
) -> list[Result]:
    (folder / "feedback").mkdir()
    scripts, own = gathered.scripts, gathered.own
    work = [(paper, scripts[paper.id], own[paper.id]) for paper in key.candidates if paper.id in scripts]
    results = []
    with (
        Workers(exam, processes_for(len(work)) if options.parallel else 1) as workers,
        options.progress("Marking", len(work)) as advance,
    ):
        jobs = [_Batch(group, folder, pictures) for group in batches(work, workers.processes, _BATCH)]
        for group in workers.map(_mark_batch, jobs):
            results += [result for result, _ in group]
            notes += [problem for _, problem in group if problem]
            advance(len(group))
    return results


def _publish(marked: Marked, stage: Path, changes: Changes) -> None:
    out = marked.out
    marked_before = (out / regrading.LEDGER).exists()
    if marked_before:
        # Nothing from an earlier marking may pass for part of this one.
        for path in (feedback_path(out, candidate) for candidate in marked.absent):
            changes.changing(path).unlink(missing_ok=True)
        for name in ("moved.csv", "gradebook.csv", returns.MOODLE_ZIP):
            if (out / name).exists() and not (stage / name).exists():
                changes.rename(out / name, backup_path(out / name))
    # If the run is killed before the ledger is replaced, the next still lists what has moved.
    changes.publish(stage, out, last=regrading.LEDGER if marked_before else "")
